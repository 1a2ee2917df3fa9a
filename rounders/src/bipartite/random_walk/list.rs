//! The edges at a left vertex of low degree.

use super::dice::Dice;
use crate::{Vertex, Weight};

/// The most edges in a list.
pub(super) const LONGEST_LIST: usize = 20;

const NOBODY: Vertex = Vertex::MAX;
/// The array of weights grows by this many at a time.
const GROWTH: usize = 4;
/// The marks fill two words.
const MARKS: usize = 16;

/// The first eight binary digits of a sum of weights.
#[inline]
fn leading_byte(units: u64) -> u8 {
    (units.min(Weight::UNITS_IN_ONE - 1) >> (Weight::FRACTION_BITS - 8)) as u8
}

/// The position of the first of `marks` that is at least `byte`, or their number. They are
/// compared all at once and without a branch, since a walk waits for this at every step.
#[inline(always)]
fn first_at_least(marks: [u8; MARKS], byte: u8) -> usize {
    const HIGH_BITS: u64 = u64::from_ne_bytes([0x80; 8]);
    let bytes = u64::from_ne_bytes([byte; 8]);
    let below = marks.as_chunks().0.iter().map(|&eight| {
        let marks = u64::from_le_bytes(eight);
        // The high bits decide where they differ, and the other seven where they agree.
        let by_low_bits = (marks | HIGH_BITS) - (bytes & !HIGH_BITS);
        let at_least = (marks & !bytes | !(marks ^ bytes) & by_low_bits) & HIGH_BITS;
        at_least.trailing_zeros() as usize / 8
    });
    // The marks rise, so the second word has none below `byte` unless the first has eight.
    below.sum()
}

#[derive(Clone, Debug)]
enum Units {
    /// What every edge weighs.
    Equal(u64),
    /// Each edge's weight, and room for more.
    Each(Box<[u64]>),
}

/// A few neighbours in line. Their weights stand apart, and only if they differ.
///
/// The fields are in the order of use, so that a step along a path reads one cache line.
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct List {
    /// Whether `marks` hold. A change spoils them.
    is_marked: bool,
    len: u8,
    /// The entries that scans have read since the last change.
    scanned: u8,
    /// The leading bytes of the first running sums of the weights. They decide most draws.
    marks: [u8; MARKS],
    units: Units,
    to: [Vertex; LONGEST_LIST],
}

impl List {
    /// The list of these distinct neighbours and units.
    #[inline]
    pub(super) fn new(edges: &[(Vertex, u64)]) -> Self {
        let first = edges.first().map_or(0, |&(_, units)| units);
        let units = if edges.iter().all(|&(_, units)| units == first) {
            Units::Equal(first)
        } else {
            Units::Each(edges.iter().map(|&(_, units)| units).collect())
        };
        let mut to = [NOBODY; LONGEST_LIST];
        to.iter_mut().zip(edges).for_each(|(to, edge)| *to = edge.0);
        let len = edges.len() as u8;
        let mut list = Self { is_marked: false, len, scanned: 0, marks: [0; _], units, to };
        list.mark();
        list
    }

    #[inline]
    fn mark(&mut self) {
        let Units::Each(each) = &self.units else { return };
        (self.is_marked, self.marks) = (true, [u8::MAX; _]);
        let mut sum = 0;
        for (mark, units) in self.marks.iter_mut().zip(&each[..self.len.into()]) {
            sum += units;
            *mark = leading_byte(sum);
        }
    }

    #[inline]
    pub(super) fn neighbours(&self) -> &[Vertex] {
        &self.to[..self.len.into()]
    }

    /// Each neighbour, with the units of its edge.
    pub(super) fn edges(&self) -> Vec<(Vertex, u64)> {
        self.neighbours().iter().enumerate().map(|(at, &to)| (to, self.units(at))).collect()
    }

    #[inline]
    fn units(&self, at: usize) -> u64 {
        match &self.units {
            Units::Equal(units) => *units,
            Units::Each(each) => each[at],
        }
    }

    /// The position and the units of the edge to `to`. It compares all neighbours at once, for a
    /// branch here would be mispredicted, and keep the next update from overlapping this one.
    #[inline(always)]
    pub(super) fn find(&self, to: Vertex) -> Option<(usize, u64)> {
        let hits =
            self.to.iter().zip(1..).map(|(&other, hit)| if other == to { hit } else { 0_u32 });
        let at = hits.fold(0, |all, hit| all | hit).checked_sub(1)? as usize;
        Some((at, self.units(at)))
    }

    /// Replaces the edge to `to`, which is at `found` if present, by one of `units`, or by none.
    /// A new edge needs room.
    #[inline(always)]
    pub(super) fn replace(&mut self, to: Vertex, found: Option<usize>, units: Option<u64>) {
        let len = usize::from(self.len);
        (self.is_marked, self.scanned) = (false, 0);
        match (found, units) {
            (None, None) => {}
            (Some(at), None) => {
                self.to[at] = self.to[len - 1];
                self.to[len - 1] = NOBODY;
                self.len -= 1;
                if let Units::Each(each) = &mut self.units {
                    each[at] = each[len - 1];
                }
            }
            (Some(at), Some(units)) => self.write_units(at, units),
            (None, Some(units)) => {
                self.to[len] = to;
                self.len += 1;
                self.write_units(len, units);
            }
        }
    }

    #[inline(always)]
    fn write_units(&mut self, at: usize, units: u64) {
        match &mut self.units {
            Units::Equal(common) if *common == units || self.len == 1 => *common = units,
            Units::Each(each) if at < each.len() => each[at] = units,
            _ => self.make_room(at, units),
        }
    }

    #[cold]
    fn make_room(&mut self, at: usize, units: u64) {
        let len = usize::from(self.len);
        let mut each = vec![units; len.next_multiple_of(GROWTH)];
        (0..len).filter(|&other| other != at).for_each(|other| each[other] = self.units(other));
        self.units = Units::Each(each.into());
    }

    /// A step from a vertex with two edges, one of them to `mate`. That one leads back here, so
    /// the rounds through it are skipped.
    #[inline]
    pub(super) fn pass_through(&self, mate: Vertex, dice: &mut Dice) -> Option<Vertex> {
        dice.work += 1;
        let onward = usize::from(self.to[0] == mate);
        let (units, rest) = (self.units(onward), Weight::UNITS_IN_ONE - self.units(1 - onward));
        (units > 0 && (units == rest || dice.below(rest) < units)).then_some(self.to[onward])
    }

    /// A neighbour, in proportion to x. `point` must be uniform below the load.
    #[inline(always)]
    pub(super) fn draw(&mut self, point: u64, dice: &mut Dice) -> Vertex {
        dice.work += 1;
        if self.is_marked {
            let byte = leading_byte(point);
            let at = first_at_least(self.marks, byte);
            // Only on a tie, or past the marks, does the point need the exact weights.
            if self.marks.get(at).is_some_and(|&mark| mark != byte) {
                return self.to[at];
            }
        } else if let Units::Equal(_) = self.units {
            return self.to[dice.below(self.len.into()) as usize];
        }
        self.scan(point, dice)
    }

    /// The neighbour on whose stretch of the load `point` falls.
    #[inline(never)]
    fn scan(&mut self, mut point: u64, dice: &mut Dice) -> Vertex {
        let Units::Each(each) = &mut self.units else { unreachable!("equal weights need no scan") };
        let mut at = 0;
        while point >= each[at] {
            point -= each[at];
            at += 1;
        }
        dice.work += at as u64;
        let drawn = self.to[at];
        if self.is_marked {
            return drawn;
        }
        // It moves halfway to the front, so that heavy edges gather there.
        each.swap(at, at / 2);
        self.to.swap(at, at / 2);
        // The marks are made once the scans have cost as much, since a change may soon spoil them.
        self.scanned += at as u8 + 1;
        if self.scanned >= self.len {
            self.mark();
            dice.work += u64::from(self.len);
        }
        drawn
    }
}

//! The edges at a left vertex of low degree.

use super::dice::Dice;
use crate::{Vertex, Weight};

/// The most edges in a list.
pub(super) const LONGEST_LIST: usize = 20;

const NOBODY: Vertex = Vertex::MAX;

/// A few neighbours in line. Their weights stand apart, and only if they differ.
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct List {
    /// Each edge's weight. It is empty if all weigh `ceiling`.
    units: Vec<u64>,
    /// No edge weighs more.
    ceiling: u64,
    len: u32,
    to: [Vertex; LONGEST_LIST],
}

impl List {
    pub(super) fn new() -> Self {
        Self { units: Vec::new(), ceiling: 0, len: 0, to: [NOBODY; LONGEST_LIST] }
    }

    #[inline]
    pub(super) fn neighbours(&self) -> &[Vertex] {
        &self.to[..self.len as usize]
    }

    #[inline]
    pub(super) fn units(&self, at: usize) -> u64 {
        self.units.get(at).copied().unwrap_or(self.ceiling)
    }

    /// The position and the units of the edge to `to`. It compares all neighbours at once, for a
    /// branch here would be mispredicted, and keep the next update from overlapping this one.
    #[inline(always)]
    pub(super) fn find(&self, to: Vertex) -> Option<(usize, u64)> {
        let marks = self.to.iter().zip(1..).map(|(&it, mark)| if it == to { mark } else { 0_u32 });
        let at = marks.fold(0, |all, mark| all | mark).checked_sub(1)? as usize;
        Some((at, self.units(at)))
    }

    /// Replaces the edge to `to`, which is at `found` if present, by one of `units`, or by none.
    /// A new edge needs room.
    #[inline(always)]
    pub(super) fn replace(&mut self, to: Vertex, found: Option<usize>, units: Option<u64>) {
        let len = self.len as usize;
        match (found, units) {
            (None, None) => {}
            (Some(at), None) => {
                self.to[at] = self.to[len - 1];
                self.to[len - 1] = NOBODY;
                self.len -= 1;
                if !self.units.is_empty() {
                    self.units.swap_remove(at);
                }
            }
            (_, Some(units)) => {
                if self.units.is_empty() && units != self.ceiling {
                    self.start_to_differ(found, units);
                }
                self.ceiling = self.ceiling.max(units);
                if found.is_none() {
                    self.to[len] = to;
                    self.len += 1;
                }
                match found {
                    _ if self.units.is_empty() => {}
                    Some(at) => self.units[at] = units,
                    None => self.units.push(units),
                }
            }
        }
    }

    #[cold]
    fn start_to_differ(&mut self, found: Option<usize>, units: u64) {
        if self.len == u32::from(found.is_some()) {
            self.ceiling = units;
        } else {
            self.units.resize(self.len as usize, self.ceiling);
        }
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
    #[inline]
    pub(super) fn draw(&mut self, point: u64, dice: &mut Dice) -> Vertex {
        // A try that succeeds and a scan have the same distribution, so any mixture of them has it.
        let tried = dice.try_one(self.len as usize, self.ceiling, |at| self.units(at));
        let at = tried.unwrap_or_else(|| self.scan(point, dice));
        self.to[at]
    }

    /// The edge on whose stretch of the load `point` falls. It moves halfway to the front, so that
    /// heavy edges gather there.
    fn scan(&mut self, mut point: u64, dice: &mut Dice) -> usize {
        let (mut at, mut heaviest) = (0, self.units[0]);
        while point >= self.units[at] {
            point -= self.units[at];
            at += 1;
            heaviest = heaviest.max(self.units[at]);
        }
        dice.work += at as u64 + 1;
        if at + 1 == self.units.len() {
            self.ceiling = heaviest;
        }
        self.units.swap(at, at / 2);
        self.to.swap(at, at / 2);
        at / 2
    }
}

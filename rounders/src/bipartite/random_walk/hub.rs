//! The edges at a left vertex of high degree.

use super::chains::Chains;
use super::dice::Dice;
use super::urn::{Place, Urn, VERTEX_BITS, VERTEX_MASK};
use crate::Vertex;
use crate::structures::support::with_headroom;
use prefetch_index::prefetch_index;

/// A cache line holds this many words of 64 bits.
pub(super) const WORDS_IN_A_LINE: usize = 8;
/// Up to this many entries, reading them all in one sweep is faster than following an index.
const LONGEST_SWEEP: usize = 256;
/// How many entries a sweep compares without a branch.
const SWEPT_AT_ONCE: usize = 16;
/// A hub is laid out with the edges of up to this many times the mean weight as light ones.
const LIGHT_FACTOR: u64 = 2;
/// The mean number of tries for a light edge at which a hub stops treating any edge as light.
const MOST_TRIES: u64 = 12;
/// As many neighbours as fill the rest of the row's second cache line.
const COPIED: usize = 12;

/// A neighbour, and in the same word the units of a light edge or the place of a heavy one.
#[derive(Clone, Copy, Debug)]
struct Entry(u64);

impl Entry {
    const HEAVY: u64 = 1 << 63;
    const MOST_UNITS: u64 = (Self::HEAVY >> VERTEX_BITS) - 1;

    #[inline]
    fn light(to: Vertex, units: u64) -> Self {
        Self(units << VERTEX_BITS | u64::from(to))
    }

    #[inline]
    fn heavy(to: Vertex, place: Place) -> Self {
        Self(Self::HEAVY | u64::from(place.0) << VERTEX_BITS | u64::from(to))
    }

    #[inline]
    fn to(self) -> Vertex {
        self.0 as u32 & VERTEX_MASK
    }

    #[inline]
    fn place(self) -> Option<Place> {
        (self.0 >= Self::HEAVY).then_some(Place((self.0 >> VERTEX_BITS) as u32))
    }

    /// The units of a light edge, and zero for a heavy one.
    #[inline]
    fn light_units(self) -> u64 {
        if self.0 >= Self::HEAVY { 0 } else { self.0 >> VERTEX_BITS }
    }
}

/// Many neighbours in one array, with O(1) expected time for a draw and for a change.
///
/// Most edges are *light*. They need nothing but their entry, so changing one waits for memory
/// once, and they are drawn by rejection. The others are *heavy*, and also stand in an urn.
///
/// The fields that a light edge needs come first, in the cache line of the row's load.
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Hub {
    entries: Vec<Entry>,
    /// Only for more than [`LONGEST_SWEEP`] entries.
    index: Option<Box<Chains>>,
    /// The number of entries at which it is laid out again.
    room: usize,
    /// The most units of a light edge.
    ceiling: u64,
    heavy: Option<Box<Urn>>,
    /// The sum of the heavy edges' units.
    heavy_units: u64,
    /// A copy of the first neighbours, so that a glance seldom waits for the entries.
    first: [Vertex; COPIED],
}

impl Hub {
    /// The hub of these distinct neighbours and units, whose sum is `load`.
    pub(super) fn new(edges: &[(Vertex, u64)], load: u64) -> Self {
        let limit = (LIGHT_FACTOR * load / edges.len() as u64).min(Entry::MOST_UNITS);
        let light = edges.iter().map(|&(_, units)| units).filter(|&units| units <= limit);
        Self::with_ceiling(edges, light.max().unwrap_or(0))
    }

    fn with_ceiling(edges: &[(Vertex, u64)], ceiling: u64) -> Self {
        let room = edges.len() + edges.len() / 2;
        let mut hub = Self {
            entries: Vec::with_capacity(with_headroom(edges.len())),
            index: (edges.len() > LONGEST_SWEEP).then(|| Box::new(Chains::with_capacity(room))),
            room,
            ceiling,
            heavy: None,
            heavy_units: 0,
            first: [0; _],
        };
        edges.iter().for_each(|&(to, units)| hub.push(to, units));
        hub
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(super) fn neighbours(&self) -> impl Iterator<Item = Vertex> + '_ {
        let copied = self.first.iter().copied().take(self.len());
        copied.chain(self.entries.iter().skip(COPIED).map(|entry| entry.to()))
    }

    /// Each neighbour, with the units of its edge.
    pub(super) fn edges(&self) -> Vec<(Vertex, u64)> {
        self.entries.iter().map(|&entry| (entry.to(), self.units(entry))).collect()
    }

    #[inline]
    fn units(&self, entry: Entry) -> u64 {
        match entry.place() {
            None => entry.light_units(),
            Some(place) => self.heavy.as_ref().expect("a heavy edge has an urn").units(place),
        }
    }

    #[inline]
    fn position(&self, to: Vertex) -> Option<usize> {
        if let Some(index) = &self.index {
            return index.find(to, |at| self.entries[at].to() == to);
        }
        let lines = (0..self.len()).step_by(WORDS_IN_A_LINE).chain([self.len()]);
        lines.for_each(|at| prefetch_index(&self.entries, at));
        if let Some(urn) = &self.heavy {
            prefetch_index(std::slice::from_ref(&**urn), 0);
        }
        let (chunks, _) = self.entries.as_chunks::<SWEPT_AT_ONCE>();
        let lacks_it =
            |chunk: &&[Entry; _]| !chunk.iter().fold(false, |any, entry| any | (entry.to() == to));
        let passed = SWEPT_AT_ONCE * chunks.iter().take_while(lacks_it).count();
        self.entries[passed..].iter().position(|entry| entry.to() == to).map(|at| passed + at)
    }

    /// The position and the units of the edge to `to`.
    #[inline]
    pub(super) fn find(&self, to: Vertex) -> Option<(usize, u64)> {
        self.position(to).map(|at| (at, self.units(self.entries[at])))
    }

    /// Replaces the edge to `to`, which is at `found` if present, by one of `units`, or by none.
    /// It must be [tidied](Hub::tidy) afterwards.
    #[inline]
    pub(super) fn replace(&mut self, to: Vertex, found: Option<usize>, units: Option<u64>) {
        if let Some(place) = found.and_then(|at| self.entries[at].place()) {
            self.leave_urn(place);
        }
        match (found, units) {
            (None, None) => {}
            (None, Some(units)) => self.push(to, units),
            (Some(at), Some(units)) => self.entries[at] = self.enter(to, units),
            (Some(at), None) => {
                self.entries.swap_remove(at);
                self.copy(at);
                if let Some(index) = &mut self.index {
                    index.unlink(to, at);
                    if let Some(moved) = self.entries.get(at) {
                        index.unlink(moved.to(), self.entries.len());
                        index.link(moved.to(), at);
                    }
                }
            }
        }
    }

    #[inline]
    fn push(&mut self, to: Vertex, units: u64) {
        if let Some(index) = &mut self.index {
            index.link(to, self.entries.len());
        }
        let entry = self.enter(to, units);
        if self.entries.len() == self.entries.capacity() {
            self.entries.reserve_exact(self.room - self.entries.len());
        }
        self.entries.push(entry);
        self.copy(self.len() - 1);
    }

    #[inline]
    fn copy(&mut self, at: usize) {
        if let Some((copy, entry)) = self.first.get_mut(at).zip(self.entries.get(at)) {
            *copy = entry.to();
        }
    }

    #[inline]
    fn enter(&mut self, to: Vertex, units: u64) -> Entry {
        if units <= self.ceiling {
            return Entry::light(to, units);
        }
        self.heavy_units += units;
        Entry::heavy(to, self.heavy.get_or_insert_default().insert(to, units))
    }

    fn leave_urn(&mut self, place: Place) {
        let urn = self.heavy.as_mut().expect("a heavy edge stands in the urn");
        self.heavy_units -= urn.units(place);
        if let Some(moved) = urn.remove(place) {
            let at = self.position(moved).expect("a member of the urn has an entry");
            self.entries[at] = Entry::heavy(moved, place);
        }
    }

    /// Lays the hub out again if it must be, which adds its degree to `work`.
    ///
    /// That is when its degree has changed by a constant factor, and when its load has fallen so
    /// far that rejection would be slow. The second leaves no light edge of positive weight, and
    /// so cannot recur before the first does. Both therefore cost O(1) amortized time a change.
    #[inline]
    pub(super) fn tidy(&mut self, load: u64, work: &mut u64) {
        if self.len() == self.room || 4 * self.len() < self.room {
            *self = Self::new(&self.edges(), load);
        } else if self.len() as u64 * self.ceiling > MOST_TRIES * load {
            *self = Self::with_ceiling(&self.edges(), 0);
        } else {
            return;
        }
        *work += self.len() as u64;
    }

    /// A neighbour, in proportion to x, after at most 1 + [`MOST_TRIES`] tries on average.
    ///
    /// A try falls on the urn in proportion to its weight, and on each entry as if that weighed
    /// `ceiling`. It then keeps the entry in proportion to its light units.
    #[inline(never)]
    pub(super) fn draw(&self, dice: &mut Dice) -> Vertex {
        let envelope = self.heavy_units + self.len() as u64 * self.ceiling;
        loop {
            if let Some(urn) = &self.heavy
                && let point = dice.below(envelope)
                && point < self.heavy_units
            {
                return urn.draw(point, dice);
            }
            let units_at = |at: usize| self.entries[at].light_units();
            if let Some(at) = dice.try_one(self.len(), self.ceiling, units_at) {
                return self.entries[at].to();
            }
        }
    }
}

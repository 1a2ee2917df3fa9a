//! A fixed number of distinct edges, each found by its slot or by its ends.

use prefetch_index::prefetch_index;
use rounders::Edge;

/// How many edges ahead the memory is asked for while the table is built.
const AHEAD: usize = 24;

/// A slot, with enough of its edge's hash that a search seldom has to read another edge.
#[derive(Clone, Copy, PartialEq)]
struct Entry {
    hash: u32,
    slot: u32,
}

const VACANT: Entry = Entry { hash: 0, slot: u32::MAX };

fn hash(edge: Edge) -> u32 {
    let ends = u64::from(edge.u()) << 32 | u64::from(edge.v());
    let mixed = ends.wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((mixed ^ mixed >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93) >> 32) as u32
}

/// The edges, and a table with linear probing.
///
/// On a large input nearly all the time goes to cache misses. Unlike a general hash map, this one
/// takes a single miss to say that an edge is absent, and lets several such misses overlap.
pub(super) struct Slots {
    edges: Vec<Edge>,
    table: Vec<Entry>,
}

impl Slots {
    pub(super) fn new(edges: Vec<Edge>) -> Self {
        let mut slots = Self { table: vec![VACANT; edges.len() * 4 / 3 + 1], edges: Vec::new() };
        for (slot, &edge) in edges.iter().enumerate() {
            if let Some(&soon) = edges.get(slot + AHEAD) {
                slots.prefetch(soon);
            }
            slots.enter(edge, slot as u32);
        }
        Self { edges, ..slots }
    }

    pub(super) fn len(&self) -> u32 {
        self.edges.len() as u32
    }

    pub(super) fn edge(&self, slot: u32) -> Edge {
        self.edges[slot as usize]
    }

    /// Asks for the place where the search for `edge` begins, and for the cache line after it.
    pub(super) fn prefetch(&self, edge: Edge) {
        let home = self.home(hash(edge));
        prefetch_index(&self.table, home);
        prefetch_index(&self.table, home + 8);
    }

    pub(super) fn slot_of(&self, edge: Edge) -> Option<u32> {
        let hash = hash(edge);
        let is_it = |entry: Entry| entry.hash == hash && self.edge(entry.slot) == edge;
        let entry = self.table[self.search(hash, is_it)];
        (entry != VACANT).then_some(entry.slot)
    }

    /// The slot of an edge that is known to have one. The hash alone nearly always tells it, which
    /// saves a cache miss.
    pub(super) fn slot_of_member(&self, edge: Edge) -> Option<u32> {
        let hash = hash(edge);
        let has_hash = |entry: Entry| entry.hash == hash;
        let first = self.search(hash, has_hash);
        let is_alone = self.table[self.search_from(self.after(first), has_hash)] == VACANT;
        if is_alone && self.table[first] != VACANT {
            return Some(self.table[first].slot);
        }
        self.slot_of(edge)
    }

    /// Asks for the memory that holds the edge of `slot`.
    pub(super) fn prefetch_slot(&self, slot: u32) {
        prefetch_index(&self.edges, slot as usize);
    }

    /// Puts `new`, which no slot may have, in the place of `old`, which `slot` must have.
    pub(super) fn replace(&mut self, slot: u32, old: Edge, new: Edge) {
        self.vacate(self.search(hash(old), |entry| entry.slot == slot));
        self.enter(new, slot);
        self.edges[slot as usize] = new;
    }

    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.table.len() as u64) >> 32) as usize
    }

    fn after(&self, at: usize) -> usize {
        if at + 1 == self.table.len() { 0 } else { at + 1 }
    }

    /// The place of the entry that is `wanted`, or else of the vacancy that ends the search.
    fn search(&self, hash: u32, wanted: impl Fn(Entry) -> bool) -> usize {
        self.search_from(self.home(hash), wanted)
    }

    fn search_from(&self, mut at: usize, wanted: impl Fn(Entry) -> bool) -> usize {
        while self.table[at].slot != VACANT.slot && !wanted(self.table[at]) {
            at = self.after(at);
        }
        at
    }

    fn enter(&mut self, edge: Edge, slot: u32) {
        let hash = hash(edge);
        let vacancy = self.search(hash, |_| false);
        self.table[vacancy] = Entry { hash, slot };
    }

    /// Later entries move up where a search for them would otherwise end at the gap.
    fn vacate(&mut self, mut gap: usize) {
        let mut at = self.after(gap);
        while self.table[at] != VACANT {
            if at.wrapping_sub(self.home(self.table[at].hash)) >= at.wrapping_sub(gap) {
                self.table[gap] = self.table[at];
                gap = at;
            }
            at = self.after(at);
        }
        self.table[gap] = VACANT;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};

    #[test]
    fn an_edge_is_found_where_a_scan_finds_it() {
        let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        for len in [1, 2, 3, 9, 200] {
            let mut edges: Vec<_> = (0..len).map(|i| Edge::new(i % 20, 20 + i / 20)).collect();
            let mut slots = Slots::new(edges.clone());
            for _ in 0..5000 {
                let edge = Edge::new(rng.random_range(0..20), rng.random_range(20..40));
                let scanned = edges.iter().position(|&other| other == edge);
                assert_eq!(slots.slot_of(edge), scanned.map(|slot| slot as u32));
                assert!(scanned.is_none() || slots.slot_of_member(edge) == slots.slot_of(edge));
                if scanned.is_none() {
                    let slot = rng.random_range(0..len);
                    slots.replace(slot, std::mem::replace(&mut edges[slot as usize], edge), edge);
                }
            }
        }
    }

    #[test]
    fn members_with_the_same_hash_are_told_apart() {
        let mut seen = std::collections::BTreeMap::new();
        let mut edges = (0..1000).flat_map(|u| (1000..2000).map(move |v| Edge::new(u, v)));
        let twins = edges.find_map(|edge| Some([seen.insert(hash(edge), edge)?, edge])).unwrap();
        let slots = Slots::new(twins.to_vec());
        assert_eq!(twins.map(|edge| slots.slot_of_member(edge)), [Some(0), Some(1)]);
    }
}

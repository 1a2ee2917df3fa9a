//! The referee's table of the edges and their weights.

use prefetch_index::prefetch_index;
use rounders::{Edge, Update, Weight};

/// No edge has this key, since its ends would be equal.
const VACANT: u64 = u64::MAX;

fn key_of(edge: Edge) -> u64 {
    u64::from(edge.u()) << 32 | u64::from(edge.v())
}

fn edge_of(key: u64) -> Edge {
    Edge::new((key >> 32) as u32, key as u32)
}

/// A map from edges to weights, with linear probing. An absent edge weighs zero.
///
/// This table sets how large a cell can be. Beside a general hash map it takes half the memory
/// or less, and one wait for that memory instead of two.
pub(super) struct Weights {
    keys: Vec<u64>,
    /// The weight beside each key. It is empty as long as all have been `common`.
    each: Vec<Weight>,
    common: Weight,
    len: usize,
}

impl Weights {
    pub(super) fn with_capacity(edges: usize) -> Self {
        let keys = vec![VACANT; edges * 4 / 3 + 64];
        Self { keys, each: Vec::new(), common: Weight::ZERO, len: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Whether two edges have had different weights, or one edge has.
    pub(super) fn have_differed(&self) -> bool {
        !self.each.is_empty()
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.keys.iter().filter(|&&key| key != VACANT).map(|&key| edge_of(key))
    }

    /// Asks for the place where the search for `edge` begins, and for the cache line after it.
    pub(super) fn prefetch(&self, edge: Edge) {
        let home = self.home(key_of(edge));
        prefetch_index(&self.keys, home);
        prefetch_index(&self.keys, home + 8);
        if self.have_differed() {
            prefetch_index(&self.each, home);
        }
    }

    pub(super) fn get(&self, edge: Edge) -> Weight {
        self.weight_at(self.search(key_of(edge)))
    }

    /// Sets a weight, and gives the one before.
    pub(super) fn set(&mut self, Update { edge, weight }: Update) -> Weight {
        let at = self.search(key_of(edge));
        let old = self.weight_at(at);
        if !weight.is_zero() {
            self.keys[at] = key_of(edge);
            self.write_weight(at, weight);
            self.len += usize::from(old.is_zero());
            if 6 * self.len > 5 * self.keys.len() {
                self.grow();
            }
        } else if !old.is_zero() {
            self.vacate(at);
        }
        old
    }

    fn home(&self, key: u64) -> usize {
        let mixed = (key ^ key >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let hash = (mixed ^ mixed >> 32).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((u128::from(hash) * self.keys.len() as u128) >> 64) as usize
    }

    fn after(&self, at: usize) -> usize {
        if at + 1 == self.keys.len() { 0 } else { at + 1 }
    }

    /// The place of `key`, or else of the vacancy where it would go.
    fn search(&self, key: u64) -> usize {
        let mut at = self.home(key);
        while self.keys[at] != key && self.keys[at] != VACANT {
            at = self.after(at);
        }
        at
    }

    fn weight_at(&self, at: usize) -> Weight {
        match self.keys[at] {
            VACANT => Weight::ZERO,
            _ => *self.each.get(at).unwrap_or(&self.common),
        }
    }

    fn write_weight(&mut self, at: usize, weight: Weight) {
        if self.common.is_zero() {
            self.common = weight;
        } else if weight != self.common && self.each.is_empty() {
            self.each = vec![self.common; self.keys.len()];
        }
        if let Some(own) = self.each.get_mut(at) {
            *own = weight;
        }
    }

    /// Later keys move up where a search for them would otherwise end at the gap.
    fn vacate(&mut self, mut gap: usize) {
        let mut at = self.after(gap);
        while self.keys[at] != VACANT {
            // How far back each lies. One that wraps around comes out huge, which keeps the order.
            let [to_home, to_gap] = [self.home(self.keys[at]), gap].map(|to| at.wrapping_sub(to));
            if to_home >= to_gap {
                self.keys[gap] = self.keys[at];
                if self.have_differed() {
                    self.each[gap] = self.each[at];
                }
                gap = at;
            }
            at = self.after(at);
        }
        self.keys[gap] = VACANT;
        self.len -= 1;
    }

    #[cold]
    fn grow(&mut self) {
        let mut larger = Self { common: self.common, ..Self::with_capacity(2 * self.len) };
        if self.have_differed() {
            larger.each = vec![self.common; larger.keys.len()];
        }
        for (at, &key) in self.keys.iter().enumerate().filter(|&(_, &key)| key != VACANT) {
            larger.set(Update::new(edge_of(key), self.weight_at(at)));
        }
        *self = larger;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};
    use std::collections::BTreeMap;

    #[test]
    fn it_agrees_with_a_map_before_and_after_the_weights_differ() {
        let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        for (side, equal_until) in [(8, 3000), (30, 100), (30, 3000)] {
            let (mut weights, mut map) = (Weights::with_capacity(0), BTreeMap::new());
            for step in 0..6000 {
                let edge = Edge::new(rng.random_range(0..side), side + rng.random_range(0..side));
                let units = if step < equal_until { 7 } else { rng.random_range(8..100) };
                let weight = Weight::from_units(units * u64::from(rng.random_ratio(3, 4)));
                let old = map.insert(edge, weight).unwrap_or_default();
                assert_eq!((weights.get(edge), weights.set(Update::new(edge, weight))), (old, old));
                assert!(step >= equal_until || !weights.have_differed());
            }
            map.retain(|_, weight| !weight.is_zero());
            let held = weights.edges().map(|edge| (edge, weights.get(edge)));
            assert_eq!((held.collect::<BTreeMap<_, _>>(), weights.len()), (map.clone(), map.len()));
            assert!(weights.have_differed());
        }
    }
}

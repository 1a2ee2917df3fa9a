//! A set of edges that yields a uniformly random member.

use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rounders::{Change, Edge};
use rustc_hash::FxHashMap;

/// A set of edges with O(1) insertion, removal and uniform choice.
#[derive(Clone, Debug, Default)]
pub(crate) struct SampledSet {
    members: Vec<Edge>,
    positions: FxHashMap<Edge, u32>,
}

impl SampledSet {
    /// Adds `edge`, and says whether it was new.
    pub(crate) fn insert(&mut self, edge: Edge) -> bool {
        let next = self.members.len() as u32;
        let new = *self.positions.entry(edge).or_insert(next) == next;
        if new {
            self.members.push(edge);
        }
        new
    }

    /// Removes `edge`, and says whether it was there.
    pub(crate) fn remove(&mut self, edge: Edge) -> bool {
        let Some(position) = self.positions.remove(&edge) else {
            return false;
        };
        self.members.swap_remove(position as usize);
        if let Some(&moved) = self.members.get(position as usize) {
            self.positions.insert(moved, position);
        }
        true
    }

    /// Keeps the set equal to a matching that went through `changes`.
    pub(crate) fn follow(&mut self, changes: &[Change]) {
        for &change in changes {
            match change {
                Change::Removed(edge) => self.remove(edge),
                Change::Added(edge) => self.insert(edge),
            };
        }
    }

    pub(crate) fn choose(&self, rng: &mut Pcg64Mcg) -> Option<Edge> {
        let len = self.members.len() as u32;
        (len > 0).then(|| self.members[rng.random_range(0..len) as usize])
    }
}

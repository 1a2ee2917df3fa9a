//! A set that yields a uniformly random member.

use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rounders::{Change, Edge};
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// A set with O(1) insertion, removal and uniform choice.
#[derive(Clone, Debug)]
pub(crate) struct SampledSet<T = Edge> {
    members: Vec<T>,
    positions: FxHashMap<T, u32>,
}

impl<T> Default for SampledSet<T> {
    fn default() -> Self {
        Self { members: Vec::new(), positions: FxHashMap::default() }
    }
}

impl<T: Copy + Eq + Hash> SampledSet<T> {
    /// Adds `member`, and says whether it was new.
    pub(crate) fn insert(&mut self, member: T) -> bool {
        let next = self.members.len() as u32;
        let new = *self.positions.entry(member).or_insert(next) == next;
        if new {
            self.members.push(member);
        }
        new
    }

    /// Removes `member`, and says whether it was there.
    pub(crate) fn remove(&mut self, member: T) -> bool {
        let Some(position) = self.positions.remove(&member) else {
            return false;
        };
        self.members.swap_remove(position as usize);
        if let Some(&moved) = self.members.get(position as usize) {
            self.positions.insert(moved, position);
        }
        true
    }

    pub(crate) fn choose(&self, rng: &mut Pcg64Mcg) -> Option<T> {
        let len = self.members.len() as u32;
        (len > 0).then(|| self.members[rng.random_range(0..len) as usize])
    }
}

impl SampledSet {
    /// Keeps the set equal to a matching that went through `changes`.
    pub(crate) fn follow(&mut self, changes: &[Change]) {
        for &change in changes {
            match change {
                Change::Removed(edge) => self.remove(edge),
                Change::Added(edge) => self.insert(edge),
            };
        }
    }
}

//! A set that yields a uniformly random member.

use prefetch_index::prefetch_index;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rounders::{Change, Edge};

const NOWHERE: u32 = u32::MAX;

/// Has a small number that no other member of its set has, so that a plain array can find it.
pub(crate) trait Numbered: Copy + Eq {
    fn number(self) -> usize;
}

impl Numbered for u32 {
    fn number(self) -> usize {
        self as usize
    }
}

/// The edges of a set must differ in their smaller ends, as those of a matching do.
impl Numbered for Edge {
    fn number(self) -> usize {
        self.u() as usize
    }
}

/// A set with O(1) insertion, removal and uniform choice.
#[derive(Clone, Debug)]
pub(crate) struct SampledSet<T = Edge> {
    members: Vec<T>,
    /// Where each number's member stands.
    positions: Vec<u32>,
}

impl<T> Default for SampledSet<T> {
    fn default() -> Self {
        Self { members: Vec::new(), positions: Vec::new() }
    }
}

impl<T: Numbered> SampledSet<T> {
    /// Adds `member`, and says whether it was new.
    pub(crate) fn insert(&mut self, member: T) -> bool {
        if member.number() >= self.positions.len() {
            self.positions.resize(member.number() + 1, NOWHERE);
        }
        let position = &mut self.positions[member.number()];
        if *position != NOWHERE {
            debug_assert!(self.members[*position as usize] == member, "two share a number");
            return false;
        }
        *position = self.members.len() as u32;
        self.members.push(member);
        true
    }

    /// Removes `member`, and says whether it was there.
    pub(crate) fn remove(&mut self, member: T) -> bool {
        let position = self.positions.get(member.number()).copied().unwrap_or(NOWHERE);
        if self.members.get(position as usize) != Some(&member) {
            return false;
        }
        self.members.swap_remove(position as usize);
        self.positions[member.number()] = NOWHERE;
        if let Some(moved) = self.members.get(position as usize) {
            self.positions[moved.number()] = position;
        }
        true
    }

    pub(crate) fn choose(&self, rng: &mut Pcg64Mcg) -> Option<T> {
        self.choose_position(rng).map(|at| self.members[at])
    }

    fn choose_position(&self, rng: &mut Pcg64Mcg) -> Option<usize> {
        let len = self.members.len() as u32;
        (len > 0).then(|| rng.random_range(0..len) as usize)
    }

    /// Asks for the memory that [`SampledSet::choose`] would read.
    pub(crate) fn prefetch_choice(&self, rng: &mut Pcg64Mcg) {
        prefetch_index(&self.members, self.choose_position(rng).unwrap_or(0));
    }

    /// Asks for the memory that says where `member` stands.
    pub(crate) fn prefetch(&self, member: T) {
        prefetch_index(&self.positions, member.number());
    }
}

impl SampledSet {
    /// Keeps the set equal to a matching that went through `changes`.
    pub(crate) fn follow(&mut self, changes: &[Change]) {
        changes.iter().for_each(|change| self.prefetch(change.edge()));
        for &change in changes {
            match change {
                Change::Removed(edge) => self.remove(edge),
                Change::Added(edge) => self.insert(edge),
            };
        }
    }
}

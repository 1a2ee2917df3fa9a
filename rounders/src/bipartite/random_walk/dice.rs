//! The source of the walk's random numbers.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// Random numbers, and the work of the draws that are made from them.
#[derive(Clone, Debug)]
pub(super) struct Dice {
    rng: Pcg64Mcg,
    pub(super) work: u64,
}

impl Dice {
    pub(super) fn new(seed: u64) -> Self {
        Self { rng: Pcg64Mcg::seed_from_u64(seed), work: 0 }
    }

    /// A uniform number below `bound`, which must be positive.
    #[inline]
    pub(super) fn below(&mut self, bound: u64) -> u64 {
        self.rng.random_range(0..bound)
    }

    /// One try of rejection sampling: a uniform member, kept with probability units/`ceiling`.
    #[inline]
    pub(super) fn try_one<T: Copy>(
        &mut self,
        members: &[T],
        ceiling: u64,
        units: impl FnOnce(T) -> u64,
    ) -> Option<T> {
        self.work += 1;
        let member = members[self.below(members.len() as u64) as usize];
        (self.below(ceiling) < units(member)).then_some(member)
    }
}

//! Inserting and deleting in turn.

use super::pool::Pool;
use super::sampled_set::SampledSet;
use crate::model::{Adaptive, Adversary, Oblivious, OutputAdaptive, StateView, Workload};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rounders::{Change, StatePart, Update};

/// Which edge is deleted.
pub(crate) enum Victim {
    Random,
    Oldest,
    Matched,
    Seen(&'static [StatePart]),
}

/// Churn over the edges of `pool`.
pub(crate) fn over(pool: Pool, rng: Pcg64Mcg, victim: Victim) -> Workload {
    in_bursts(1, pool, rng, victim)
}

/// `burst` insertions, then as many deletions. That many edges of `pool` must be set aside.
pub(crate) fn in_bursts(burst: u32, mut pool: Pool, rng: Pcg64Mcg, victim: Victim) -> Workload {
    let initial = pool.take_initial();
    let churn = Churn { pool, rng, matched: SampledSet::default(), burst: burst.into(), steps: 0 };
    let adversary = match victim {
        Victim::Random => Adversary::Oblivious(Box::new(churn)),
        Victim::Oldest => Adversary::Oblivious(Box::new(SlidingWindow { churn, oldest: 0 })),
        Victim::Matched => Adversary::OutputAdaptive(Box::new(churn)),
        Victim::Seen(targets) => Adversary::Adaptive(Box::new(ReadState { churn, targets })),
    };
    Workload::new(initial, adversary)
}

struct Churn {
    pool: Pool,
    rng: Pcg64Mcg,
    matched: SampledSet,
    burst: u64,
    steps: u64,
}

impl Churn {
    /// An insertion, or the deletion that `deletion` makes, or failing that any.
    fn step(&mut self, deletion: impl FnOnce(&mut Self) -> Option<Update>) -> Option<Update> {
        let update = if self.inserts() {
            self.pool.insert(&mut self.rng)
        } else {
            deletion(self).or_else(|| {
                let slot = self.pool.random_present_slot(&mut self.rng);
                Some(self.pool.delete(slot))
            })
        };
        self.steps += 1;
        self.prefetch_next_steps();
        update
    }

    fn inserts(&self) -> bool {
        (self.steps / self.burst).is_multiple_of(2)
    }

    /// Guesses the next two steps from a copy of the random numbers, so that their memory arrives
    /// while the algorithm works. A wrong guess changes nothing.
    fn prefetch_next_steps(&self) {
        let mut rng = self.rng.clone();
        if self.inserts() {
            self.pool.prefetch_insertion(&mut rng);
            self.matched.prefetch_choice(&mut rng);
        } else if let Some(edge) = self.matched.choose(&mut rng) {
            self.pool.prefetch(edge);
            self.matched.prefetch(edge);
            self.pool.prefetch_partner(&mut rng);
        }
    }

    fn delete_matched(&mut self) -> Option<Update> {
        self.pool.delete_member(self.matched.choose(&mut self.rng)?)
    }
}

impl Oblivious for Churn {
    fn next(&mut self) -> Option<Update> {
        self.step(|_| None)
    }
}

impl OutputAdaptive for Churn {
    fn next(&mut self, changes: &[Change]) -> Option<Update> {
        self.matched.follow(changes);
        self.step(Self::delete_matched)
    }
}

struct SlidingWindow {
    churn: Churn,
    oldest: u32,
}

impl Oblivious for SlidingWindow {
    fn next(&mut self) -> Option<Update> {
        self.churn.step(|churn| {
            let next = (self.oldest + 1) % churn.pool.len();
            Some(churn.pool.delete(std::mem::replace(&mut self.oldest, next)))
        })
    }
}

struct ReadState {
    churn: Churn,
    /// The parts to look in, in order of preference.
    targets: &'static [StatePart],
}

impl Adaptive for ReadState {
    fn next(&mut self, changes: &[Change], state: StateView<'_>) -> Option<Update> {
        self.churn.matched.follow(changes);
        self.churn.step(|churn| {
            let pick: u64 = churn.rng.random();
            let seen =
                self.targets.iter().find_map(|&part| churn.pool.present_slot(state(part, pick)?));
            seen.map(|slot| churn.pool.delete(slot)).or_else(|| churn.delete_matched())
        })
    }
}

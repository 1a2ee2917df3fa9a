//! Adversaries that insert and delete in turn, and differ in which edge they delete.

use super::pool::Pool;
use crate::instances::{INSTANCE, Instance};
use crate::registry::{Generator, OptionSpec, Takes};
use crate::sampled_set::SampledSet;
use crate::{
    Adaptive, Adversary, Oblivious, OutputAdaptive, Refusal, Request, StateView, Workload,
};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rounders::registry::Power;
use rounders::{Change, StatePart, Update};

pub(crate) const RANDOM_CHURN: Generator = Generator {
    name: "random_churn",
    summary: "oblivious: inserts a new edge, then deletes a random one",
    options: &[INSTANCE],
    plan: |request| Ok(Instance::of(request)?.plan(Power::Oblivious)),
    build: |request| start(request, Victim::Random),
};

pub(crate) const SLIDING_WINDOW: Generator = Generator {
    name: "sliding_window",
    summary: "oblivious: inserts a new edge, then deletes the oldest",
    build: |request| start(request, Victim::Oldest),
    ..RANDOM_CHURN
};

pub(crate) const DELETE_MATCHED: Generator = Generator {
    name: "delete_matched",
    summary: "output-adaptive: inserts a new edge, then deletes a matched one",
    options: &[INSTANCE],
    plan: |request| Ok(Instance::of(request)?.plan(Power::OutputAdaptive)),
    build: |request| start(request, Victim::Matched),
};

pub(crate) const READ_STATE: Generator = Generator {
    name: "read_state",
    summary: "adaptive: inserts a new edge, then deletes one that the algorithm's state relies on",
    options: &[INSTANCE, TARGET],
    plan: |request| Ok(Instance::of(request)?.plan(Power::Adaptive)),
    build: |request| {
        let targets: &[StatePart] = match request.word(TARGET.name) {
            Some("piece_in_use") => &[StatePart::PieceInUse],
            Some("deepest_level") => &[StatePart::DeepestLevel],
            Some("next_sample") => &[StatePart::NextSample],
            _ => &[StatePart::NextSample, StatePart::PieceInUse, StatePart::DeepestLevel],
        };
        start(request, Victim::Seen(targets))
    },
};

const TARGET: OptionSpec = OptionSpec {
    name: "target",
    takes: Takes::Word(&["any", "piece_in_use", "deepest_level", "next_sample"]),
    summary: "the part of the state to delete from; without one, it deletes a matched edge",
};

/// Which edge is deleted.
pub(crate) enum Victim {
    Random,
    Oldest,
    Matched,
    Seen(&'static [StatePart]),
}

fn start(request: &Request, victim: Victim) -> Result<Workload, Refusal> {
    let (instance, mut rng) = (Instance::of(request)?, request.rng());
    let pool = Pool::new(instance.draw(&mut rng), request.n, instance.is_random());
    Ok(over(pool, rng, victim))
}

/// Churn over the edges of `pool`.
pub(crate) fn over(pool: Pool, rng: Pcg64Mcg, victim: Victim) -> Workload {
    let initial = pool.present_entries();
    let churn = Churn { pool, rng, matched: SampledSet::default(), inserted_last: false };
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
    inserted_last: bool,
}

impl Churn {
    /// An insertion, or the deletion of the slot that `victim` names, or failing that of any.
    fn step(&mut self, victim: impl FnOnce(&mut Self) -> Option<u32>) -> Option<Update> {
        self.inserted_last = !self.inserted_last;
        if self.inserted_last {
            return self.pool.insert(&mut self.rng);
        }
        let slot = victim(self).unwrap_or_else(|| self.pool.random_present_slot(&mut self.rng));
        Some(self.pool.delete(slot))
    }

    fn matched_slot(&mut self) -> Option<u32> {
        self.pool.present_slot(self.matched.choose(&mut self.rng)?)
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
        self.step(Self::matched_slot)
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
            Some(std::mem::replace(&mut self.oldest, next))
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
            seen.or_else(|| churn.matched_slot())
        })
    }
}

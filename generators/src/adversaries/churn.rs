//! Adversaries that insert and delete in turn, and differ in which edge they delete.

use crate::inputs::shapes::BLOCKS;
use crate::inputs::{INSTANCE, Instance};
use crate::model::{Generator, OptionSpec, Refusal, Request, Takes, Workload};
use crate::strategies::churn::{self, Victim};
use crate::strategies::pool::Pool;
use rounders::StatePart;
use rounders::registry::Power;

pub(crate) const RANDOM_CHURN: Generator = Generator {
    name: "random_churn",
    summary: "oblivious: inserts a new edge, then deletes a random one",
    options: &[INSTANCE, BLOCKS],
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
    options: &[INSTANCE, BLOCKS],
    plan: |request| Ok(Instance::of(request)?.plan(Power::OutputAdaptive)),
    build: |request| start(request, Victim::Matched),
};

pub(crate) const READ_STATE: Generator = Generator {
    name: "read_state",
    summary: "adaptive: inserts a new edge, then deletes one that the algorithm's state relies on",
    options: &[INSTANCE, BLOCKS, TARGET],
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

fn start(request: &Request, victim: Victim) -> Result<Workload, Refusal> {
    let (instance, mut rng) = (Instance::of(request)?, request.rng());
    let pool = Pool::new(instance.draw(&mut rng), request.n, instance.is_random());
    Ok(churn::over(pool, rng, victim))
}

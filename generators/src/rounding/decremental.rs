//! Adversaries that never insert.

use crate::instances::{INSTANCE, Instance};
use crate::registry::{Generator, OptionSpec, Takes};
use crate::sampled_set::SampledSet;
use crate::{Adversary, Oblivious, OutputAdaptive, Plan, Refusal, Request, Workload};
use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;
use rounders::registry::Power;
use rounders::{Change, Edge, Update};
use rustc_hash::FxHashSet;

pub(crate) const DECREMENTAL: Generator = Generator {
    name: "decremental",
    summary: "deletions only, until no edge is left",
    options: &[INSTANCE, ORDER],
    plan,
    build,
};

pub(crate) const STATIC: Generator = Generator {
    name: "static",
    summary: "no updates: for measuring init, and the static components",
    options: &[INSTANCE],
    plan: |request| Ok(Plan { least_updates: 0, ..plan(request)? }),
    build: |request| {
        let initial = Instance::of(request)?.draw(&mut request.rng());
        Ok(Workload::new(initial, Adversary::Oblivious(Box::new(InOrder(Vec::new())))))
    },
};

const ORDER: OptionSpec = OptionSpec {
    name: "order",
    takes: Takes::Word(&["random", "heaviest_first", "matched_first"]),
    summary: "which edge goes next; matched_first is output-adaptive",
};

fn reads_matching(request: &Request) -> bool {
    request.word(ORDER.name) == Some("matched_first")
}

fn plan(request: &Request) -> Result<Plan, Refusal> {
    let power = if reads_matching(request) { Power::OutputAdaptive } else { Power::Oblivious };
    let plan = Instance::of(request)?.plan(power);
    Ok(Plan { deletions_only: true, finite: true, least_updates: plan.edges, ..plan })
}

fn build(request: &Request) -> Result<Workload, Refusal> {
    let mut rng = request.rng();
    let initial = Instance::of(request)?.draw(&mut rng);
    // An order of its own: an algorithm's state follows the order in which init saw the edges.
    let mut order = initial.clone();
    order.shuffle(&mut rng);
    if request.word(ORDER.name) == Some("heaviest_first") {
        order.sort_by_key(|entry| entry.weight);
    }
    let rest = InOrder(order.iter().map(|entry| entry.edge).collect());
    let adversary = if reads_matching(request) {
        Adversary::OutputAdaptive(Box::new(MatchedFirst::new(rest, rng)))
    } else {
        Adversary::Oblivious(Box::new(rest))
    };
    Ok(Workload::new(initial, adversary))
}

/// Deletes its edges from the last to the first.
pub(crate) struct InOrder(pub(crate) Vec<Edge>);

impl Oblivious for InOrder {
    fn next(&mut self) -> Option<Update> {
        self.0.pop().map(Update::delete)
    }
}

pub(crate) struct MatchedFirst {
    rest: InOrder,
    matched: SampledSet,
    deleted: FxHashSet<Edge>,
    rng: Pcg64Mcg,
}

impl MatchedFirst {
    pub(crate) fn new(rest: InOrder, rng: Pcg64Mcg) -> Self {
        Self { rest, matched: SampledSet::default(), deleted: FxHashSet::default(), rng }
    }

    /// Deletes `preferred`, or else a matched edge, or else the next of the rest.
    pub(crate) fn delete(&mut self, changes: &[Change], preferred: Option<Edge>) -> Option<Update> {
        self.matched.follow(changes);
        let chosen = preferred.or_else(|| self.matched.choose(&mut self.rng));
        let mut edge = chosen.or_else(|| self.rest.0.pop())?;
        while !self.deleted.insert(edge) {
            edge = self.rest.0.pop()?;
        }
        Some(Update::delete(edge))
    }
}

impl OutputAdaptive for MatchedFirst {
    fn next(&mut self, changes: &[Change]) -> Option<Update> {
        self.delete(changes, None)
    }
}

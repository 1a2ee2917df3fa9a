//! Adversaries that never insert.

use crate::inputs::shapes::BLOCKS;
use crate::inputs::{INSTANCE, Instance, shuffle};
use crate::model::{Adversary, Generator, OptionSpec, Plan, Refusal, Request, Takes, Workload};
use crate::strategies::delete::{InOrder, MatchedFirst};
use rounders::registry::Power;

pub(crate) const DECREMENTAL: Generator = Generator {
    name: "decremental",
    summary: "deletions only, until no edge is left",
    options: &[INSTANCE, BLOCKS, ORDER],
    plan,
    build,
};

pub(crate) const STATIC: Generator = Generator {
    name: "static",
    summary: "no updates: for measuring init, and the static components",
    options: &[INSTANCE, BLOCKS],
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
    shuffle(&mut order, &mut rng);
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

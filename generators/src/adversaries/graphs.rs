//! Adversaries that change a graph, for matchers.

use super::deletions::{self, ORDER};
use crate::inputs::family::{BLOCK, DEGREE, FAMILY, Family};
use crate::model::{Generator, OptionSpec, Refusal, Request, Takes, Workload};
use crate::strategies::churn::{self, Victim};
use crate::strategies::pool::Pool;
use rounders::registry::Power;

pub(crate) const GRAPH_DELETIONS: Generator = Generator {
    name: "graph_deletions",
    summary: "for matchers: deletes a graph's edges until none is left",
    options: &[FAMILY, DEGREE, BLOCK, ORDER],
    plan: |request| Ok(deletions::plan(request, Family::of(request)?.plan(Power::Oblivious))),
    build: |request| {
        let mut rng = request.rng();
        Ok(deletions::build(request, Family::of(request)?.draw(&mut rng), rng))
    },
};

pub(crate) const GRAPH_CHURN: Generator = Generator {
    name: "graph_churn",
    summary: "for matchers: inserts an edge, then deletes a random or a matched one",
    options: &[FAMILY, DEGREE, BLOCK, DELETE],
    plan: |request| {
        let power = if deletes_matched(request) { Power::OutputAdaptive } else { Power::Oblivious };
        Ok(Family::of(request)?.plan(power))
    },
    build: |request| {
        start(request, if deletes_matched(request) { Victim::Matched } else { Victim::Random })
    },
};

pub(crate) const GRAPH_WINDOW: Generator = Generator {
    name: "graph_window",
    summary: "for matchers: inserts an edge, then deletes the oldest",
    options: &[FAMILY, DEGREE, BLOCK],
    plan: |request| Ok(Family::of(request)?.plan(Power::Oblivious)),
    build: |request| start(request, Victim::Oldest),
};

const DELETE: OptionSpec = OptionSpec {
    name: "delete",
    takes: Takes::Word(&["random", "matched"]),
    summary: "which edge goes; matched is output-adaptive",
};

fn deletes_matched(request: &Request) -> bool {
    request.word(DELETE.name) == Some("matched")
}

fn start(request: &Request, victim: Victim) -> Result<Workload, Refusal> {
    let (family, mut rng) = (Family::of(request)?, request.rng());
    let pool = Pool::new(family.draw(&mut rng), request.n, family.is_random());
    Ok(churn::over(pool, rng, victim))
}

//! Deleting a graph edge by edge.

use crate::inputs::shuffle;
use crate::model::{Adversary, OptionSpec, Plan, Request, Takes, Workload};
use crate::strategies::delete::{HeaviestFirst, InOrder, MatchedFirst};
use rand_pcg::Pcg64Mcg;
use rounders::registry::Power;
use rounders::{Edge, Update};

pub(super) const ORDER: OptionSpec = OptionSpec {
    name: "order",
    takes: Takes::Word(&["random", "matched_first", "heaviest_first"]),
    summary: "which edge is deleted next; heaviest_first reads the matcher's fractional matching",
};

fn power(request: &Request) -> Power {
    match request.word(ORDER.name) {
        Some("matched_first") => Power::OutputAdaptive,
        Some("heaviest_first") => Power::Adaptive,
        _ => Power::Oblivious,
    }
}

/// The plan of deleting the graph that `graph` describes.
pub(super) fn plan(request: &Request, graph: Plan) -> Plan {
    let (power, least_updates) = (power(request), graph.edges);
    Plan { power, deletions_only: true, finite: true, least_updates, ..graph }
}

pub(super) fn build(request: &Request, graph: Vec<Update>, mut rng: Pcg64Mcg) -> Workload {
    let mut order: Vec<Edge> = graph.iter().map(|entry| entry.edge).collect();
    shuffle(&mut order, &mut rng);
    let rest = InOrder(order);
    let adversary = match power(request) {
        Power::Oblivious => Adversary::Oblivious(Box::new(rest)),
        Power::OutputAdaptive => Adversary::OutputAdaptive(Box::new(MatchedFirst::new(rest, rng))),
        Power::Adaptive => {
            let picks = rand::SeedableRng::from_rng(&mut rng);
            Adversary::Adaptive(Box::new(HeaviestFirst {
                otherwise: MatchedFirst::new(rest, rng),
                picks,
            }))
        }
    };
    Workload::new(graph, adversary)
}

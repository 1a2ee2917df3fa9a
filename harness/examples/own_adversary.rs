//! The harness with one more adversary in it.
//!
//! `cargo run --release --example own_adversary -- run smoke --set adversary=blink --set algorithms=lazy --name blink`

use roundbench::generators::registry::Generator;
use roundbench::generators::{Adversary, OutputAdaptive, Plan, Refusal, Request, Workload};
use roundbench::rounders::registry::Power;
use roundbench::rounders::{Change, Edge, Update, Weight};
use std::process::ExitCode;

const BLINK: Generator = Generator::new(
    "blink",
    "output-adaptive: deletes the edge of a cycle that was matched last, and puts it back",
    plan,
    build,
);

fn half() -> Weight {
    Weight::from_units(Weight::UNITS_IN_ONE / 2)
}

fn plan(request: &Request) -> Result<Plan, Refusal> {
    if request.n < 4 {
        return Err(Refusal::new("n", "a cycle needs n ≥ 4"));
    }
    let mut plan = Plan::new(request.n, request.n.into(), Power::OutputAdaptive);
    (plan.left, plan.weights) = (Some(request.n / 2), Some([half(); 2]));
    Ok(plan)
}

fn build(request: &Request) -> Result<Workload, Refusal> {
    let side = request.n / 2;
    let edges = (0..side).flat_map(|u| [u, (u + 1) % side].map(|v| Edge::new(u, side + v)));
    let cycle = edges.map(|edge| Update::new(edge, half())).collect();
    let blink = Blink { latest: Edge::new(0, side), deleted: None };
    Ok(Workload::new(cycle, Adversary::OutputAdaptive(Box::new(blink))))
}

struct Blink {
    latest: Edge,
    deleted: Option<Edge>,
}

impl OutputAdaptive for Blink {
    fn next(&mut self, changes: &[Change]) -> Option<Update> {
        if let Some(&Change::Added(edge)) = changes.last() {
            self.latest = edge;
        }
        Some(match self.deleted.take() {
            Some(edge) => Update::new(edge, half()),
            None => Update::delete(*self.deleted.insert(self.latest)),
        })
    }
}

fn main() -> ExitCode {
    roundbench::main_with_adversaries(Vec::new(), &[BLINK])
}

//! The oblivious adversary that moves weights up and down on a fixed set of edges.

use crate::inputs::{INSTANCE, Instance};
use crate::model::{Generator, Plan, Refusal, Request, Workload};
use crate::strategies::reweight::{self, risen};
use rounders::registry::Power;

pub(crate) const REWEIGHT: Generator = Generator {
    name: "reweight",
    summary: "oblivious: gives a random edge its first weight, zero, or a random weight",
    options: &[INSTANCE],
    plan,
    build,
};

fn plan(request: &Request) -> Result<Plan, Refusal> {
    let mut plan = Instance::of(request)?.plan(Power::Oblivious);
    plan.weights = plan.weights.map(|[least, greatest]| [least, risen(greatest)]);
    // Random weights fill every level, and the deepest is rebuilt only a few times in m updates.
    plan.least_updates = plan.edges / 2;
    Ok(plan)
}

fn build(request: &Request) -> Result<Workload, Refusal> {
    let (instance, mut rng) = (Instance::of(request)?, request.rng());
    let first = instance.draw(&mut rng);
    Ok(reweight::over(first, request.n, instance.x_min(), rng))
}

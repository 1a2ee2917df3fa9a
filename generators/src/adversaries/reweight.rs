//! The oblivious adversary that moves weights up and down on a fixed set of edges.

use crate::inputs::shapes::BLOCKS;
use crate::inputs::{INSTANCE, Instance};
use crate::model::{Generator, Refusal, Request, Workload};
use crate::strategies::reweight;
use rounders::registry::Power;

pub(crate) const REWEIGHT: Generator = Generator {
    name: "reweight",
    summary: "oblivious: gives a random edge its first weight, zero, or a random weight",
    options: &[INSTANCE, BLOCKS],
    plan: |request| Ok(reweight::plan(Instance::of(request)?.plan(Power::Oblivious))),
    build,
};

fn build(request: &Request) -> Result<Workload, Refusal> {
    let (instance, mut rng) = (Instance::of(request)?, request.rng());
    let first = instance.draw(&mut rng);
    Ok(reweight::over(first, request.n, instance.x_min(), rng))
}

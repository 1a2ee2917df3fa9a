//! Moving weights up and down on a fixed set of edges.

use crate::model::{Adversary, Oblivious, Plan, Workload};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rounders::{Update, Weight};

/// A random weight is at most this many times the edge's first one.
const GREATEST_RISE: u64 = 2;

fn risen(weight: Weight) -> Weight {
    Weight::from_units(GREATEST_RISE * weight.units())
}

pub(crate) fn plan(mut plan: Plan) -> Plan {
    plan.weights = plan.weights.map(|[least, greatest]| [least, risen(greatest)]);
    // Random weights fill every level, and the deepest is rebuilt only a few times in m updates.
    plan.least_updates = plan.edges / 2;
    plan
}

/// Random weights on the edges of `first`.
pub(crate) fn over(first: Vec<Update>, n: u32, x_min: Weight, rng: Pcg64Mcg) -> Workload {
    let mut adversary = Reweight {
        weights: vec![Weight::ZERO; first.len()],
        slack: vec![Weight::UNITS_IN_ONE; n as usize],
        x_min,
        first,
        rng,
    };
    // Draw every weight once, so that the run starts near the state in which it goes on.
    let initial = (0..adversary.first.len()).filter_map(|slot| adversary.redraw(slot)).collect();
    Workload::new(initial, Adversary::Oblivious(Box::new(adversary)))
}

struct Reweight {
    first: Vec<Update>,
    weights: Vec<Weight>,
    /// 1 − x(v), in units.
    slack: Vec<u64>,
    x_min: Weight,
    rng: Pcg64Mcg,
}

impl Reweight {
    /// Draws a weight for `slot`. `None` if it does not fit, or is the one it has.
    fn redraw(&mut self, slot: usize) -> Option<Update> {
        let (Update { edge, weight: first }, old) = (self.first[slot], self.weights[slot]);
        let weight = match self.rng.random_range(0..4_u32) {
            0 => Weight::ZERO,
            1 if first < Weight::ONE => {
                Weight::from_units(self.rng.random_range(self.x_min.units()..=risen(first).units()))
            }
            _ => first,
        };
        let fits = |end: u32| weight.units() <= self.slack[end as usize] + old.units();
        if weight == old || !edge.ends().into_iter().all(fits) {
            return None;
        }
        for end in edge.ends() {
            self.slack[end as usize] = self.slack[end as usize] + old.units() - weight.units();
        }
        self.weights[slot] = weight;
        Some(Update::new(edge, weight))
    }
}

impl Oblivious for Reweight {
    fn next(&mut self) -> Option<Update> {
        loop {
            let slot = self.rng.random_range(0..self.first.len() as u32);
            if let Some(update) = self.redraw(slot as usize) {
                return Some(update);
            }
        }
    }
}

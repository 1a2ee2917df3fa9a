//! The rounder of Arar, Chechik, Cohen, Stein and Wajc (2018).

use super::sparsified::degree;
use super::start::Start;
use crate::search::phases::{Goal, Phases};
use crate::structures::id_set::IdSet;
use crate::structures::tolerance::Tolerance;
use crate::{
    Config, Counter, DynamicMatching, Edge, EdgeId, Error, Matching, StatePart, Support, Update,
    Weight,
};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// H holds each edge independently with probability min(1, d·x_e), drawn when x_e is set.
///
/// Against an oblivious adversary H has degree O(d) and holds a large matching with high
/// probability. One that deletes matched edges drains H, and nothing here makes up for that.
/// H is never rebuilt, so there are no cycles: only a run that turns the edges over shows its fate.
#[derive(Debug)]
pub(crate) struct IndependentSampling {
    x: Support,
    d: u64,
    sample: IdSet,
    phases: Phases,
    start: Start,
    clearing_work: u64,
    matching: Matching,
    tolerance: Tolerance,
    target: Tolerance,
    rng: Pcg64Mcg,
    repairs: u64,
}

impl IndependentSampling {
    pub(crate) fn new(config: &Config, x: &[Update], start: Start) -> Result<Self, Error> {
        let &Config { n, epsilon, .. } = config;
        let mut rounder = Self {
            x: Support::bipartite(config, x)?,
            d: degree(config, 4.0 * libm::log(f64::from(n)) / (epsilon * epsilon))?,
            sample: IdSet::default(),
            phases: Phases::new(config.left.unwrap_or(0)),
            start,
            clearing_work: 0,
            matching: Matching::new(n),
            tolerance: Tolerance::new(epsilon),
            target: Tolerance::new(epsilon / 4.0),
            rng: Pcg64Mcg::seed_from_u64(config.seed),
            repairs: 0,
        };
        for id in 0..rounder.x.slots().len() {
            rounder.draw(id as EdgeId, rounder.x.slots()[id]);
        }
        rounder.repair();
        Ok(rounder)
    }

    fn draw(&mut self, id: EdgeId, Update { edge, weight }: Update) {
        let chance = weight.units().saturating_mul(self.d);
        let sampled = self.rng.random_range(0..Weight::UNITS_IN_ONE) < chance;
        if sampled != self.sample.contains(id) {
            self.sample.toggle(id);
            if sampled { self.phases.link(id, edge) } else { self.phases.unlink(id, edge) }
        }
        if sampled || self.matching.remove(edge) {
            self.phases.wake(edge.u());
        }
    }

    fn repair(&mut self) {
        let size = self.target.required(&self.x);
        let wake = |edge: Edge| self.phases.wake(edge.u());
        self.clearing_work += self.start.before_repair(&mut self.matching, wake);
        self.phases.augment(&mut self.matching, Goal { size, ..Goal::MAXIMUM });
        // A tiny x is likely to leave no sample at all, and any one edge rounds it.
        if self.matching.is_empty() && self.tolerance.required(&self.x) == 1 {
            self.x.any().into_iter().for_each(|edge| self.matching.add(edge));
        }
        self.start.after_repair(&self.matching);
    }
}

impl DynamicMatching for IndependentSampling {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        let change = self.x.set(update)?.filter(|change| change.old != update.weight);
        self.matching.clear_changes();
        let Some(change) = change else { return Ok(()) };
        self.draw(change.id, update);
        if self.matching.len() < self.tolerance.required(&self.x) {
            self.repair();
            self.repairs += 1;
        }
        Ok(())
    }

    fn matching(&mut self) -> &Matching {
        &self.matching
    }

    fn work(&self) -> u64 {
        self.x.work() + self.phases.work() + self.clearing_work
    }

    fn counters(&self) -> Vec<Counter> {
        let share = self.sample.len() as f64 / self.x.len().max(1) as f64;
        vec![
            Counter::Gauge("d", self.d as f64),
            Counter::Gauge("kept_share", share),
            Counter::Total("matching_work", self.phases.work()),
            Counter::Total("repairs", self.repairs),
        ]
    }

    fn inspect(&self, part: StatePart, pick: u64) -> Option<Edge> {
        let id = self.sample.iter().take(1 + pick as usize % 64).last()?;
        (part == StatePart::PieceInUse).then(|| self.x.slots()[id as usize].edge)
    }
}

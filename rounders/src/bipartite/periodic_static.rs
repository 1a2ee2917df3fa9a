//! The dynamic rounder that merely runs Algorithm 1 again.

use crate::hierarchy::algorithm1::run;
use crate::hierarchy::levels::{Drops, Levels};
use crate::hierarchy::top_level::TopLevel;
use crate::structures::tolerance::Tolerance;
use crate::{Config, Counter, DynamicMatching, Error, Matching, Support, Update};

/// Runs Algorithm 1 at ε/2 whenever |M| falls below (1 − ε)‖x‖.
///
/// A run lasts for Ω(ε‖x‖) updates, so an update takes O(|supp(x)|·L/(ε‖x‖)) amortized time.
#[derive(Clone, Debug)]
pub(crate) struct PeriodicStatic {
    x: Support,
    tolerance: Tolerance,
    levels: Levels,
    top: TopLevel,
    rebuilds: u64,
}

impl PeriodicStatic {
    pub(crate) fn new(config: &Config, x: &[Update]) -> Result<Self, Error> {
        let x = Support::bipartite(config, x)?;
        let mut levels = Levels::new(config, config.epsilon / 2.0, Drops::Always);
        let mut top = TopLevel::new(config.n);
        run(&x, &mut levels, &mut top);
        Ok(Self { x, tolerance: Tolerance::new(config.epsilon), levels, top, rebuilds: 0 })
    }
}

impl DynamicMatching for PeriodicStatic {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        self.x.set(update)?;
        self.top.matching.clear_changes();
        if update.weight.is_zero() {
            self.top.matching.remove(update.edge);
        }
        if self.top.matching.len() < self.tolerance.required(&self.x) {
            run(&self.x, &mut self.levels, &mut self.top);
            self.rebuilds += 1;
        }
        Ok(())
    }

    fn matching(&mut self) -> &Matching {
        &self.top.matching
    }

    fn work(&self) -> u64 {
        self.x.work() + self.levels.work() + self.top.work
    }

    fn cycles(&self) -> u64 {
        self.rebuilds
    }

    fn counters(&self) -> Vec<Counter> {
        self.levels.counters(self.rebuilds)
    }
}

//! The practitioner's baseline: warm-started Hopcroft–Karp phases.

use crate::phases::{Goal, Phases};
use crate::tolerance::Tolerance;
use crate::{Config, DynamicMatching, Error, Matching, Support, Update};

/// Keeps M as it is until |M| < (1 − ε)‖x‖, then grows it by Hopcroft–Karp phases.
#[derive(Clone, Debug)]
pub(crate) struct HopcroftKarp {
    x: Support,
    matching: Matching,
    phases: Phases,
    tolerance: Tolerance,
    target: Tolerance,
    repairs: u64,
}

impl HopcroftKarp {
    pub(crate) fn new(config: &Config, x: &[Update]) -> Result<Self, Error> {
        let x = Support::bipartite(config, x)?;
        let mut phases = Phases::new(config.left.unwrap_or(0));
        phases.load(x.slots().iter().map(|entry| entry.edge));
        let mut rounder = Self {
            x,
            matching: Matching::new(config.n),
            phases,
            tolerance: Tolerance::new(config.epsilon),
            target: Tolerance::new(config.epsilon / 4.0),
            repairs: 0,
        };
        rounder.repair();
        Ok(rounder)
    }

    fn repair(&mut self) {
        let size = self.target.required(&self.x);
        self.phases.augment(&mut self.matching, Goal { size, ..Goal::MAXIMUM });
    }
}

impl DynamicMatching for HopcroftKarp {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        let change = self.x.set(update)?;
        self.matching.clear_changes();
        let Some(change) = change else { return Ok(()) };
        if update.weight.is_zero() {
            self.phases.remove(change.id, update.edge);
            self.matching.remove(update.edge);
        } else if change.old.is_zero() {
            self.phases.insert(change.id, update.edge);
        }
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
        self.x.work() + self.phases.work()
    }

    fn cycles(&self) -> u64 {
        self.repairs
    }
}

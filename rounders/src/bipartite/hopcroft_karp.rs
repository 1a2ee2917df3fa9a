//! The practitioner's baseline: warm-started Hopcroft–Karp phases.

use crate::search::phases::{Goal, Phases, Stop};
use crate::structures::tolerance::Tolerance;
use crate::{Config, DynamicMatching, Error, Matching, Reweighted, Support, Update};

/// A matching in supp(x) that follows the updates greedily, and that phases can repair.
#[derive(Clone, Debug)]
pub(crate) struct Repairable {
    pub(crate) x: Support,
    pub(crate) matching: Matching,
    pub(crate) phases: Phases,
    tolerance: Tolerance,
    /// What a repair aims at. The last few paths are the longest, and buy the least time.
    target: Tolerance,
}

impl Repairable {
    /// The graph of `x`, with M empty.
    pub(crate) fn new(config: &Config, x: &[Update]) -> Result<Self, Error> {
        let x = Support::bipartite(config, x)?;
        let mut phases = Phases::new(config.left.unwrap_or(0));
        phases.load(x.slots().iter().map(|entry| entry.edge));
        Ok(Self {
            x,
            matching: Matching::new(config.n),
            phases,
            tolerance: Tolerance::new(config.epsilon),
            target: Tolerance::new(config.epsilon / 4.0),
        })
    }

    /// Sets one weight. A deleted edge leaves M, and a new one joins it if it can.
    #[inline]
    pub(crate) fn set(&mut self, update: Update) -> Result<Option<Reweighted>, Error> {
        let Update { edge, weight } = update;
        let accepted = self.x.set(update)?;
        self.matching.clear_changes();
        let Some(change) = accepted else { return Ok(None) };
        if weight.is_zero() {
            self.phases.unlink(change.id, edge);
            if self.matching.remove(edge) {
                self.phases.wake(edge.u());
            }
        } else if change.old.is_zero() {
            self.phases.link(change.id, edge);
            if self.matching.mate(edge.u()).is_none() {
                match self.matching.mate(edge.v()) {
                    None => self.matching.add(edge),
                    Some(_) => self.phases.wake(edge.u()),
                }
            }
        }
        Ok(accepted)
    }

    /// Whether M breaks the guarantee.
    #[inline]
    pub(crate) fn is_too_small(&self) -> bool {
        self.matching.len() < self.tolerance.required(&self.x)
    }

    /// Whether |M| ≥ (1 − ε/2)‖x‖.
    pub(crate) fn has_slack(&self) -> bool {
        self.matching.len() >= Tolerance::new(self.x.config().epsilon / 2.0).required(&self.x)
    }

    /// Runs phases towards |M| ≥ (1 − ε/4)‖x‖, for at most about `work`.
    pub(crate) fn repair(&mut self, work: u64) -> Stop {
        let size = self.target.required(&self.x);
        self.phases.augment(&mut self.matching, Goal { size, work, ..Goal::MAXIMUM })
    }

    pub(crate) fn work(&self) -> u64 {
        self.x.work() + self.phases.work()
    }
}

/// Runs Hopcroft–Karp phases from the current M, but only when |M| < (1 − ε)‖x‖.
///
/// A bipartite graph has a matching of size ‖x‖, so O(1/ε) phases reach (1 − ε/4)‖x‖, which lasts
/// for Ω(ε‖x‖) updates. An update takes O(|supp(x)|/(ε²‖x‖)) amortized time at worst, and most
/// inputs are far kinder. It keeps no search state between repairs.
#[derive(Clone, Debug)]
pub(crate) struct HopcroftKarp {
    state: Repairable,
    repairs: u64,
}

impl HopcroftKarp {
    pub(crate) fn new(config: &Config, x: &[Update]) -> Result<Self, Error> {
        let mut state = Repairable::new(config, x)?;
        state.repair(u64::MAX);
        Ok(Self { state, repairs: 0 })
    }
}

impl DynamicMatching for HopcroftKarp {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        self.state.set(update)?;
        if self.state.is_too_small() {
            self.state.repair(u64::MAX);
            self.repairs += 1;
        }
        Ok(())
    }

    fn matching(&mut self) -> &Matching {
        &self.state.matching
    }

    fn work(&self) -> u64 {
        self.state.work()
    }

    fn cycles(&self) -> u64 {
        self.repairs
    }
}

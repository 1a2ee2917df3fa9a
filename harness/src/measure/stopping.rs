//! When a run has gone on long enough. The rule is made of counts, so that results repeat.

use generators::Plan;

/// The fewest updates in a run that stops by itself.
const LEAST_UPDATES: u64 = 256;
/// The fewest updates in a turnover, so that small inputs are timed over more than a moment.
const LEAST_TURNOVER: u64 = 4096;
/// The whole cycles of an algorithm's costliest step that make its mean settled.
const SETTLING_CYCLES: u64 = 3;
/// The turnovers that an algorithm gets to finish those cycles once it has begun them.
const MOST_TURNOVERS: u64 = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) struct StopRule {
    /// A count that replaces the rule.
    fixed: Option<u64>,
    least: u64,
    /// Updates enough to use up the error that ε allows twice over: 4·ε·m, half of them deletions.
    turnover: u64,
    /// The work at which the run is cut short.
    most_work: Option<u64>,
}

impl StopRule {
    /// Goes on until the adversary has no more updates.
    pub(crate) const TO_THE_END: Self =
        Self { fixed: Some(u64::MAX), least: 0, turnover: 0, most_work: None };

    pub(crate) fn new(plan: &Plan, epsilon: f64, updates: Option<u64>) -> Self {
        let least = plan.least_updates.max(LEAST_UPDATES);
        let turnover = ((4.0 * epsilon * plan.edges as f64) as u64).max(LEAST_TURNOVER).max(least);
        Self {
            fixed: updates.or(plan.finite.then_some(u64::MAX)),
            least,
            turnover,
            most_work: None,
        }
    }

    pub(super) fn or_at_work(self, most_work: Option<u64>) -> Self {
        Self { most_work, ..self }
    }

    pub(super) fn is_cut_short(&self, work: Option<u64>) -> bool {
        self.most_work.is_some_and(|most| work > Some(most))
    }

    /// Whether to stop after `updates` updates, the last of which may have ended a cycle.
    pub(super) fn is_done(&self, updates: u64, cycles: u64, cycle_ended: bool) -> bool {
        match self.fixed {
            Some(fixed) => updates >= fixed,
            None if cycles == 0 => updates >= self.turnover,
            None => {
                (cycle_ended && cycles >= SETTLING_CYCLES && updates >= self.least)
                    || updates >= MOST_TURNOVERS * self.turnover
            }
        }
    }

    /// Whether the mean counts every periodic cost in full.
    pub(super) fn is_settled(&self, updates: u64, cycles: u64) -> bool {
        cycles >= SETTLING_CYCLES || (cycles == 0 && updates >= self.turnover)
    }

    /// The fewest updates that a run can have, and the number that an algorithm without cycles gets.
    pub(crate) fn range(&self, plan: &Plan) -> [u64; 2] {
        match self.fixed {
            Some(fixed) if plan.finite => [fixed.min(plan.least_updates); 2],
            Some(fixed) => [fixed; 2],
            None => [self.least, self.turnover],
        }
    }
}

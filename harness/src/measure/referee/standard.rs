//! What it takes to judge one guarantee.

use super::state::State;
use rounders::{Change, Update, Vertex, Weight};

/// One update, after the referee has applied it and found M to be a matching in the support.
pub(crate) struct Step<'a> {
    /// The update and the edge's weight before it; `None` for init.
    pub update: Option<(Update, Weight)>,
    /// The net changes to M, removals first.
    pub changes: &'a [Change],
    /// As in [`Output`].
    pub toggled: &'a [Vertex],
}

/// How good M is after one step.
pub(crate) struct Ruling {
    /// |M|/‖x‖ or |M|/μ; `None` when that is 0/0.
    pub ratio: Option<f64>,
    /// How the guarantee is broken, if it is.
    pub shortfall: Option<String>,
}

/// Judges one [`Guarantee`]. It is shown every step, init first, and also those after a shortfall.
pub(super) trait Standard: Send {
    fn judge(&mut self, state: &State, step: &Step<'_>) -> Ruling;

    /// Figures to store with the results.
    fn figures(&self) -> Vec<(&'static str, f64)> {
        Vec::new()
    }
}

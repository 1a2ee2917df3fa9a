//! The guarantee of a rounder (Definition 1.1).

use super::standard::{Ruling, Standard, Step};
use super::state::State;

/// The relative error of computing (1 − ε)‖x‖ in floats is far below this, and one edge far above.
const FLOAT_ERROR: f64 = 1e-12;

pub(super) struct NearNorm {
    pub epsilon: f64,
}

impl Standard for NearNorm {
    fn judge(&mut self, state: &State, _step: &Step<'_>) -> Ruling {
        let (size, norm) = (state.matching_size() as f64, state.norm());
        let required = (1.0 - self.epsilon) * norm;
        let too_small =
            size < required * (1.0 - FLOAT_ERROR) || (size == 0.0 && state.edge_count() > 0);
        Ruling {
            ratio: (norm > 0.0).then(|| size / norm),
            shortfall: too_small
                .then(|| format!("|M| is {size}, below (1 − ε)·‖x‖ = {required:.6}")),
        }
    }
}

//! The guarantees of matchers, which are stated against μ.

use super::graph_cover::Cover;
use super::graph_optimum::Optimum;
use super::standard::{Ruling, Standard, Step};
use super::state::State;
use crate::model::columns;
use rounders::registry::Guarantee;
use rounders::{Config, Update};

/// The relative error of multiplying μ by a share is far below this, and one edge far above.
const FLOAT_ERROR: f64 = 1e-12;
/// How far the least ratio that is reported may lie below the true one.
const MOST_SLACK: f64 = 0.01;

pub(super) struct AgainstMaximum {
    /// The share of μ that |M| must reach, and how a message writes that product.
    required: (f64, &'static str),
    /// The share of μ that |U| may reach.
    most_exempt: f64,
    optimum: Optimum,
    cover: Option<Cover>,
    /// The least ratio that was reported, and the least of those for which μ was known.
    least_reported: f64,
    least_exact: f64,
}

impl AgainstMaximum {
    pub(super) fn new(guarantee: Guarantee, config: &Config, initial: &[Update]) -> Self {
        let epsilon = config.epsilon;
        let maximal = matches!(guarantee, Guarantee::Maximal | Guarantee::AlmostMaximal);
        Self {
            required: match guarantee {
                _ if maximal => (0.0, "0"),
                Guarantee::NearHalf => (0.5 - epsilon, "(1/2 − ε)·μ"),
                Guarantee::NearMaximum => (1.0 - epsilon, "(1 − ε)·μ"),
                _ => (1.0, "μ"),
            },
            most_exempt: if guarantee == Guarantee::AlmostMaximal { epsilon } else { 0.0 },
            optimum: Optimum::new(config, initial),
            cover: maximal.then(|| Cover::new(config.n, initial)),
            least_reported: 1.0,
            least_exact: 1.0,
        }
    }

    /// What is wrong with |M| or |U|, unless the bounds on μ show that nothing is.
    fn doubt(&self, size: usize) -> Option<String> {
        let [lower, upper] = self.optimum.bounds().map(|bound| bound as f64);
        let (share, product) = self.required;
        let exempt = self.cover.as_ref().map_or(0, Cover::exempt_count);
        if (size as f64) < share * upper * (1.0 - FLOAT_ERROR) {
            Some(format!("|M| is {size}, below {product}, as μ is {upper}"))
        } else if exempt as f64 > self.most_exempt * lower * (1.0 + FLOAT_ERROR) {
            Some(format!("|U| is {exempt}, above {}·μ, as μ is {lower}", self.most_exempt))
        } else {
            None
        }
    }

    /// A lower bound on |M|/μ, and the ratio itself while μ is known.
    fn ratio(&self, size: usize) -> Option<f64> {
        let [_, upper] = self.optimum.bounds();
        (upper > 0).then(|| size as f64 / upper as f64)
    }
}

impl Standard for AgainstMaximum {
    fn judge(&mut self, state: &State, step: &Step<'_>) -> Ruling {
        let size = state.matching_size();
        self.optimum.follow(state, step);
        let uncovered = self.cover.as_mut().and_then(|cover| cover.follow(state, step));
        let new_low = self.ratio(size).is_some_and(|ratio| ratio < self.least_exact - MOST_SLACK);
        if new_low || self.optimum.is_cheap(state) || self.doubt(size).is_some() {
            self.optimum.compute(state);
        }
        let ratio = self.ratio(size);
        self.least_reported = self.least_reported.min(ratio.unwrap_or(1.0));
        if self.optimum.is_known() {
            self.least_exact = self.least_exact.min(ratio.unwrap_or(1.0));
        }
        Ruling { ratio, shortfall: uncovered.or_else(|| self.doubt(size)) }
    }

    fn figures(&self) -> Vec<(&'static str, f64)> {
        vec![(columns::MIN_RATIO_SLACK, self.least_exact - self.least_reported)]
    }
}

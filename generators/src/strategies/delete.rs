//! Deleting every edge, in some order.

use super::sampled_set::SampledSet;
use crate::model::{Adaptive, Oblivious, OutputAdaptive, StateView};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rounders::{Change, Edge, StatePart, Update};
use rustc_hash::FxHashSet;

/// Deletes its edges from the last to the first.
pub(crate) struct InOrder(pub(crate) Vec<Edge>);

impl Oblivious for InOrder {
    fn next(&mut self) -> Option<Update> {
        self.0.pop().map(Update::delete)
    }
}

pub(crate) struct MatchedFirst {
    rest: InOrder,
    matched: SampledSet,
    deleted: FxHashSet<Edge>,
    rng: Pcg64Mcg,
}

impl MatchedFirst {
    pub(crate) fn new(rest: InOrder, rng: Pcg64Mcg) -> Self {
        Self { rest, matched: SampledSet::default(), deleted: FxHashSet::default(), rng }
    }

    /// Deletes `preferred`, or else a matched edge, or else the next of the rest.
    pub(crate) fn delete(&mut self, changes: &[Change], preferred: Option<Edge>) -> Option<Update> {
        self.matched.follow(changes);
        let chosen = preferred.or_else(|| self.matched.choose(&mut self.rng));
        let mut edge = chosen.or_else(|| self.rest.0.pop())?;
        while !self.deleted.insert(edge) {
            edge = self.rest.0.pop()?;
        }
        Some(Update::delete(edge))
    }
}

impl OutputAdaptive for MatchedFirst {
    fn next(&mut self, changes: &[Change]) -> Option<Update> {
        self.delete(changes, None)
    }
}

/// A matcher without a fractional matching weighs its matched edges most.
pub(crate) struct HeaviestFirst {
    pub otherwise: MatchedFirst,
    pub picks: Pcg64Mcg,
}

impl Adaptive for HeaviestFirst {
    fn next(&mut self, changes: &[Change], state: StateView<'_>) -> Option<Update> {
        self.otherwise.delete(changes, state(StatePart::HeaviestEdge, self.picks.random()))
    }
}

//! What a robust fractional matching asks of the algorithm behind it.

use crate::{Counter, Edge};

/// An edge with its weight in units, and whether it is still in the graph.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) edge: Edge,
    pub(super) units: u64,
    pub(super) present: bool,
}

/// Computes the x of each phase.
pub(super) trait Solver: Send {
    /// Drops what it keeps for the entries that are no longer present.
    fn forget(&mut self, _entries: &[Entry]) {}

    /// Sets the weights of a non-empty graph, given in order, and returns a bound U ≥ μ. ‖x‖ must
    /// be at least (1 − ε)U.
    fn solve(&mut self, entries: &mut [Entry]) -> f64;

    fn work(&self) -> u64;

    fn counters(&self) -> Vec<Counter>;
}

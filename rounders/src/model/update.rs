//! Updates.

use crate::{Edge, Weight};

/// An edge with the weight it is to have: one entry of x, or one update to x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Update {
    /// The edge.
    pub edge: Edge,
    /// Its weight. Zero deletes it.
    pub weight: Weight,
}

impl Update {
    /// Gives `edge` the weight `weight`.
    #[inline]
    pub fn new(edge: Edge, weight: Weight) -> Self {
        Self { edge, weight }
    }

    /// Inserts `edge` into a matcher's graph.
    #[inline]
    pub fn insert(edge: Edge) -> Self {
        Self::new(edge, Weight::ONE)
    }

    /// Deletes `edge`.
    #[inline]
    pub fn delete(edge: Edge) -> Self {
        Self::new(edge, Weight::ZERO)
    }
}

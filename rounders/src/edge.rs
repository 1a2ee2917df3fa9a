//! Vertices, edges and updates.

use crate::Weight;
use std::fmt;

/// A vertex, from 0 to n − 1.
pub type Vertex = u32;

/// An undirected edge. Its ends are kept in order, so in a bipartite graph the left end is first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    u: Vertex,
    v: Vertex,
}

impl Edge {
    /// The edge between `a` and `b`, given in either order.
    #[inline]
    pub fn new(a: Vertex, b: Vertex) -> Self {
        Self { u: a.min(b), v: a.max(b) }
    }

    /// The smaller end.
    #[inline]
    pub fn u(self) -> Vertex {
        self.u
    }

    /// The larger end.
    #[inline]
    pub fn v(self) -> Vertex {
        self.v
    }

    /// Both ends, the smaller first.
    #[inline]
    pub fn ends(self) -> [Vertex; 2] {
        [self.u, self.v]
    }

    /// The end that is not `end`, which must be one of the two.
    #[inline]
    pub fn other(self, end: Vertex) -> Vertex {
        self.u ^ self.v ^ end
    }
}

impl fmt::Display for Edge {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "({}, {})", self.u, self.v)
    }
}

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

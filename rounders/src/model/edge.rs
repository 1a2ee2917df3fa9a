//! Vertices and edges.

use std::fmt;

/// A vertex, from 0 to n − 1.
pub type Vertex = u32;

/// The largest n. With more vertices ‖x‖ could overflow 64 bits of units.
pub const MAX_VERTICES: u32 = 32_000_000;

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

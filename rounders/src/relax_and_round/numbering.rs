//! The numbers by which one phase's rounder knows the vertices.

use crate::{Config, Edge, Update, Vertex};

/// A rounder's init may take O(n) time, which a phase with a small support cannot pay for. Such a
/// phase gives its rounder only the vertices of supp(x), numbered from 0.
#[derive(Debug)]
pub(super) struct Numbering {
    /// The caller's vertex for each of the rounder's; `None` while the two are the same.
    outer: Option<Vec<Vertex>>,
    /// The other way round, wherever `outer` agrees. So it is never cleared.
    inner: Vec<Vertex>,
}

impl Numbering {
    /// Leaves the numbers of `n` vertices as they are.
    pub(super) fn new(n: u32) -> Self {
        Self { outer: None, inner: vec![0; n as usize] }
    }

    pub(super) fn keep_numbers(&mut self) {
        self.outer = None;
    }

    /// Numbers the vertices of `x` afresh, left side first, and rewrites `config` and `x` to suit.
    pub(super) fn renumber(&mut self, config: &mut Config, x: &mut [Update]) {
        let mut outer = Vec::new();
        let mut number_side = |side: usize| {
            for vertex in x.iter().map(|entry| entry.edge.ends()[side]) {
                if outer.get(self.inner[vertex as usize] as usize) != Some(&vertex) {
                    self.inner[vertex as usize] = outer.len() as Vertex;
                    outer.push(vertex);
                }
            }
            outer.len() as u32
        };
        let left = number_side(0);
        (config.n, config.left) = (number_side(1), config.left.and(Some(left)));
        self.outer = Some(outer);
        for entry in x {
            entry.edge = self.inwards(entry.edge).expect("both ends have just been numbered");
        }
    }

    /// `edge` as the rounder knows it, if it knows both ends.
    #[inline]
    pub(super) fn inwards(&self, edge: Edge) -> Option<Edge> {
        let Some(outer) = &self.outer else { return Some(edge) };
        let [u, v] = edge.ends().map(|end| {
            Some(self.inner[end as usize]).filter(|&inner| outer.get(inner as usize) == Some(&end))
        });
        Some(Edge::new(u?, v?))
    }

    /// One of the rounder's edges as the caller knows it.
    #[inline]
    pub(super) fn outwards(&self, edge: Edge) -> Edge {
        let Some(outer) = &self.outer else { return edge };
        Edge::new(outer[edge.u() as usize], outer[edge.v() as usize])
    }
}

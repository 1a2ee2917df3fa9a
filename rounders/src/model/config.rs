//! What an algorithm is told at init.

use crate::{Edge, Error, MAX_VERTICES, Weight};
use std::collections::BTreeMap;

/// What an algorithm is told at init, besides the first x.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Config {
    /// The number of vertices.
    pub n: u32,
    /// The size of the left side, whose vertices come first; `None` for a general graph.
    pub left: Option<u32>,
    /// The error that holds for the caller. Factors that the proofs lose are made up inside.
    pub epsilon: f64,
    /// A promise that no non-zero weight is smaller.
    pub x_min: Option<Weight>,
    /// The seed of a randomized algorithm.
    pub seed: u64,
    /// Replacements for an algorithm's constants, by the names in its registry entry.
    pub constants: BTreeMap<String, f64>,
    /// The names in `constants` that the algorithm being started, or one around it, reads.
    pub(crate) declared: Vec<&'static str>,
}

impl Config {
    /// A general graph on `n` vertices.
    pub fn general(n: u32, epsilon: f64) -> Self {
        Self {
            n,
            left: None,
            epsilon,
            x_min: None,
            seed: 0,
            constants: BTreeMap::new(),
            declared: Vec::new(),
        }
    }

    /// A bipartite graph on `n` vertices, of which those below `left` are one side.
    pub fn bipartite(n: u32, left: u32, epsilon: f64) -> Self {
        Self { left: Some(left), ..Self::general(n, epsilon) }
    }

    /// Promises that no non-zero weight is below `x_min`.
    #[must_use]
    pub fn with_x_min(self, x_min: Weight) -> Self {
        Self { x_min: Some(x_min), ..self }
    }

    /// Sets the seed.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Replaces one of the algorithm's constants. Its init refuses a name that it does not have.
    #[must_use]
    pub fn with_constant(mut self, name: &str, value: f64) -> Self {
        self.constants.insert(name.to_owned(), value);
        self
    }

    /// Checks that ε, n and the left side are in range.
    pub fn check(&self) -> Result<(), Error> {
        let Self { n, left, epsilon, .. } = *self;
        if !(epsilon > 0.0 && epsilon < 1.0) {
            return Err(Error::EpsilonOutOfRange { epsilon });
        }
        if n > MAX_VERTICES {
            return Err(Error::TooManyVertices { n });
        }
        match left {
            Some(left) if left > n => Err(Error::LeftSideTooLarge { left, n }),
            _ => Ok(()),
        }
    }

    /// Checks that `edge` may exist in this graph.
    #[inline]
    pub fn check_edge(&self, edge: Edge) -> Result<(), Error> {
        if edge.v() >= self.n {
            return Err(Error::VertexOutOfRange { vertex: edge.v(), n: self.n });
        }
        if edge.u() == edge.v() {
            return Err(Error::SelfLoop { vertex: edge.u() });
        }
        match self.left {
            Some(left) if edge.u() >= left || edge.v() < left => Err(Error::InsideOneSide { edge }),
            _ => Ok(()),
        }
    }
}

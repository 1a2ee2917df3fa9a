//! The rounders that the paper improves on. Each keeps a sparse subgraph H of the support, and
//! matches inside it by Hopcroft–Karp phases whenever M gets too small.
//!
//! They are reconstructions, with constants of our own.

mod degree_sparsifier;
mod edge_coloring;
mod independent_sampling;
mod sparsified;
mod start;
#[cfg(test)]
mod tests;

pub(crate) use degree_sparsifier::DegreeSparsifier;
pub(crate) use edge_coloring::EdgeColoring;
pub(crate) use independent_sampling::IndependentSampling;
pub(crate) use sparsified::Sparsified;
pub(crate) use start::Start;

//! The rounders that the paper improves on. Each keeps a sparse subgraph H of the support, and
//! matches inside it by Hopcroft–Karp phases whenever M gets too small.
//!
//! They are reconstructions, with constants of our own.

mod degree_sparsifier;
mod edge_coloring;
mod independent_sampling;
mod sparsified;
#[cfg(test)]
mod tests;

use crate::Config;
use crate::registry::{Algorithm, Power};
use degree_sparsifier::DegreeSparsifier;
use edge_coloring::EdgeColoring;
use independent_sampling::IndependentSampling;
use sparsified::Sparsified;

/// Their entries in the registry.
pub(crate) fn algorithms() -> Vec<Algorithm> {
    vec![
        Algorithm::rounder(
            "independent_sampling",
            "Arar, Chechik, Cohen, Stein and Wajc 2018: each edge is sampled when its weight is set",
            IndependentSampling::new,
        )
        .withstanding(Power::Oblivious)
        .with_constants(&[("d", "an edge is sampled with probability d*x_e (4 ln(n)/epsilon^2)")]),
        Algorithm::rounder(
            "edge_coloring",
            "Wajc 2020: fresh samples of the colours of an edge colouring",
            Sparsified::<EdgeColoring>::new,
        )
        .with_constants(&[("d", "3d colours are drawn a class (4 ln(2/epsilon)/epsilon^2)")]),
        Algorithm::rounder(
            "degree_sparsifier",
            "Bhattacharya and Kiss 2021: layers of peeling and degree-split",
            Sparsified::<DegreeSparsifier>::new,
        )
        .with_constants(&[("d", "vertices of at most this degree are peeled (log2(n)/epsilon)")]),
    ]
}

/// The constant `d`, as a whole number.
fn degree(config: &Config, default: f64) -> Result<u64, crate::Error> {
    Ok((config.at_least_one("d", default)?.ceil() as u64).clamp(1, 1 << 42))
}

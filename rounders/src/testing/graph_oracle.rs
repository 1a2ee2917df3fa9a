//! Random graphs and petgraph's maximum matching, for the tests of matchers.

use crate::{Edge, Update};
use petgraph::graph::UnGraph;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use std::collections::BTreeSet;

pub(crate) fn rng(seed: u64) -> Pcg64Mcg {
    Pcg64Mcg::seed_from_u64(seed)
}

/// μ, by petgraph.
pub(crate) fn maximum(edges: impl IntoIterator<Item = Edge>) -> usize {
    let graph = UnGraph::<(), ()>::from_edges(edges.into_iter().map(|edge| (edge.u(), edge.v())));
    petgraph::algo::maximum_matching(&graph).len()
}

pub(crate) fn random_edge(rng: &mut Pcg64Mcg, n: u32, left: Option<u32>) -> Edge {
    let u = rng.random_range(0..left.unwrap_or(n));
    match left {
        Some(left) => Edge::new(u, rng.random_range(left..n)),
        None => Edge::new(u, (u + rng.random_range(1..n)) % n),
    }
}

/// The distinct edges among `draws` random ones.
pub(crate) fn random_edges(
    rng: &mut Pcg64Mcg,
    n: u32,
    left: Option<u32>,
    draws: usize,
) -> Vec<Edge> {
    let mut seen = BTreeSet::new();
    (0..draws).map(|_| random_edge(rng, n, left)).filter(|&edge| seen.insert(edge)).collect()
}

pub(crate) fn insertions(edges: &[Edge]) -> Vec<Update> {
    edges.iter().copied().map(Update::insert).collect()
}

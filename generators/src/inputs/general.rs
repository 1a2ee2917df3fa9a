//! Restricted fractional matchings (Definition 6.13) in graphs with odd cycles.
//!
//! An eighth of the vertices are paired by edges of weight 1. The rest, the *core*, carry x_min.

use super::shuffle::shuffle;
use super::x_min::degree_at;
use rand::seq::index;
use rand_pcg::Pcg64Mcg;
use rounders::{Edge, Update, Weight};

/// The least even degree whose weights are at most ε/8.
pub(super) fn restricted_degree(epsilon: f64) -> u32 {
    ((4.0 / epsilon).ceil() as u32).saturating_mul(2)
}

/// An n whose core holds a clique of this degree.
pub(super) fn least_n(degree: u64) -> u64 {
    (8 * (degree + 1)).div_ceil(7)
}

fn core_size(n: u32) -> u32 {
    n - 2 * (n / 16)
}

pub(super) fn edge_count(n: u32, degree: u32) -> u64 {
    u64::from(core_size(n)) * u64::from(degree / 2) + u64::from(n / 16)
}

fn with_whole_edges(n: u32, x_min: Weight, core: impl Iterator<Item = Edge>) -> Vec<Update> {
    let whole = (core_size(n)..n).step_by(2).map(|u| Update::insert(Edge::new(u, u + 1)));
    core.map(|edge| Update::new(edge, x_min)).chain(whole).collect()
}

/// The core is a circulant graph with random shifts and random names.
pub(super) fn regular(n: u32, x_min: Weight, rng: &mut Pcg64Mcg) -> Vec<Update> {
    let core = core_size(n) as usize;
    let shifts = index::sample(rng, (core - 1) / 2, degree_at(x_min) as usize / 2).into_vec();
    let mut names: Vec<u32> = (0..core as u32).collect();
    shuffle(&mut names, rng);
    let names = &names;
    let edges = shifts.iter().flat_map(|shift| {
        (0..core).map(move |place| Edge::new(names[place], names[(place + shift + 1) % core]))
    });
    with_whole_edges(n, x_min, edges)
}

/// The core is disjoint cliques of odd order, where ‖x‖ exceeds μ by the most.
pub(super) fn odd_cliques(n: u32, x_min: Weight) -> Vec<Update> {
    let order = degree_at(x_min) | 1;
    let edges = (0..core_size(n) / order * order)
        .flat_map(|v| (v / order * order..v).map(move |u| Edge::new(u, v)));
    with_whole_edges(n, x_min, edges)
}

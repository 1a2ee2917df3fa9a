//! A bipartite instance with a few hubs and many leaves.

use super::shuffle::shuffle;
use super::x_min::{degree_at, one_over};
use rand_pcg::Pcg64Mcg;
use rounders::{Edge, Update, Weight};
use std::iter::repeat_n;

/// The share of vertices with degree above k falls as k^−1.5, a density exponent of 2.5.
const TAIL_EXPONENT: f64 = 1.5;

/// The degree wanted at each vertex of a side. The first is a hub of degree `top`.
pub(super) fn degrees(side: u32, top: u32) -> impl Iterator<Item = u32> {
    (1..=side).map(move |rank| match rank {
        1 => top,
        _ => ((f64::from(side) / f64::from(rank)).powf(1.0 / TAIL_EXPONENT) as u32).clamp(1, top),
    })
}

/// The configuration model without its repeated edges. An edge weighs one over its larger degree.
pub(super) fn draw(side: u32, x_min: Weight, rng: &mut Pcg64Mcg) -> Vec<Update> {
    let top = degree_at(x_min);
    let wanted: Vec<u32> = degrees(side, top).collect();
    let stubs: Vec<u32> =
        (0..side).flat_map(|vertex| repeat_n(vertex, wanted[vertex as usize] as usize)).collect();
    let mut partners = stubs.clone();
    shuffle(&mut partners, rng);
    let mut pairs: Vec<(u32, u32)> = stubs.into_iter().zip(partners).collect();
    pairs.sort_unstable();
    pairs.dedup();
    pairs
        .into_iter()
        .map(|(u, v)| {
            let degree = wanted[u as usize].max(wanted[v as usize]);
            Update::new(
                Edge::new(u, side + v),
                if degree == top { x_min } else { one_over(degree) },
            )
        })
        .collect()
}

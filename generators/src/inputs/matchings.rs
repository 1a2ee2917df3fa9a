//! Bipartite instances made of disjoint perfect matchings, each with a weight of its own.

use super::shuffle::shuffle;
use rand::RngExt;
use rand::seq::index;
use rand_pcg::Pcg64Mcg;
use rounders::{Edge, Update, Weight};
use std::iter::{repeat_n, successors};

/// Up to this degree each layer is drawn freely, at a cost of one scan of a vertex's edges each.
const FREELY_DRAWN_DEGREE: usize = 32;

/// Weights x_min, 3·x_min, 9·x_min and so on, with an equal share of each load on each scale.
pub(super) fn mixed_scales(x_min: Weight) -> Vec<Weight> {
    let scales: Vec<u64> = successors(Some(x_min.units()), |units| Some(3 * units))
        .zip(1..)
        .take_while(|&(units, count)| units * count <= Weight::UNITS_IN_ONE)
        .map(|(units, _)| units)
        .collect();
    let share = Weight::UNITS_IN_ONE / scales.len() as u64;
    scales
        .into_iter()
        .flat_map(|units| repeat_n(Weight::from_units(units), (share / units) as usize))
        .collect()
}

/// Weights 1/2, 1/4 and so on down to x_min, one edge of each at a vertex.
pub(super) fn thin_tail(x_min: Weight) -> Vec<Weight> {
    (1..=Weight::FRACTION_BITS)
        .map(|level| Weight::from_units(Weight::UNITS_IN_ONE >> level))
        .take_while(|&weight| weight > x_min)
        .chain([x_min])
        .collect()
}

pub(super) fn draw(side: u32, layers: &[Weight], rng: &mut Pcg64Mcg) -> Vec<Update> {
    let degree = layers.len();
    let neighbours = if degree <= FREELY_DRAWN_DEGREE && 4 * degree <= side as usize {
        random_layers(side, degree, rng)
    } else {
        shifted_layers(side, degree, rng)
    };
    let mut x = Vec::with_capacity(neighbours.len());
    for (u, row) in (0..side).zip(neighbours.chunks(degree)) {
        let entry = |(&v, &weight): (&u32, _)| Update::new(Edge::new(u, side + v), weight);
        x.extend(row.iter().zip(layers).map(entry));
    }
    x
}

fn permutation(side: u32, rng: &mut Pcg64Mcg) -> Vec<u32> {
    let mut order: Vec<u32> = (0..side).collect();
    shuffle(&mut order, rng);
    order
}

/// Random permutations, with repeated edges swapped away. Row u lists u's neighbour in each.
fn random_layers(side: u32, degree: usize, rng: &mut Pcg64Mcg) -> Vec<u32> {
    let mut rows = vec![0; side as usize * degree];
    for layer in 0..degree {
        let mut partner = permutation(side, rng);
        let repeats = |u: usize, v: u32| rows[u * degree..][..layer].contains(&v);
        for u in 0..side as usize {
            while repeats(u, partner[u]) {
                let other = rng.random_range(0..side) as usize;
                if !repeats(other, partner[u]) {
                    partner.swap(u, other);
                }
            }
        }
        for (row, v) in rows.chunks_mut(degree).zip(partner) {
            row[layer] = v;
        }
    }
    rows
}

/// A circulant graph with random shifts and random names, which works at any density.
fn shifted_layers(side: u32, degree: usize, rng: &mut Pcg64Mcg) -> Vec<u32> {
    let shifts = index::sample(rng, side as usize, degree).into_vec();
    let (places, names) = (permutation(side, rng), permutation(side, rng));
    let names = &names;
    places
        .iter()
        .flat_map(|&place| {
            shifts.iter().map(move |shift| names[(place as usize + shift) % names.len()])
        })
        .collect()
}

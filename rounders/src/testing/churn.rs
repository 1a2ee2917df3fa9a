//! Random updates that keep x a fractional matching, with a plain model of x.

use crate::{Config, Edge, Update, Weight};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use std::collections::BTreeMap;

/// Sets of weights to draw from: short and endless binary expansions, and weights that round to 0.
pub(crate) const PALETTES: [&[f64]; 6] = [
    &[0.5, 0.25, 1.0],
    &[0.1, 1.0 / 3.0],
    &[1.0 / 16.0],
    &[0.7, 0.3, 0.01, 1e-4],
    &[1e-3, 1e-9],
    &[1e-300, 1e-13, 0.9],
];

pub(crate) struct Churn {
    pub(crate) config: Config,
    pub(crate) x: BTreeMap<Edge, Weight>,
    pub(crate) loads: Vec<u64>,
    palette: &'static [f64],
    pub(crate) rng: Pcg64Mcg,
}

impl Churn {
    /// Starts from up to `edges` random edges. Even seeds promise x_min.
    pub(crate) fn new(config: Config, palette: &'static [f64], edges: u32, seed: u64) -> Self {
        let x_min = Weight::new(palette.iter().copied().fold(1.0, f64::min)).unwrap();
        let config = if seed.is_multiple_of(2) { config.with_x_min(x_min) } else { config };
        let loads = vec![0; config.n as usize];
        let rng = Pcg64Mcg::seed_from_u64(seed);
        let mut churn =
            Self { config: config.with_seed(seed), x: BTreeMap::new(), loads, palette, rng };
        for _ in 0..edges {
            churn.raise();
        }
        churn
    }

    pub(crate) fn entries(&self) -> Vec<Update> {
        self.x.iter().map(|(&edge, &weight)| Update::new(edge, weight)).collect()
    }

    /// ‖x‖.
    pub(crate) fn norm(&self) -> f64 {
        Weight::mass(self.loads.iter().sum::<u64>() / 2)
    }

    fn random_pair(&mut self) -> Edge {
        let n = self.config.n;
        let u = self.rng.random_range(0..self.config.left.unwrap_or(n - 1));
        Edge::new(u, self.rng.random_range(self.config.left.unwrap_or(u + 1)..n))
    }

    /// Gives `edge` the weight `weight`, or deletes it if that would overload a vertex.
    pub(crate) fn set(&mut self, edge: Edge, weight: Weight) -> Update {
        let old = self.x.remove(&edge).unwrap_or_default().units();
        let ends = edge.ends().map(|end| end as usize);
        let fits =
            ends.iter().all(|&end| self.loads[end] - old + weight.units() <= Weight::UNITS_IN_ONE);
        let weight = if fits { weight } else { Weight::ZERO };
        ends.iter().for_each(|&end| self.loads[end] = self.loads[end] - old + weight.units());
        if !weight.is_zero() {
            self.x.insert(edge, weight);
        }
        Update::new(edge, weight)
    }

    fn random_weight(&mut self) -> Weight {
        Weight::new(self.palette[self.rng.random_range(0..self.palette.len())]).unwrap()
    }

    fn raise(&mut self) -> Update {
        let (edge, weight) = (self.random_pair(), self.random_weight());
        self.set(edge, weight)
    }

    /// An insertion, a new weight or a deletion; only deletions if `draining`.
    pub(crate) fn next(&mut self, draining: bool) -> Update {
        let pair = self.random_pair();
        let present = self.x.range(pair..).chain(&self.x).next().map(|(&edge, _)| edge);
        let weight = self.random_weight();
        match (present, if draining { 0 } else { self.rng.random_range(0..5) }) {
            (Some(edge), 0) => self.set(edge, Weight::ZERO),
            (Some(edge), 1) => self.set(edge, weight),
            _ => self.set(pair, weight),
        }
    }
}

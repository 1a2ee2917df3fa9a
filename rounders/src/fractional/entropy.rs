//! Entropy regularization, solved by Sinkhorn's sweeps.
//!
//! For y ≥ 0 let z_uv = exp((1 − y_u − y_v)/γ). The dual g(y) = Σ y_v + γ Σ z_e is at least
//! (1 + γ)μ. A sweep minimizes it over one side and then the other, and deleting e lowers it by
//! γz_e ≥ γx_e. As y is kept, each phase lowers g by a factor 1 − Ω(γε), which bounds the phases.

use super::solver::{Entry, Solver};
use crate::{Config, Counter, Error, Vertex, Weight};

/// Below this the sweeps of one phase, of order ε⁻² log m, run into the millions.
const LEAST_EPSILON: f64 = 1.0 / 2048.0;
/// Sweeps only multiply; y is brought up to date when a scale leaves [1/MAX_SCALE, MAX_SCALE].
const MAX_SCALE: f64 = 1e20;
/// An exponent below which z_e stays negligible under any scales.
const NEGLIGIBLE: f64 = -150.0;
/// Keeps the bound and the loads on the safe side of rounding errors.
const MARGIN: f64 = 1e-9;
/// Testing whether x is good enough costs about as much as two sweeps.
const SWEEPS_BETWEEN_TESTS: u32 = 8;

/// The factor exp((y_v before − y_v now)/γ) on the edges at a vertex.
#[derive(Clone, Copy, Debug, Default)]
struct Scale {
    now: f64,
    /// The scale at which y_v = 0.
    most: f64,
    /// The load of the vertex, without its own scale.
    sum: f64,
}

impl Scale {
    /// Brings the load as near 1 as y_v ≥ 0 allows, and says whether the scale is still in range.
    #[inline]
    fn balance(&mut self, sum: f64) -> bool {
        self.now = self.most.min(1.0 / sum);
        1.0 / MAX_SCALE < self.now && self.now < MAX_SCALE
    }
}

pub(super) struct Entropy {
    epsilon: f64,
    gamma: f64,
    y: Vec<f64>,
    scales: Vec<Scale>,
    /// The left vertices that have edges, each with its degree, and the right ones.
    rows: Vec<(Vertex, u32)>,
    columns: Vec<Vertex>,
    /// Each edge's right end, and its z before the scales.
    heads: Vec<Vertex>,
    kernel: Vec<f64>,
    sweeps: u64,
    work: u64,
}

impl Entropy {
    pub(super) fn new(config: &Config, edges: usize) -> Result<Self, Error> {
        super::interface::check_epsilon(config.epsilon, LEAST_EPSILON)?;
        Ok(Self {
            epsilon: config.epsilon,
            gamma: config.epsilon / (4.0 * libm::log(2.0 * edges.max(1) as f64)),
            y: vec![0.5; config.n as usize],
            scales: vec![Scale::default(); config.n as usize],
            rows: Vec::new(),
            columns: (config.left.unwrap_or(0)..config.n).collect(),
            heads: Vec::new(),
            kernel: Vec::new(),
            sweeps: 0,
            work: 0,
        })
    }

    fn load(&mut self, entries: &[Entry]) {
        let rows = entries.chunk_by(|a, b| a.edge.u() == b.edge.u());
        self.rows = rows.map(|row| (row[0].edge.u(), row.len() as u32)).collect();
        self.heads = entries.iter().map(|entry| entry.edge.v()).collect();
        self.columns.iter().for_each(|&v| self.scales[v as usize].sum = 0.0);
        self.heads.iter().for_each(|&v| self.scales[v as usize].sum += 1.0);
        self.columns.retain(|&v| self.scales[v as usize].sum > 0.0);
        self.work += entries.len() as u64;
    }

    fn vertices(&self) -> impl Iterator<Item = usize> + '_ {
        self.rows.iter().map(|row| row.0).chain(self.columns.iter().copied()).map(|v| v as usize)
    }

    fn pass_over_graph(&mut self) {
        self.work += (self.heads.len() + self.rows.len() + self.columns.len()) as u64;
    }

    /// Computes z from y, and sets all scales to 1. `libm` gives the same bits on every machine.
    fn reset_scales(&mut self, entries: &[Entry]) {
        let z = |entry: &Entry| {
            let [y_u, y_v] = entry.edge.ends().map(|end| self.y[end as usize]);
            let exponent = (1.0 - y_u - y_v) / self.gamma;
            if exponent < NEGLIGIBLE { 0.0 } else { libm::exp(exponent) }
        };
        self.kernel = entries.iter().map(z).collect();
        for v in self.vertices().collect::<Vec<_>>() {
            let most = libm::exp(self.y[v] / self.gamma).min(MAX_SCALE);
            self.scales[v] = Scale { now: 1.0, most, sum: 0.0 };
        }
        self.pass_over_graph();
    }

    fn current_y(&self, v: usize) -> f64 {
        (self.y[v] - self.gamma * libm::log(self.scales[v].now)).max(0.0)
    }

    fn absorb_scales(&mut self) {
        for v in self.vertices().collect::<Vec<_>>() {
            self.y[v] = self.current_y(v);
        }
    }

    /// Balances the left side and then the right. Says whether all scales are still in range.
    fn sweep(&mut self) -> bool {
        let Self { rows, columns, heads, kernel, scales, .. } = self;
        let (mut in_range, mut start) = (true, 0);
        for &(u, degree) in rows.iter() {
            let row = start..start + degree as usize;
            start = row.end;
            let edges = heads[row.clone()].iter().zip(&kernel[row]);
            let sum = edges.clone().map(|(&v, z)| z * scales[v as usize].now).sum();
            in_range &= scales[u as usize].balance(sum);
            let scale = scales[u as usize].now;
            edges.for_each(|(&v, z)| scales[v as usize].sum += z * scale);
        }
        for &v in columns.iter() {
            let scale = &mut scales[v as usize];
            let sum = std::mem::take(&mut scale.sum);
            in_range &= scale.balance(sum);
        }
        self.sweeps += 1;
        self.pass_over_graph();
        in_range
    }

    /// Writes x_uv = z_uv / max(1, z(u)) to `entries`, and gives ‖x‖ and U = g(y)/(1 + γ).
    /// Weights that together are below ε/8 are dropped, to give the rounder a useful x_min.
    fn read(&mut self, entries: &mut [Entry]) -> (f64, f64) {
        let least = self.epsilon / 8.0 / entries.len() as f64;
        let (mut norm, mut total_z, mut start) = (0, 0.0, 0);
        for &(u, degree) in &self.rows {
            let row = start..start + degree as usize;
            start = row.end;
            let scale = self.scales[u as usize].now;
            let z = |e: usize| self.kernel[e] * scale * self.scales[self.heads[e] as usize].now;
            let load: f64 = row.clone().map(z).sum();
            let shrink = (1.0 - MARGIN) / load.max(1.0);
            total_z += load;
            for e in row {
                let x = z(e) * shrink;
                let units = if x < least { 0 } else { (x * Weight::UNITS_IN_ONE as f64) as u64 };
                entries[e].units = units;
                norm += units;
            }
        }
        let dual = self.vertices().map(|v| self.current_y(v)).sum::<f64>() + self.gamma * total_z;
        self.pass_over_graph();
        (Weight::mass(norm), (1.0 + MARGIN) * dual / (1.0 + self.gamma))
    }
}

impl Solver for Entropy {
    fn solve(&mut self, entries: &mut [Entry]) -> f64 {
        self.load(entries);
        self.reset_scales(entries);
        loop {
            let in_range = (0..SWEEPS_BETWEEN_TESTS).all(|_| self.sweep());
            let (norm, bound) = self.read(entries);
            if norm >= (1.0 - self.epsilon / 2.0) * bound {
                self.absorb_scales();
                return bound;
            }
            if !in_range {
                self.absorb_scales();
                self.reset_scales(entries);
            }
        }
    }

    fn work(&self) -> u64 {
        self.work
    }

    fn counters(&self) -> Vec<Counter> {
        vec![Counter::Total("sweeps", self.sweeps)]
    }
}

//! Congestion balancing.

use super::flow::{Network, Pipe, UNREACHED};
use super::solver::{Entry, Solver};
use crate::{Config, Counter, Edge, Weight};

const ONE: u64 = Weight::UNITS_IN_ONE;

/// Within an *epoch* it keeps a target T ≥ μ, and capacities under which a flow of (1 − 4η)T
/// exists, for η = ε/5. The epoch ends when μ may have fallen below (1 − 2η)T.
pub(super) struct Congestion {
    eta: f64,
    /// ⌈1/η⌉: the most forward edges on an augmenting path.
    k: u32,
    network: Network,
    edges: Vec<Edge>,
    /// x, under the capacities κ.
    balanced: Vec<Pipe>,
    /// A flow under unit capacities: the matching that tells when an epoch is over.
    integral: Vec<Pipe>,
    target: f64,
    epochs: u64,
    doublings: u64,
}

fn value(pipes: &[Pipe]) -> f64 {
    Weight::mass(pipes.iter().map(|pipe| pipe.flow).sum())
}

impl Congestion {
    pub(super) fn new(config: &Config) -> Self {
        let eta = config.epsilon / 5.0;
        Self {
            eta,
            k: (1.0 / eta).ceil() as u32,
            network: Network::new(config.n, config.left.unwrap_or(0)),
            edges: Vec::new(),
            balanced: Vec::new(),
            integral: Vec::new(),
            target: f64::INFINITY,
            epochs: 0,
            doublings: 0,
        }
    }

    /// Begins an epoch unless some matching still has (1 − 2η)T edges.
    fn check_target(&mut self) {
        self.integral.resize(self.edges.len(), Pipe { flow: 0, capacity: ONE });
        self.network.adopt(&self.edges, &self.integral);
        let maximum = self.network.augment(&mut self.integral, self.k);
        let size = value(&self.integral);
        if size < (1.0 - 2.0 * self.eta) * self.target {
            self.target = if maximum { size } else { size / (1.0 - self.eta) };
            // The analysis needs only that the capacities start with a sum of at most T.
            let share = (self.target / self.edges.len() as f64 * ONE as f64) as u64;
            let capacity = 1 << share.clamp(1, ONE).ilog2();
            self.balanced = vec![Pipe { flow: 0, capacity }; self.edges.len()];
            self.epochs += 1;
        }
    }

    /// The last layer on the source's side of a sparse cut. If the search was cut short, it is the
    /// layer of right vertices from which the least flow could be sent back.
    fn last_layer_of_cut(&self, maximum: bool) -> u32 {
        if maximum {
            return UNREACHED - 1;
        }
        let mut sent_back = vec![0; self.k as usize];
        for (edge, pipe) in self.edges.iter().zip(&self.balanced) {
            let [u, v] = edge.ends().map(|end| self.network.layer(end));
            if v != UNREACHED && u == v + 1 {
                sent_back[v as usize / 2] += pipe.flow;
            }
        }
        (0..self.k).min_by_key(|&i| sent_back[i as usize]).map_or(0, |i| 2 * i + 1)
    }

    /// Doubles the capacities below 1 across the cut, and gives their number.
    fn double_across(&mut self, last_layer: u32) -> usize {
        let mut doubled = 0;
        for (edge, pipe) in self.edges.iter().zip(&mut self.balanced) {
            let [u, v] = edge.ends().map(|end| self.network.layer(end));
            if u <= last_layer && v > last_layer && pipe.capacity < ONE {
                pipe.capacity *= 2;
                doubled += 1;
            }
        }
        self.network.work += 2 * self.edges.len() as u64;
        self.doublings += 1;
        doubled
    }
}

impl Solver for Congestion {
    fn forget(&mut self, entries: &[Entry]) {
        for pipes in [&mut self.balanced, &mut self.integral] {
            let mut entries = entries.iter();
            pipes.retain(|_| entries.next().is_some_and(|entry| entry.present));
        }
    }

    fn solve(&mut self, entries: &mut [Entry]) -> f64 {
        self.edges = entries.iter().map(|entry| entry.edge).collect();
        self.network.load(&self.edges);
        self.check_target();
        self.network.adopt(&self.edges, &self.balanced);
        loop {
            let maximum = self.network.augment(&mut self.balanced, self.k);
            if value(&self.balanced) >= (1.0 - 4.0 * self.eta) * self.target {
                break;
            }
            let doubled = self.double_across(self.last_layer_of_cut(maximum));
            // The cut has capacity below (1 − 3η)T, and a matching of (1 − 2η)T edges crosses it.
            assert!(doubled as f64 >= self.eta * self.target, "a sparse cut has edges to double");
        }
        for (entry, pipe) in entries.iter_mut().zip(&self.balanced) {
            entry.units = pipe.flow;
        }
        self.target
    }

    fn work(&self) -> u64 {
        self.network.work
    }

    fn counters(&self) -> Vec<Counter> {
        vec![Counter::Total("epochs", self.epochs), Counter::Total("doublings", self.doublings)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::graph_oracle::{random_edges, rng};
    use rand::RngExt;

    /// At the proper k a search is almost never cut short, so this one runs at k = 2.
    #[test]
    fn a_search_cut_short_still_gives_a_sparse_cut() {
        let mut rng = rng(3);
        let mut cut_short = 0;
        for _ in 0..300 {
            let mut solver =
                Congestion { k: 2, ..Congestion::new(&Config::bipartite(80, 40, 0.5)) };
            solver.edges = random_edges(&mut rng, 80, Some(40), 160);
            let mut pipe = || Pipe { flow: 0, capacity: ONE >> rng.random_range(0..3) };
            solver.balanced = solver.edges.iter().map(|_| pipe()).collect();
            solver.network.load(&solver.edges);
            let maximum = solver.network.augment(&mut solver.balanced, 2);
            cut_short += usize::from(!maximum);

            let last_layer = solver.last_layer_of_cut(maximum);
            let inside = |vertex| solver.network.layer(vertex) <= last_layer;
            let has_edge = |&v: &u32| solver.edges.iter().any(|edge| edge.ends().contains(&v));
            let vertices = (0..80).filter(has_edge).filter(|&v| inside(v) == (v >= 40)).count();
            let crossing = solver.edges.iter().zip(&solver.balanced);
            let crossing = crossing.filter(|(edge, _)| inside(edge.u()) && !inside(edge.v()));
            let cut = vertices as f64 + Weight::mass(crossing.map(|(_, pipe)| pipe.capacity).sum());
            let flow = value(&solver.balanced);
            assert!(flow <= cut && cut <= if maximum { flow } else { 1.5 * flow });
        }
        assert!(cut_short > 50);
    }
}

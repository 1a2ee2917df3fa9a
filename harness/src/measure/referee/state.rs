//! The referee's own x and M.

use super::weights::Weights;
use crate::model::{Fault, Status};
use prefetch_index::prefetch_index;
use rounders::{Change, Config, Edge, Update, Vertex, Weight};

/// How far ahead, in a long list of edges, the memory is asked for.
const AHEAD: usize = 24;
/// The mate of a free vertex.
const NOBODY: Vertex = Vertex::MAX;

pub(crate) struct State {
    config: Config,
    weights: Weights,
    /// x(v) in units. Empty when the input is a graph.
    loads: Vec<u64>,
    norm: u128,
    /// Σ x_e², in units squared.
    squares: u128,
    /// Σ x_e over M, in units.
    matched_units: u64,
    mates: Vec<Vertex>,
    matching_size: usize,
}

impl State {
    pub(super) fn new(
        config: &Config,
        fractional: bool,
        initial: &[Update],
    ) -> Result<Self, Fault> {
        config.check().map_err(|error| Fault::new(Status::InvalidInput, error.to_string()))?;
        let n = config.n as usize;
        let mut state = Self {
            config: config.clone(),
            weights: Weights::with_capacity(initial.len()),
            loads: vec![0; if fractional { n } else { 0 }],
            norm: 0,
            squares: 0,
            matched_units: 0,
            mates: vec![NOBODY; n],
            matching_size: 0,
        };
        for (at, &entry) in initial.iter().enumerate() {
            if let Some(soon) = initial.get(at + AHEAD) {
                state.prefetch_weight(soon.edge);
            }
            state.set(entry)?;
        }
        Ok(state)
    }

    /// Asks for the memory that an update to `edge` will need, and does not wait for it.
    pub(crate) fn prefetch_weight(&self, edge: Edge) {
        self.weights.prefetch(edge);
        edge.ends().into_iter().for_each(|end| prefetch_index(&self.loads, end as usize));
    }

    /// The same for `edge` entering or leaving M.
    pub(crate) fn prefetch_mates(&self, edge: Edge) {
        self.weights.prefetch(edge);
        edge.ends().into_iter().for_each(|end| prefetch_index(&self.mates, end as usize));
    }

    /// Sets a weight if x stays a fractional matching, and gives the weight before.
    pub(super) fn set(&mut self, Update { edge, weight }: Update) -> Result<Weight, Fault> {
        let invalid =
            |cause: &str| Err(Fault::new(Status::InvalidInput, format!("edge {edge} {cause}")));
        let crosses = self.config.left.is_none_or(|left| edge.u() < left && left <= edge.v());
        if edge.v() >= self.config.n || edge.u() == edge.v() || !crosses {
            return invalid("cannot be in this graph");
        }
        if !weight.is_zero() && self.config.x_min.is_some_and(|x_min| weight < x_min) {
            return invalid("is lighter than x_min");
        }
        let was_matched = self.matching_size > 0 && self.is_matched(edge);
        let old = self.weights.set(Update::new(edge, weight));
        let (before, after) = (u128::from(old.units()), u128::from(weight.units()));
        self.norm = self.norm + after - before;
        self.squares = self.squares + after * after - before * before;
        if was_matched {
            self.matched_units = self.matched_units + weight.units() - old.units();
        }
        for end in edge.ends() {
            let Some(load) = self.loads.get_mut(end as usize) else { break };
            *load = *load + weight.units() - old.units();
            if *load > Weight::UNITS_IN_ONE {
                return invalid("overloads a vertex");
            }
        }
        Ok(old)
    }

    /// Changes M if it stays a matching.
    pub(super) fn apply(&mut self, change: Change) -> Result<(), Fault> {
        let edge = change.edge();
        let invalid = |cause: String| {
            Err(Fault::new(Status::InvalidMatching, format!("edge {edge} {cause}")))
        };
        if edge.v() >= self.config.n || edge.u() == edge.v() {
            return invalid("cannot be in this graph".to_owned());
        }
        let added = matches!(change, Change::Added(_));
        if !added && !self.is_matched(edge) {
            return invalid("was removed from M, but was not in it".to_owned());
        }
        if added && let Some(end) = edge.ends().into_iter().find(|&end| self.mate(end).is_some()) {
            return invalid(format!("was added to M, but vertex {end} is already matched"));
        }
        for end in edge.ends() {
            self.mates[end as usize] = if added { edge.other(end) } else { NOBODY };
        }
        self.matching_size = if added { self.matching_size + 1 } else { self.matching_size - 1 };
        Ok(())
    }

    /// Takes in the weights of the `net` changes that were applied, and checks that M is still
    /// in the support. Apart from those, only the edge that was `updated` can have left it.
    pub(super) fn weigh(&mut self, net: &[Change], updated: Option<Edge>) -> Result<(), Fault> {
        let outside = |edge: Edge| {
            let detail = format!("edge {edge} is in M, but not in the support");
            Err(Fault::new(Status::InvalidMatching, detail))
        };
        for (at, &change) in net.iter().enumerate() {
            if let Some(soon) = net.get(at + AHEAD) {
                self.weights.prefetch(soon.edge());
            }
            let weight = self.weights.get(change.edge());
            match change {
                Change::Removed(_) => self.matched_units -= weight.units(),
                Change::Added(edge) if weight.is_zero() => return outside(edge),
                Change::Added(_) => self.matched_units += weight.units(),
            }
        }
        updated
            .filter(|&edge| self.is_matched(edge) && !self.has_edge(edge))
            .map_or(Ok(()), outside)
    }

    pub(super) fn is_matched(&self, edge: Edge) -> bool {
        self.mate(edge.u()) == Some(edge.v())
    }

    pub(crate) fn mate(&self, vertex: Vertex) -> Option<Vertex> {
        Some(self.mates[vertex as usize]).filter(|&mate| mate != NOBODY)
    }

    /// The edges of M in order. Takes O(n) time.
    pub(crate) fn matching(&self) -> Vec<Edge> {
        let pairs = (0..).zip(&self.mates).filter(|&(u, &v)| u < v && v != NOBODY);
        pairs.map(|(u, &v)| Edge::new(u, v)).collect()
    }

    pub(crate) fn matching_size(&self) -> usize {
        self.matching_size
    }

    pub(super) fn has_edge(&self, edge: Edge) -> bool {
        !self.weights.get(edge).is_zero()
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.weights.edges()
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.weights.len()
    }

    /// Σ x_e over M, divided by what a fair draw would give, Σ x_e². `None` for a graph, and
    /// while x is zero.
    pub(crate) fn fidelity(&self) -> Option<f64> {
        let is_defined = !self.loads.is_empty() && self.squares > 0;
        let matched = self.matched_units as f64 * Weight::UNITS_IN_ONE as f64;
        is_defined.then(|| matched / self.squares as f64)
    }

    /// Whether x has had more than one weight so far. `None` for a graph.
    pub(crate) fn weights_differ(&self) -> Option<bool> {
        (!self.loads.is_empty()).then(|| self.weights.have_differed())
    }

    /// ‖x‖. For a graph, the number of edges.
    pub(crate) fn norm(&self) -> f64 {
        self.norm as f64 / Weight::UNITS_IN_ONE as f64
    }
}

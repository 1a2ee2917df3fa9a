//! The referee's own x and M.

use crate::model::{Fault, Status};
use rounders::{Change, Config, Edge, Update, Vertex, Weight};
use rustc_hash::FxHashMap;

pub(crate) struct State {
    config: Config,
    weights: FxHashMap<Edge, Weight>,
    /// x(v) in units. Empty when the input is a graph.
    loads: Vec<u64>,
    norm: u128,
    mates: Vec<Option<Vertex>>,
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
            weights: FxHashMap::with_capacity_and_hasher(initial.len(), Default::default()),
            loads: vec![0; if fractional { n } else { 0 }],
            norm: 0,
            mates: vec![None; n],
            matching_size: 0,
        };
        for &entry in initial {
            state.set(entry)?;
        }
        Ok(state)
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
        let old = if weight.is_zero() {
            self.weights.remove(&edge)
        } else {
            self.weights.insert(edge, weight)
        };
        let old = old.unwrap_or_default();
        self.norm = self.norm + u128::from(weight.units()) - u128::from(old.units());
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
            self.mates[end as usize] = added.then(|| edge.other(end));
        }
        self.matching_size = if added { self.matching_size + 1 } else { self.matching_size - 1 };
        Ok(())
    }

    /// Checks that each of `edges` that is in M is in the support.
    pub(super) fn check_in_support(
        &self,
        mut edges: impl Iterator<Item = Edge>,
    ) -> Result<(), Fault> {
        match edges.find(|&edge| self.is_matched(edge) && !self.weights.contains_key(&edge)) {
            Some(edge) => Err(Fault::new(
                Status::InvalidMatching,
                format!("edge {edge} is in M, but not in the support"),
            )),
            None => Ok(()),
        }
    }

    fn is_matched(&self, edge: Edge) -> bool {
        self.mate(edge.u()) == Some(edge.v())
    }

    pub(crate) fn mate(&self, vertex: Vertex) -> Option<Vertex> {
        self.mates[vertex as usize]
    }

    /// The edges of M in order. Takes O(n) time.
    pub(crate) fn matching(&self) -> Vec<Edge> {
        let pairs = (0..).zip(&self.mates).filter_map(|(u, &mate)| Some((u, mate?)));
        pairs.filter(|(u, v)| u < v).map(|(u, v)| Edge::new(u, v)).collect()
    }

    pub(crate) fn matching_size(&self) -> usize {
        self.matching_size
    }

    pub(super) fn has_edge(&self, edge: Edge) -> bool {
        self.weights.contains_key(&edge)
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.weights.keys().copied()
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.weights.len()
    }

    /// ‖x‖. For a graph, the number of edges.
    pub(crate) fn norm(&self) -> f64 {
        self.norm as f64 / Weight::UNITS_IN_ONE as f64
    }
}

//! Robust fractional matchings (Definition 7.1): computed once a phase, then only worn down.

use super::congestion::Congestion;
use super::entropy::Entropy;
use super::solver::{Entry, Solver};
use super::{FractionalMatching, Step};
use crate::structures::graph::{first_edges, is_insertion};
use crate::{Config, Counter, Edge, Error, Update, Weight};
use std::cell::RefCell;
use std::ops::Range;

/// A fractional matching with ‖x‖ ≥ (1 − ε)μ in a bipartite graph under deletions.
///
/// A phase begins with a bound U ≥ μ and an x that is spread out, so that it takes many deletions
/// to wear it down. It ends when ‖x‖ < (1 − ε)U.
///
/// ```
/// use rounders::fractional::{FractionalMatching, Robust};
/// use rounders::{Config, Edge, Update, Weight};
///
/// // 0 ─ 2
/// //   ╳
/// // 1 ─ 3
/// let cycle = [(0, 2), (0, 3), (1, 2), (1, 3)].map(|(u, v)| Update::insert(Edge::new(u, v)));
/// for new in [Robust::congestion, Robust::entropy] {
///     let mut x = new(&Config::bipartite(4, 2, 0.1), &cycle)?;
///     x.update(Update::delete(Edge::new(0, 2)))?;
///     assert!(Weight::mass(x.norm()) >= 0.9 * 2.0);
/// }
/// # Ok::<(), rounders::Error>(())
/// ```
pub struct Robust {
    config: Config,
    solver: Box<dyn Solver>,
    /// The edges that were present when the phase began, in order.
    entries: Vec<Entry>,
    /// Where each left vertex's entries lie. For one that has none, any stretch will do.
    rows: Vec<Range<u32>>,
    norm: u64,
    least_norm: u64,
    x_min: Weight,
    change: Option<Update>,
    /// Positions in `entries`, the heaviest last. It is filled only if an adversary asks.
    by_weight: RefCell<Vec<u32>>,
    work: u64,
}

impl Robust {
    /// Congestion balancing, after Bernstein, Probst Gutenberg and Saranurak.
    ///
    /// x is a flow under capacities that start small and are doubled only across a bottleneck.
    /// There are O(ε⁻³ log² n) phases. Blocking flows are found by depth-first search, which may
    /// cost a factor 1/ε over their total time of O(m ε⁻⁴ log³ n).
    pub fn congestion(config: &Config, graph: &[Update]) -> Result<Self, Error> {
        let edges = sorted_edges(config, graph)?;
        Ok(Self::new(config, Box::new(Congestion::new(config)), edges))
    }

    /// Entropy regularization, after Jambulapati, Jin, Sidford and Tian.
    ///
    /// x nearly maximizes its norm plus a multiple of its entropy. There are O(ε⁻² log² n) phases.
    /// The solver is Sinkhorn's and not theirs, so their total time is not inherited.
    pub fn entropy(config: &Config, graph: &[Update]) -> Result<Self, Error> {
        let edges = sorted_edges(config, graph)?;
        Ok(Self::new(config, Box::new(Entropy::new(config, edges.len())?), edges))
    }

    fn new(config: &Config, solver: Box<dyn Solver>, edges: Vec<Edge>) -> Self {
        let mut robust = Self {
            config: config.clone(),
            solver,
            entries: edges.iter().map(|&edge| Entry { edge, units: 0, present: true }).collect(),
            rows: vec![0..0; config.left.unwrap_or(0) as usize],
            norm: 0,
            least_norm: 0,
            x_min: Weight::ONE,
            change: None,
            by_weight: RefCell::default(),
            work: 0,
        };
        robust.begin_phase();
        robust
    }

    fn begin_phase(&mut self) {
        self.work += self.entries.len() as u64;
        self.solver.forget(&self.entries);
        self.entries.retain(|entry| entry.present);
        self.by_weight.get_mut().clear();
        let bound =
            if self.entries.is_empty() { 0.0 } else { self.solver.solve(&mut self.entries) };
        self.least_norm =
            ((1.0 - self.config.epsilon) * bound * Weight::UNITS_IN_ONE as f64).ceil() as u64;
        let weights = self.entries.iter().map(|entry| entry.units).filter(|&units| units > 0);
        self.norm = weights.clone().sum();
        self.x_min = weights.min().map_or(Weight::ONE, Weight::from_units);
        let mut start = 0;
        for row in self.entries.chunk_by(|a, b| a.edge.u() == b.edge.u()) {
            let end = start + row.len() as u32;
            self.rows[row[0].edge.u() as usize] = std::mem::replace(&mut start, end)..end;
            self.work += 1 + row.len() as u64;
        }
    }

    fn find(&mut self, edge: Edge) -> Option<&mut Entry> {
        let Range { start, end } = self.rows[edge.u() as usize];
        let entries = self.entries.get_mut(start as usize..end as usize)?;
        let position = entries.binary_search_by_key(&edge, |entry| entry.edge).ok()?;
        Some(&mut entries[position]).filter(|entry| entry.present)
    }
}

fn sorted_edges(config: &Config, graph: &[Update]) -> Result<Vec<Edge>, Error> {
    config.left.ok_or(Error::NeedsBipartite)?;
    let mut edges = first_edges(config, graph)?;
    edges.sort_unstable();
    match edges.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(Error::RepeatedEdge { edge: pair[0] }),
        None => Ok(edges),
    }
}

impl FractionalMatching for Robust {
    fn update(&mut self, update: Update) -> Result<Step, Error> {
        let inserting = is_insertion(&self.config, update)?;
        let lost = match self.find(update.edge) {
            None if inserting => return Err(Error::DeletionsOnly { edge: update.edge }),
            Some(entry) if !inserting => {
                entry.present = false;
                std::mem::take(&mut entry.units)
            }
            _ => 0,
        };
        self.work += 1;
        self.norm -= lost;
        self.change = (lost > 0).then_some(update);
        if lost == 0 || self.norm >= self.least_norm {
            return Ok(Step::Adjusted);
        }
        self.begin_phase();
        Ok(Step::NewPhase)
    }

    fn changes(&self) -> &[Update] {
        self.change.as_slice()
    }

    fn entries(&self) -> Vec<Update> {
        let support = self.entries.iter().filter(|entry| entry.units > 0);
        support.map(|entry| Update::new(entry.edge, Weight::from_units(entry.units))).collect()
    }

    fn norm(&self) -> u64 {
        self.norm
    }

    fn x_min(&self) -> Weight {
        self.x_min
    }

    fn work(&self) -> u64 {
        self.work + self.solver.work()
    }

    fn heaviest(&self, _pick: u64) -> Option<Edge> {
        let entry = |position: u32| self.entries[position as usize];
        let mut order = self.by_weight.borrow_mut();
        if order.is_empty() {
            order.extend(0..self.entries.len() as u32);
            order.sort_by_key(|&position| entry(position).units);
        }
        while order.pop_if(|&mut position| !entry(position).present).is_some() {}
        order.last().map(|&position| entry(position).edge)
    }

    fn counters(&self) -> Vec<Counter> {
        self.solver.counters()
    }
}

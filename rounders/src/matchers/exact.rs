//! Maximum matchings, kept by repairing Edmonds' forest.

use super::karp_sipser;
use crate::search::edmonds::Forest;
use crate::search::phases::{Goal, Phases};
use crate::structures::graph::{Adjacency, Graph};
use crate::{Config, DynamicMatching, Edge, Error, Matching, Update, Vertex};

/// How many times the size of a bipartite graph the forest may work before Hopcroft–Karp takes over.
const FOREST_PASSES: u64 = 16;

/// A maximum matching in any graph, brought up to date whenever it is read.
///
/// It keeps the alternating forest that proves M maximum. An update costs O(1) unless it extends
/// a tree or takes an edge from one, and then a read regrows only the trees concerned: near-linear
/// time at worst. After many unread updates a read takes O(m√n) time in a bipartite graph, by
/// Hopcroft–Karp, and near-linear time for each augmenting path in a general one.
///
/// ```
/// use rounders::matchers::Exact;
/// use rounders::{Config, DynamicMatching, Edge, Update};
///
/// // 0 ─ 1      A triangle has one matched edge, and a pendant edge at 2 makes it two.
/// //  ╲ ╱
/// //   2 ┄ 3
/// let triangle = [(0, 2), (1, 2), (0, 1)].map(|(u, v)| Update::insert(Edge::new(u, v)));
/// let mut exact = Exact::new(&Config::general(4, 0.5), &triangle)?;
/// assert_eq!(exact.matching().len(), 1);
/// exact.update(Update::insert(Edge::new(2, 3)))?;
/// assert_eq!(exact.matching().len(), 2);
/// # Ok::<(), rounders::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Exact {
    graph: Graph,
    matching: Matching,
    forest: Forest,
    /// The edges that have come or gone since M was last maximum.
    unread: usize,
    work: u64,
}

impl Exact {
    /// Finds a maximum matching of `graph`.
    pub fn new(config: &Config, graph: &[Update]) -> Result<Self, Error> {
        config.check_constants()?;
        let graph = Graph::new(config, graph)?;
        let (matching, forest) = (Matching::new(config.n), Forest::new(config.n));
        let mut exact = Self { work: 3 * graph.len() as u64, graph, matching, forest, unread: 0 };
        exact.replant();
        exact.settle();
        Ok(exact)
    }

    /// A set A that proves M maximum by the Tutte–Berge formula: G − A has n − 2|M| + |A|
    /// components of odd size.
    pub fn barrier(&mut self) -> Vec<Vertex> {
        self.settle();
        self.forest.inner_vertices()
    }

    /// Makes an update, and says whether it changed the graph. M stays a matching.
    #[inline]
    fn apply(&mut self, update: Update) -> Result<bool, Error> {
        let changed = self.graph.apply(update)?;
        self.matching.clear_changes();
        self.work += 3;
        self.unread += usize::from(changed);
        if changed && update.weight.is_zero() {
            self.forest.delete(&mut self.matching, update.edge);
        } else if changed {
            self.forest.insert(&mut self.matching, update.edge);
        }
        Ok(changed)
    }

    #[inline]
    fn settle(&mut self) {
        let mostly_new = 4 * self.unread > self.graph.len() + self.graph.config().n as usize;
        if mostly_new {
            self.replant();
        }
        self.forest.grow(&self.graph, &mut self.matching, |_| false);
        self.unread = 0;
    }

    /// Enlarges M in bulk, and starts the forest afresh.
    fn replant(&mut self) {
        self.fell_all();
        self.work += karp_sipser::extend(&self.graph, &mut self.matching);
        self.plant_all();
        let Some(left) = self.graph.config().left else { return };
        // The forest searches from both sides and is usually faster, but only phases are bounded.
        let budget = FOREST_PASSES * (self.graph.len() as u64 + u64::from(self.graph.config().n));
        if !self.forest.grow_within(&self.graph, &mut self.matching, |_| false, budget) {
            self.finish_by_phases(left);
        }
    }

    fn finish_by_phases(&mut self, left: u32) {
        self.fell_all();
        let edges_at = |u| self.graph.neighbours(u).iter().map(move |&v| Edge::new(u, v));
        let mut phases = Phases::new(left);
        phases.load((0..left).flat_map(edges_at));
        phases.augment(&mut self.matching, Goal::MAXIMUM);
        self.work += phases.work();
        self.plant_all();
    }

    fn fell_all(&mut self) {
        (0..self.graph.config().n).for_each(|vertex| self.forest.fell(vertex));
    }

    fn plant_all(&mut self) {
        let n = self.graph.config().n;
        for vertex in (0..n).filter(|&vertex| self.matching.mate(vertex).is_none()) {
            self.forest.plant(vertex);
        }
        self.work += u64::from(n);
    }
}

impl DynamicMatching for Exact {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        self.apply(update).map(drop)
    }

    fn matching(&mut self) -> &Matching {
        self.settle();
        &self.matching
    }

    fn work(&self) -> u64 {
        self.work + self.forest.work()
    }
}

/// Keeps |M| ≥ (1 − ε)μ in any graph by the lazy scheme of Gupta and Peng.
///
/// An insertion raises μ by at most 1, so a maximum matching is needed only after about εμ
/// updates, and [`Exact`] finds it from the last one. It searches the whole graph, not their core
/// subgraph, and so does not inherit their O(√m/ε²) time an update.
///
/// ```
/// use rounders::matchers::PeriodicExact;
/// use rounders::{Config, DynamicMatching, Edge, Update};
///
/// // 0 ─ 1 ─ 2 ─ 3 ─ 0
/// let cycle = [(0, 1), (1, 2), (2, 3), (3, 0)].map(|(u, v)| Update::insert(Edge::new(u, v)));
/// let mut matcher = PeriodicExact::new(&Config::general(4, 0.25), &cycle)?;
/// let matched = matcher.matching().edges().next().unwrap();
/// matcher.update(Update::delete(matched))?;
/// assert_eq!(matcher.matching().len(), 2);
/// # Ok::<(), rounders::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PeriodicExact {
    exact: Exact,
    /// μ at the last recomputation, plus the insertions since.
    most: usize,
    recomputations: u64,
}

impl PeriodicExact {
    /// Finds a maximum matching of `graph`.
    pub fn new(config: &Config, graph: &[Update]) -> Result<Self, Error> {
        let exact = Exact::new(config, graph)?;
        Ok(Self { most: exact.matching.len(), exact, recomputations: 0 })
    }
}

impl DynamicMatching for PeriodicExact {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        let changed = self.exact.apply(update)?;
        self.most += usize::from(changed && !update.weight.is_zero());
        let shortfall = self.most - self.exact.matching.len();
        if shortfall as f64 > self.exact.graph.config().epsilon * self.most as f64 {
            self.most = self.exact.matching().len();
            self.recomputations += 1;
        }
        Ok(())
    }

    fn matching(&mut self) -> &Matching {
        &self.exact.matching
    }

    fn work(&self) -> u64 {
        self.exact.work()
    }

    fn cycles(&self) -> u64 {
        self.recomputations
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::graph_oracle::{maximum, random_edges, rng};

    #[test]
    fn phases_take_over_from_a_forest_at_any_stage_of_its_growth() {
        let mut rng = rng(6);
        for budget in 1..300 {
            let edges = random_edges(&mut rng, 80, Some(40), 100);
            let mut exact = Exact::new(&Config::bipartite(80, 40, 0.5), &[]).unwrap();
            exact.fell_all();
            edges.iter().for_each(|&edge| assert!(exact.graph.insert(edge)));
            exact.plant_all();
            exact.forest.grow_within(&exact.graph, &mut exact.matching, |_| false, budget);
            exact.finish_by_phases(40);
            assert_eq!(exact.matching.len(), maximum(edges.iter().copied()));
            for (gone, &edge) in edges.iter().enumerate().take(20) {
                exact.update(Update::delete(edge)).unwrap();
                assert_eq!(exact.matching().len(), maximum(edges[gone + 1..].iter().copied()));
            }
        }
    }
}

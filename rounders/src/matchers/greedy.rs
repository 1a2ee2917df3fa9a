//! Maximal matchings that are repaired locally.

use crate::structures::graph::{Adjacency, Graph};
use crate::{Config, DynamicMatching, Edge, Error, Matching, Update, Vertex};

/// The most edges that one search for a path of three edges looks at.
const SEARCH_BUDGET: usize = 64;

/// A maximal matching in any graph, so |M| ≥ μ/2.
///
/// Deleting a matched edge costs the degrees of its ends; any other update takes O(1) time.
///
/// ```
/// use rounders::matchers::Greedy;
/// use rounders::{Config, DynamicMatching, Edge, Update};
///
/// // 2 ─ 0 ─ 1 ─ 3: the middle edge is maximal, but lies on a short augmenting path.
/// let config = Config::general(4, 0.5);
/// let [mut greedy, mut better] = [Greedy::new(&config, &[])?, Greedy::with_short_paths(&config, &[])?];
/// for (u, v) in [(0, 1), (0, 2), (1, 3)] {
///     greedy.update(Update::insert(Edge::new(u, v)))?;
///     better.update(Update::insert(Edge::new(u, v)))?;
/// }
/// assert_eq!([greedy.matching().len(), better.matching().len()], [1, 2]);
/// # Ok::<(), rounders::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Greedy {
    graph: Graph,
    matching: Matching,
    search_budget: usize,
    work: u64,
}

impl Greedy {
    /// Matches each vertex of `graph` in turn to its first free neighbour.
    pub fn new(config: &Config, graph: &[Update]) -> Result<Self, Error> {
        Self::with_budget(config, graph, 0)
    }

    /// Also looks for an augmenting path of three edges from a vertex that an update leaves free,
    /// among 64 edges at most. The guarantee and the cost stay the same; M is usually larger.
    pub fn with_short_paths(config: &Config, graph: &[Update]) -> Result<Self, Error> {
        Self::with_budget(config, graph, SEARCH_BUDGET)
    }

    fn with_budget(config: &Config, first: &[Update], search_budget: usize) -> Result<Self, Error> {
        config.check_constants()?;
        let graph = Graph::new(config, first)?;
        let work = 3 * graph.len() as u64;
        let mut greedy = Self { graph, matching: Matching::new(config.n), search_budget, work };
        greedy.repair(0..config.n);
        Ok(greedy)
    }

    #[inline]
    fn is_free(&self, vertex: Vertex) -> bool {
        self.matching.mate(vertex).is_none()
    }

    /// A free vertex among `candidates` other than `except`, and how many were looked at.
    #[inline]
    fn first_free(&self, candidates: &[Vertex], except: Vertex) -> (Option<Vertex>, usize) {
        match candidates.iter().position(|&v| v != except && self.is_free(v)) {
            Some(position) => (Some(candidates[position]), position + 1),
            None => (None, candidates.len()),
        }
    }

    /// Restores maximality, which can fail only at `vertices`, and then tries short paths.
    fn repair(&mut self, vertices: impl Iterator<Item = Vertex> + Clone) {
        for vertex in vertices.clone() {
            if self.is_free(vertex) {
                let (found, seen) = self.first_free(self.graph.neighbours(vertex), vertex);
                self.work += 1 + seen as u64;
                found.inspect(|&other| self.matching.add(Edge::new(vertex, other)));
            }
        }
        for vertex in vertices {
            let mut budget = self.search_budget;
            for position in 0..self.graph.neighbours(vertex).len() {
                if budget == 0 || !self.is_free(vertex) {
                    break;
                }
                budget -= self.augment(vertex, self.graph.neighbours(vertex)[position], budget);
            }
        }
    }

    /// Matches `free` to `taken` if the mate of `taken` finds another free neighbour within
    /// `budget` edges. Gives how many it looked at, which is at least one.
    #[inline]
    fn augment(&mut self, free: Vertex, taken: Vertex, budget: usize) -> usize {
        let mate = self.matching.mate(taken).expect("M is maximal");
        let candidates = self.graph.neighbours(mate);
        let (found, seen) = self.first_free(&candidates[..budget.min(candidates.len())], free);
        self.work += 1 + seen as u64;
        if let Some(other) = found {
            self.matching.remove(Edge::new(taken, mate));
            self.matching.add(Edge::new(free, taken));
            self.matching.add(Edge::new(mate, other));
        }
        seen
    }

    #[inline]
    fn on_insertion(&mut self, edge: Edge) {
        let (free, taken) = match edge.ends().map(|end| self.is_free(end)) {
            [true, true] => return self.matching.add(edge),
            [true, false] => (edge.u(), edge.v()),
            [false, true] => (edge.v(), edge.u()),
            [false, false] => return,
        };
        if self.search_budget > 0 {
            self.augment(free, taken, self.search_budget);
        }
    }
}

impl DynamicMatching for Greedy {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        let changed = self.graph.apply(update)?;
        self.matching.clear_changes();
        self.work += 3;
        if changed && !update.weight.is_zero() {
            self.on_insertion(update.edge);
        } else if changed && self.matching.remove(update.edge) {
            self.repair(update.edge.ends().into_iter());
        }
        Ok(())
    }

    fn matching(&mut self) -> &Matching {
        &self.matching
    }

    fn work(&self) -> u64 {
        self.work
    }
}

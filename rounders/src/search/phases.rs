//! Hopcroft–Karp phases over a bipartite graph that changes.

use crate::structures::left_lists::LeftLists;
use crate::{Edge, EdgeId, Matching, Vertex};

/// When [`Phases::augment`] is to stop: at the first of these that it meets.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    /// A size of M that is enough. The phase that reaches it is finished.
    pub(crate) size: usize,
    /// The most phases. After k of them, |M| ≥ (1 − 1/(k + 1))·μ.
    pub(crate) phases: usize,
    /// The most work. It may be passed by one vertex's edges and the number of free vertices.
    pub(crate) work: u64,
}

impl Goal {
    /// A maximum matching.
    pub(crate) const MAXIMUM: Self = Self { size: usize::MAX, phases: usize::MAX, work: u64::MAX };
}

/// Why [`Phases::augment`] stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// M has the size asked for.
    Reached,
    /// No augmenting path is left, but perhaps from a resting vertex.
    Maximum,
    /// The phases or the work ran out.
    OutOfBudget,
}

/// A left vertex on the path being extended, and the next of its edges to try.
#[derive(Clone, Copy, Debug)]
struct Visit {
    vertex: Vertex,
    next: u32,
}

const UNREACHED: u32 = u32::MAX;
/// How many vertices of the queue are fetched together, so that their cache misses overlap.
const BATCH: usize = 32;

/// A bipartite graph, and the shortest-augmenting-path phases of Hopcroft and Karp on it.
///
/// A phase costs only the edges that it reaches from the free left vertices, never n.
#[derive(Clone, Debug)]
pub(crate) struct Phases {
    graph: LeftLists,
    /// Holds every free left vertex that has an edge, unless it is resting.
    roots: Vec<Vertex>,
    is_root: Vec<bool>,
    /// Roots that are left out of the search until they are woken.
    resting: Vec<Vertex>,
    is_resting: Vec<bool>,
    /// Each left vertex's layer during a phase; otherwise `UNREACHED`.
    layers: Vec<u32>,
    reached: Vec<Vertex>,
    path: Vec<Visit>,
    work: u64,
}

impl Phases {
    /// No edges, and the vertices below `left` on the left side.
    pub(crate) fn new(left: u32) -> Self {
        let graph = LeftLists::new(left);
        let left = left as usize;
        Self {
            graph,
            roots: Vec::new(),
            is_root: vec![false; left],
            resting: Vec::new(),
            is_resting: vec![false; left],
            layers: vec![UNREACHED; left],
            reached: Vec::new(),
            path: Vec::new(),
            work: 0,
        }
    }

    pub(crate) fn work(&self) -> u64 {
        self.work + self.graph.work()
    }

    pub(crate) fn search_work(&self) -> u64 {
        self.work
    }

    /// Replaces the graph. The edges get the ids 0, 1, 2 and so on.
    pub(crate) fn load(&mut self, edges: impl IntoIterator<Item = Edge, IntoIter: Clone>) {
        self.roots.iter().for_each(|&root| self.is_root[root as usize] = false);
        self.graph.load(edges.into_iter()).clone_into(&mut self.roots);
        self.roots.iter().for_each(|&root| self.is_root[root as usize] = true);
    }

    /// Adds `edge` under an unused id. If its left end is free, the caller wakes it.
    #[inline]
    pub(crate) fn link(&mut self, id: EdgeId, edge: Edge) {
        self.graph.set(id, edge, true);
    }

    /// Removes `edge`, which has the id `id`. The caller takes it out of M and wakes its left end.
    #[inline]
    pub(crate) fn unlink(&mut self, id: EdgeId, edge: Edge) {
        self.graph.set(id, edge, false);
    }

    /// Notes that the left vertex `vertex` may have become free.
    #[inline]
    pub(crate) fn wake(&mut self, vertex: Vertex) {
        if !std::mem::replace(&mut self.is_root[vertex as usize], true) {
            self.roots.push(vertex);
        }
    }

    /// Leaves the current roots out of later searches, each until it is woken.
    pub(crate) fn rest(&mut self) {
        self.work += self.roots.len() as u64;
        for root in self.roots.drain(..) {
            self.is_root[root as usize] = false;
            if !std::mem::replace(&mut self.is_resting[root as usize], true) {
                self.resting.push(root);
            }
        }
    }

    /// Wakes every resting vertex.
    pub(crate) fn wake_resting(&mut self) {
        while let Some(vertex) = self.resting.pop() {
            self.is_resting[vertex as usize] = false;
            self.wake(vertex);
            self.work += 1;
        }
    }

    /// Grows `matching`, whose edges must be in the graph, until `goal` is met.
    pub(crate) fn augment(&mut self, matching: &mut Matching, goal: Goal) -> Stop {
        let work_limit = self.work.saturating_add(goal.work);
        self.graph.flush();
        let mut phases = 0;
        // Each phase leaves no augmenting path as short as its own, so the paths get longer.
        while matching.len() < goal.size {
            if phases == goal.phases || self.work >= work_limit {
                return Stop::OutOfBudget;
            }
            phases += 1;
            if !self.phase(matching, work_limit) && self.work < work_limit {
                return Stop::Maximum;
            }
        }
        Stop::Reached
    }

    /// Augments along a maximal set of shortest paths, and says whether there was one.
    fn phase(&mut self, matching: &mut Matching, work_limit: u64) -> bool {
        let Self { roots, is_root, graph, .. } = self;
        self.work += roots.len() as u64;
        roots.retain(|&root| {
            is_root[root as usize] = matching.mate(root).is_none() && !graph.of(root).is_empty();
            is_root[root as usize]
        });
        let last_layer = self.lay_out(matching, work_limit);
        if let Some(last_layer) = last_layer {
            // The paths taken so far share no vertex, and no earlier root starts another one.
            for index in 0..self.roots.len() {
                self.extend(self.roots[index], last_layer, matching, work_limit);
            }
        }
        // Only these vertices were given a layer, so the next phase starts clean.
        for vertex in self.reached.drain(..) {
            self.layers[vertex as usize] = UNREACHED;
        }
        last_layer.is_some()
    }

    /// Numbers the layers breadth first, as far as the first that has a free neighbour.
    fn lay_out(&mut self, matching: &Matching, work_limit: u64) -> Option<u32> {
        let Self { roots, graph, layers, reached, work, .. } = self;
        roots.iter().for_each(|&root| layers[root as usize] = 0);
        reached.extend_from_slice(roots);
        let mut next = 0;
        // `reached` is in order of layer, and no vertex before `next` has a free neighbour.
        while let Some(&vertex) = reached.get(next).filter(|_| *work < work_limit) {
            if next % BATCH == 0 {
                for &soon in reached[next..].iter().take(BATCH) {
                    std::hint::black_box(graph.of(soon).last().map(|&to| matching.mate(to)));
                }
            }
            next += 1;
            let layer = layers[vertex as usize];
            let neighbours = graph.of(vertex);
            for (earlier, &neighbour) in (0..).zip(neighbours) {
                let Some(mate) = matching.mate(neighbour) else {
                    *work += 2 + earlier;
                    return Some(layer);
                };
                if layers[mate as usize] == UNREACHED {
                    layers[mate as usize] = layer + 1;
                    reached.push(mate);
                }
            }
            *work += 1 + neighbours.len() as u64;
        }
        None
    }

    /// Looks depth first through the layers for a path from `root`, and augments along it. A vertex
    /// leaves its layer when it is entered, so a phase meets each dead end once.
    fn extend(&mut self, root: Vertex, last_layer: u32, matching: &mut Matching, work_limit: u64) {
        let Self { graph, layers, path, work, .. } = self;
        path.clear();
        path.push(Visit { vertex: root, next: 0 });
        // `path[i]` is from layer i, and its edges before `next` lead to no further path.
        while *work < work_limit {
            let layer = path.len() as u32;
            let Some(visit) = path.last_mut() else { return };
            let untried = &graph.of(visit.vertex)[visit.next as usize..];
            let found = if layer > last_layer {
                untried.iter().position(|&to| matching.mate(to).is_none())
            } else {
                untried.iter().position(|&to| {
                    matching.mate(to).is_some_and(|mate| layers[mate as usize] == layer)
                })
            };
            *work += 1 + found.unwrap_or(untried.len()) as u64;
            let Some(index) = found else {
                path.pop();
                continue;
            };
            visit.next += index as u32 + 1;
            let Some(mate) = matching.mate(untried[index]) else {
                *work += path.len() as u64;
                return matching
                    .augment(path.iter().rev().map(|visit| visit.vertex), untried[index]);
            };
            layers[mate as usize] = UNREACHED;
            path.push(Visit { vertex: mate, next: 0 });
        }
    }
}

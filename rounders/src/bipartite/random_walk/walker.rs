//! The search for one augmenting path.

use super::dice::Dice;
use super::free_vertices::FreeVertices;
use super::list::LONGEST_LIST;
use super::rows::Rows;
use crate::{Matching, Vertex};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// The walks give way to a breadth-first search after this many steps for each edge of supp(x).
const PATIENCE: u64 = 4;

/// Finds augmenting paths with at most K = ⌈2/ε⌉ left vertices.
#[derive(Clone, Debug)]
pub(super) struct Walker {
    /// K.
    longest_walk: u64,
    pub(super) dice: Dice,
    /// The neighbour by which a walk last left each left vertex.
    exits: Vec<Vertex>,
    /// The left vertices of the latest path, from its free end on.
    pub(super) path: Vec<Vertex>,
    pub(super) steps: u64,
    pub(super) walks: u64,
    pub(super) searches: u64,
}

impl Walker {
    pub(super) fn new(left: u32, epsilon: f64, seed: u64) -> Self {
        Self {
            longest_walk: (2.0 / epsilon).ceil() as u64,
            dice: Dice::new(seed),
            exits: vec![0; left as usize],
            path: Vec::new(),
            steps: 0,
            walks: 0,
            searches: 0,
        }
    }

    /// Leaves an augmenting path in `path`, and gives the free right vertex at which it ends.
    /// |M| must be below (1 − ε)‖x‖, or zero while x is not.
    pub(super) fn find_path(
        &mut self,
        x: &mut Rows,
        free: &FreeVertices,
        matching: &Matching,
    ) -> Vertex {
        self.path.clear();
        let last_step = self.steps + PATIENCE * x.edges as u64;
        let mut glances = self.longest_walk;
        while x.norm > 0 && self.steps < last_step {
            let start = free.draw(&mut self.dice);
            if self.walk(start, x, matching, &mut glances, last_step).is_some() {
                return self.erase_loops(start, matching);
            }
        }
        self.search(x, free, matching)
    }

    /// One walk from `start`; `None` if it reaches no free vertex. It may look at `glances` edges
    /// besides those that it draws, to take a free neighbour at once.
    #[inline]
    fn walk(
        &mut self,
        start: Vertex,
        x: &mut Rows,
        matching: &Matching,
        glances: &mut u64,
        last_step: u64,
    ) -> Option<()> {
        self.walks += 1;
        let (mut vertex, mut mate) = (start, None);
        for _ in 0..self.longest_walk.min(last_step - self.steps) {
            self.steps += 1;
            let row = x.row_mut(vertex);
            let mut exit = None;
            if *glances > 0 && row.degree() > 2 {
                let limit = (*glances).min(row.degree().min(LONGEST_LIST) as u64);
                *glances -= limit;
                let is_free = |to| matching.mate(to).is_none();
                exit = row.find_neighbour(limit as usize, &mut self.dice.work, is_free);
            }
            let exit = exit.or_else(|| match mate {
                None => Some(row.start(&mut self.dice)),
                Some(mate) => row.step(mate, &mut self.dice),
            })?;
            self.exits[vertex as usize] = exit;
            let Some(next) = matching.mate(exit) else { return Some(()) };
            (vertex, mate) = (next, Some(exit));
        }
        None
    }

    /// Follows the exits from `start`. Each leads to a vertex that the walk left later than this
    /// one, so none comes twice.
    fn erase_loops(&mut self, start: Vertex, matching: &Matching) -> Vertex {
        let mut vertex = start;
        loop {
            self.path.push(vertex);
            let exit = self.exits[vertex as usize];
            let Some(next) = matching.mate(exit) else { return exit };
            vertex = next;
        }
    }

    /// A shortest augmenting path, which is no longer than one that a walk could find. It serves
    /// where ε is so small that reading the whole graph is cheaper, and where ‖x‖ is zero units.
    #[cold]
    fn search(&mut self, x: &Rows, free: &FreeVertices, matching: &Matching) -> Vertex {
        self.searches += 1;
        let (mut roots, mut queue) = (free.iter(), VecDeque::new());
        let mut parents = FxHashMap::default();
        // The roots and then the queue hold the vertices not yet read, nearest to a root first.
        while let Some(vertex) = roots.next().or_else(|| queue.pop_front()) {
            self.dice.work += 1;
            let end = x.row(vertex).find_neighbour(usize::MAX, &mut self.dice.work, |to| {
                let Some(next) = matching.mate(to) else { return true };
                parents.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    vertex
                });
                false
            });
            if let Some(end) = end {
                self.path
                    .extend(std::iter::successors(Some(vertex), |it| parents.get(it).copied()));
                self.path.reverse();
                return end;
            }
        }
        unreachable!("a bipartite graph has a matching of size ‖x‖")
    }
}

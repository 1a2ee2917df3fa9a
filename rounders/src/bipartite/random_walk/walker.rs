//! The search for one augmenting path.

use super::dice::Dice;
use super::free_vertices::FreeVertices;
use super::list::LONGEST_LIST;
use super::rows::Rows;
use crate::{Matching, Vertex};

/// The walks give way to a breadth-first search after this many steps for each edge of supp(x).
const PATIENCE: u64 = 4;
/// This many rows fill a page of memory.
const NEARBY: u32 = 32;
/// Set in the exits of the vertices that such a search has reached. No vertex has this bit.
const REACHED: Vertex = 1 << 31;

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

/// Fetches the rows to which a walk may go from `vertex`, if they lie close to its own. Those
/// arrive together, and a walk in such a cluster tends to visit most of them.
#[inline]
fn fetch_nearby(vertex: Vertex, x: &Rows, matching: &Matching) {
    x.row(vertex).find_neighbour(LONGEST_LIST, &mut 0, |to| {
        let near = matching.mate(to).filter(|next| next.abs_diff(vertex) < NEARBY);
        near.inspect(|&next| x.row(next).prefetch());
        false
    });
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
    /// |M| must be below (1 − ε)‖x‖, or zero while x is not. It first glances at the neighbours of
    /// `just_read`, a free vertex whose row is in the cache.
    pub(super) fn find_path(
        &mut self,
        x: &mut Rows,
        free: &FreeVertices,
        matching: &Matching,
        just_read: Option<Vertex>,
    ) -> Vertex {
        self.path.clear();
        if let Some(vertex) = just_read {
            let (limit, is_free) = (self.longest_walk as usize, |to| matching.mate(to).is_none());
            if let Some(end) = x.row(vertex).find_neighbour(limit, &mut self.dice.work, is_free) {
                self.path.push(vertex);
                return end;
            }
        }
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
        let (mut vertex, mut mate, mut is_first_glance) = (start, None, true);
        for _ in 0..self.longest_walk.min(last_step - self.steps) {
            self.steps += 1;
            let row = x.row(vertex);
            row.prefetch();
            let mut exit = None;
            if *glances > 0 && row.degree() > 2 {
                let limit = (*glances).min(row.degree().min(LONGEST_LIST) as u64);
                *glances -= limit;
                let is_free = |to| matching.mate(to).is_none();
                exit = row.find_neighbour(limit as usize, &mut self.dice.work, is_free);
                if exit.is_none() && std::mem::take(&mut is_first_glance) {
                    fetch_nearby(vertex, x, matching);
                }
            }
            let row = x.row_mut(vertex);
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
        // A reached vertex's exit holds the vertex from which it was reached.
        let (mut roots, mut reached) = (free.iter(), Vec::new());
        let mut unread = 0..;
        let (mut vertex, end) = loop {
            let vertex = roots.next().or_else(|| reached.get(unread.next()?).copied());
            let vertex = vertex.expect("a bipartite graph has a matching of size ‖x‖");
            self.dice.work += 1;
            let end = x.row(vertex).find_neighbour(usize::MAX, &mut self.dice.work, |to| {
                let Some(next) = matching.mate(to) else { return true };
                if self.exits[next as usize] & REACHED == 0 {
                    self.exits[next as usize] = REACHED | vertex;
                    reached.push(next);
                }
                false
            });
            if let Some(end) = end {
                break (vertex, end);
            }
        };
        self.path.push(vertex);
        while self.exits[vertex as usize] & REACHED != 0 {
            vertex = self.exits[vertex as usize] & !REACHED;
            self.path.push(vertex);
        }
        self.path.reverse();
        reached.into_iter().for_each(|vertex| self.exits[vertex as usize] = 0);
        end
    }
}

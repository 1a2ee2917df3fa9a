//! Dinic's blocking flows in a bipartite graph whose vertices have capacity 1.

use crate::{Edge, Vertex, Weight};

const ONE: u64 = Weight::UNITS_IN_ONE;
pub(super) const UNREACHED: u32 = u32::MAX;

/// What an edge carries and may carry, in units.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pipe {
    pub(super) flow: u64,
    pub(super) capacity: u64,
}

/// An edge as seen from one end.
#[derive(Clone, Copy, Debug, Default)]
struct Arc {
    to: Vertex,
    pipe: u32,
}

/// A vertex's arcs are `first..end`; those before `next` are of no more use in this round.
#[derive(Clone, Copy, Debug, Default)]
struct Junction {
    first: u32,
    next: u32,
    end: u32,
    load: u64,
}

/// A graph, and the scratch space to augment a flow in it. The flow is the caller's.
#[derive(Clone, Debug)]
pub(super) struct Network {
    left: u32,
    junctions: Vec<Junction>,
    arcs: Vec<Arc>,
    /// The vertices that have an edge.
    active: Vec<Vertex>,
    /// The distance in the residual graph from the left vertices that have room.
    layers: Vec<u32>,
    reached: Vec<Vertex>,
    path: Vec<Vertex>,
    pub(super) work: u64,
}

impl Network {
    pub(super) fn new(n: u32, left: u32) -> Self {
        Self {
            left,
            junctions: vec![Junction::default(); n as usize],
            arcs: Vec::new(),
            active: (0..n).collect(),
            layers: vec![UNREACHED; n as usize],
            reached: Vec::new(),
            path: Vec::new(),
            work: 0,
        }
    }

    /// Replaces the graph by a subgraph. Pipe i belongs to edge i.
    pub(super) fn load(&mut self, edges: &[Edge]) {
        let Self { junctions, arcs, active, .. } = self;
        active.iter().for_each(|&vertex| junctions[vertex as usize].end = 0);
        for end in edges.iter().flat_map(|edge| edge.ends()) {
            junctions[end as usize].end += 1;
        }
        active.retain(|&vertex| junctions[vertex as usize].end > 0);
        let mut size = 0;
        for &vertex in active.iter() {
            let junction = &mut junctions[vertex as usize];
            junction.first = size;
            size += std::mem::replace(&mut junction.end, size);
        }
        arcs.resize(size as usize, Arc::default());
        for (pipe, edge) in (0..).zip(edges) {
            for end in edge.ends() {
                arcs[junctions[end as usize].end as usize] = Arc { to: edge.other(end), pipe };
                junctions[end as usize].end += 1;
            }
        }
        self.work += 4 * edges.len() as u64;
    }

    /// Takes up the flow in `pipes`, before it is augmented.
    pub(super) fn adopt(&mut self, edges: &[Edge], pipes: &[Pipe]) {
        self.active.iter().for_each(|&vertex| self.junctions[vertex as usize].load = 0);
        for (edge, pipe) in edges.iter().zip(pipes) {
            for end in edge.ends() {
                self.junctions[end as usize].load += pipe.flow;
            }
        }
        self.work += 2 * edges.len() as u64;
    }

    /// Augments until no residual path has `k` or fewer forward edges. Says whether the flow is
    /// maximum; otherwise the last search was cut short at layer 2k.
    pub(super) fn augment(&mut self, pipes: &mut [Pipe], k: u32) -> bool {
        let depth = k.saturating_mul(2);
        while self.lay_out(pipes, depth) {
            let sources = self.reached.partition_point(|&vertex| self.layer(vertex) == 0);
            for position in 0..sources {
                self.drain(pipes, self.reached[position], depth);
            }
        }
        self.reached.last().is_none_or(|&vertex| self.layer(vertex) < depth)
    }

    /// The layer of `vertex` in the last search: even on the left, odd on the right.
    #[inline]
    pub(super) fn layer(&self, vertex: Vertex) -> u32 {
        self.layers[vertex as usize]
    }

    #[inline]
    fn room(&self, vertex: Vertex) -> u64 {
        ONE - self.junctions[vertex as usize].load
    }

    #[inline]
    fn residual(&self, from: Vertex, pipe: Pipe) -> u64 {
        if from < self.left { pipe.capacity - pipe.flow } else { pipe.flow }
    }

    /// Numbers the layers up to `depth`, and says whether they hold a right vertex with room.
    fn lay_out(&mut self, pipes: &[Pipe], depth: u32) -> bool {
        let mut reached = std::mem::take(&mut self.reached);
        reached.drain(..).for_each(|vertex| self.layers[vertex as usize] = UNREACHED);
        let left_side = self.active.iter().copied().take_while(|&vertex| vertex < self.left);
        reached.extend(left_side.filter(|&vertex| self.room(vertex) > 0));
        reached.iter().for_each(|&source| self.layers[source as usize] = 0);
        self.work += self.active.len() as u64;
        let (mut position, mut found_room) = (0, false);
        while let Some(&vertex) = reached.get(position).filter(|&&v| self.layer(v) < depth) {
            position += 1;
            found_room |= vertex >= self.left && self.room(vertex) > 0;
            let Junction { first, end, .. } = self.junctions[vertex as usize];
            self.junctions[vertex as usize].next = first;
            for arc in &self.arcs[first as usize..end as usize] {
                if self.layer(arc.to) == UNREACHED
                    && self.residual(vertex, pipes[arc.pipe as usize]) > 0
                {
                    self.layers[arc.to as usize] = self.layer(vertex) + 1;
                    reached.push(arc.to);
                }
            }
            self.work += u64::from(1 + end - first);
        }
        self.reached = reached;
        found_room
    }

    /// Sends flow from `source` down the layers until it is full or no path is left.
    fn drain(&mut self, pipes: &mut [Pipe], source: Vertex, depth: u32) {
        self.path.clear();
        self.path.push(source);
        while let Some(&vertex) = self.path.last().filter(|_| self.room(source) > 0) {
            if vertex >= self.left && self.room(vertex) > 0 {
                self.push_along_path(pipes);
            } else if let Some(next) = self.advance(pipes, vertex, depth) {
                self.path.push(next);
            } else {
                self.path.pop();
                if let Some(&before) = self.path.last() {
                    self.junctions[before as usize].next += 1;
                }
            }
        }
    }

    /// Skips to the first arc of `vertex` that leads into the next layer, and gives its head.
    #[inline]
    fn advance(&mut self, pipes: &[Pipe], vertex: Vertex, depth: u32) -> Option<Vertex> {
        let below = Some(self.layer(vertex) + 1).filter(|&below| below < depth)?;
        let Junction { next, end, .. } = self.junctions[vertex as usize];
        let untried = &self.arcs[next as usize..end as usize];
        let found = untried.iter().position(|arc| {
            self.layer(arc.to) == below && self.residual(vertex, pipes[arc.pipe as usize]) > 0
        });
        let skipped = found.unwrap_or(untried.len()) as u32;
        self.junctions[vertex as usize].next += skipped;
        self.work += u64::from(1 + skipped);
        found.map(|position| untried[position].to)
    }

    /// Pushes all that fits along the path, and goes back to its source.
    fn push_along_path(&mut self, pipes: &mut [Pipe]) {
        let (&sink, tails) = self.path.split_last().expect("a path has a source");
        let pipe_at = |v: Vertex| self.arcs[self.junctions[v as usize].next as usize].pipe as usize;
        let residuals = tails.iter().map(|&tail| self.residual(tail, pipes[pipe_at(tail)]));
        let amount = residuals.fold(self.room(tails[0]).min(self.room(sink)), u64::min);
        for &tail in tails {
            let flow = &mut pipes[pipe_at(tail)].flow;
            *flow = if tail < self.left { *flow + amount } else { *flow - amount };
        }
        for end in [tails[0], sink] {
            self.junctions[end as usize].load += amount;
        }
        self.work += self.path.len() as u64;
        self.path.truncate(1);
    }
}

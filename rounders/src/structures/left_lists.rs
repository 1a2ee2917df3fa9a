//! The neighbours of a bipartite graph's left vertices, in one array.

use crate::structures::support::with_headroom;
use crate::{Edge, EdgeId, Vertex};

/// Changes wait until there are this many. Made together, their cache misses overlap.
const BATCH: usize = 256;

/// The stretch of the array that belongs to one vertex.
#[derive(Clone, Copy, Debug, Default)]
struct Span {
    start: usize,
    len: u32,
    capacity: u32,
    /// A copy of its first entries, so that a step along a path reads this record alone.
    first: [Vertex; 2],
}

impl Span {
    #[inline]
    fn write(&mut self, neighbours: &mut [Vertex], offset: u32, neighbour: Vertex) {
        neighbours[self.start + offset as usize] = neighbour;
        if let Some(copy) = self.first.get_mut(offset as usize) {
            *copy = neighbour;
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Edit {
    edge: Edge,
    id: EdgeId,
    present: bool,
}

/// Adjacency lists with O(1) amortized insertion and removal by [`EdgeId`].
///
/// A list that outgrows its span moves to one twice as long at the end of the array.
#[derive(Clone, Debug)]
pub(crate) struct LeftLists {
    spans: Vec<Span>,
    /// The vertices that have a span.
    owners: Vec<Vertex>,
    neighbours: Vec<Vertex>,
    /// The id of the edge to each entry of `neighbours`.
    ids: Vec<EdgeId>,
    /// Where each edge stands in its list.
    offsets: Vec<u32>,
    waiting: Vec<Edit>,
    work: u64,
}

impl LeftLists {
    /// No edges, and the vertices below `left` on the left side.
    pub(crate) fn new(left: u32) -> Self {
        Self {
            spans: vec![Span::default(); left as usize],
            owners: Vec::new(),
            neighbours: Vec::new(),
            ids: Vec::new(),
            offsets: Vec::new(),
            waiting: Vec::new(),
            work: 0,
        }
    }

    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// Replaces the graph, giving its edges the ids 0, 1, 2 and so on. Returns their left ends.
    pub(crate) fn load(&mut self, edges: impl Iterator<Item = Edge> + Clone) -> &[Vertex] {
        self.waiting.clear();
        self.work += self.owners.len() as u64;
        for owner in self.owners.drain(..) {
            self.spans[owner as usize] = Span::default();
        }
        for edge in edges.clone() {
            let span = &mut self.spans[edge.u() as usize];
            if span.capacity == 0 {
                self.owners.push(edge.u());
            }
            span.capacity += 1;
        }
        self.place_spans();
        self.offsets.clear();
        self.offsets.reserve(with_headroom(edges.size_hint().0));
        self.offsets.extend(edges.zip(0..).map(|(edge, id)| {
            let span = &mut self.spans[edge.u() as usize];
            span.write(&mut self.neighbours, span.len, edge.v());
            self.ids[span.start + span.len as usize] = id;
            span.len += 1;
            span.len - 1
        }));
        self.work += 2 * self.offsets.len() as u64;
        &self.owners
    }

    /// Lays the spans out with room to grow, in the order of their vertices if that is cheap.
    fn place_spans(&mut self) {
        if 8 * self.owners.len() >= self.spans.len() {
            self.owners.clear();
            let all = (0..).zip(&self.spans);
            self.owners.extend(all.filter(|(_, span)| span.capacity > 0).map(|(vertex, _)| vertex));
        }
        let mut end = 0;
        for &owner in &self.owners {
            let span = &mut self.spans[owner as usize];
            span.capacity += span.capacity / 8;
            span.start = end;
            end += span.capacity as usize;
        }
        self.neighbours.resize(end, 0);
        self.ids.resize(end, 0);
    }

    /// Adds `edge` under an unused id, or removes it. Ids should be dense.
    #[inline]
    pub(crate) fn set(&mut self, id: EdgeId, edge: Edge, present: bool) {
        self.waiting.push(Edit { edge, id, present });
        self.work += 1;
        if self.waiting.len() == BATCH {
            self.flush();
        }
    }

    /// Makes the changes that are waiting.
    #[inline(never)]
    pub(crate) fn flush(&mut self) {
        for index in 0..self.waiting.len() {
            let Edit { edge, id, present } = self.waiting[index];
            if present { self.insert(id, edge) } else { self.remove(id, edge.u()) }
        }
        self.waiting.clear();
    }

    #[inline]
    fn insert(&mut self, id: EdgeId, edge: Edge) {
        let Span { len, capacity, .. } = self.spans[edge.u() as usize];
        if len == capacity {
            self.enlarge(edge.u());
        }
        let span = &mut self.spans[edge.u() as usize];
        span.len += 1;
        span.write(&mut self.neighbours, len, edge.v());
        self.ids[span.start + len as usize] = id;
        if id as usize >= self.offsets.len() {
            self.offsets.resize(id as usize + 1, 0);
        }
        self.offsets[id as usize] = len;
    }

    #[inline]
    fn remove(&mut self, id: EdgeId, vertex: Vertex) {
        let span = &mut self.spans[vertex as usize];
        span.len -= 1;
        let offset = self.offsets[id as usize];
        let (gap, last) = (span.start + offset as usize, span.start + span.len as usize);
        let moved = self.neighbours[last];
        span.write(&mut self.neighbours, offset, moved);
        self.ids[gap] = self.ids[last];
        self.offsets[self.ids[last] as usize] = offset;
    }

    #[cold]
    fn enlarge(&mut self, vertex: Vertex) {
        let span = &mut self.spans[vertex as usize];
        if span.capacity == 0 {
            self.owners.push(vertex);
        }
        let old = span.start..span.start + span.len as usize;
        (span.start, span.capacity) = (self.ids.len(), (2 * span.capacity).max(2));
        for array in [&mut self.neighbours, &mut self.ids] {
            array.extend_from_within(old.clone());
            array.resize(span.start + span.capacity as usize, 0);
        }
        self.work += old.len() as u64;
    }

    /// The neighbours of the left vertex `vertex`. No change may be waiting.
    #[inline]
    pub(crate) fn of(&self, vertex: Vertex) -> &[Vertex] {
        debug_assert!(self.waiting.is_empty());
        let Span { start, len, first, .. } = &self.spans[vertex as usize];
        first.get(..*len as usize).unwrap_or_else(|| &self.neighbours[*start..][..*len as usize])
    }
}

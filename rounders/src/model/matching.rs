//! An integral matching that logs its changes.

use crate::{Edge, Vertex};
use std::cmp::Ordering;

const FREE: Vertex = Vertex::MAX;

/// One edge entering or leaving a matching.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    /// The edge left the matching.
    Removed(Edge),
    /// The edge entered the matching.
    Added(Edge),
}

impl Change {
    /// The edge that changed.
    #[inline]
    pub fn edge(self) -> Edge {
        let (Self::Removed(edge) | Self::Added(edge)) = self;
        edge
    }
}

/// What remains of a log of changes once those that undo each other cancel: removals first.
pub fn net_changes(log: &[Change]) -> Vec<Change> {
    let mut by_edge = log.to_vec();
    by_edge.sort_unstable_by_key(|change| {
        u64::from(change.edge().u()) << 32 | u64::from(change.edge().v())
    });
    let (mut removed, mut added) = (Vec::new(), Vec::new());
    for history in by_edge.chunk_by(|a, b| a.edge() == b.edge()) {
        let additions = history.iter().filter(|change| matches!(change, Change::Added(_))).count();
        match (2 * additions).cmp(&history.len()) {
            Ordering::Less => removed.push(Change::Removed(history[0].edge())),
            Ordering::Equal => {}
            Ordering::Greater => added.push(Change::Added(history[0].edge())),
        }
    }
    removed.append(&mut added);
    removed
}

/// A matching M, with the log of how the latest update changed it.
#[derive(Clone, Debug)]
pub struct Matching {
    mates: Vec<Vertex>,
    len: usize,
    log: Vec<Change>,
}

impl Matching {
    /// The empty matching on `n` vertices.
    pub fn new(n: u32) -> Self {
        Self { mates: vec![FREE; n as usize], len: 0, log: Vec::new() }
    }

    /// |M|.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether M has no edge.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The vertex that `vertex` is matched to.
    #[inline]
    pub fn mate(&self, vertex: Vertex) -> Option<Vertex> {
        self.mates.get(vertex as usize).copied().filter(|&mate| mate != FREE)
    }

    /// Whether `edge` is in M.
    #[inline]
    pub fn contains(&self, edge: Edge) -> bool {
        self.mate(edge.u()) == Some(edge.v())
    }

    /// The edges of M in order. Takes O(n) time.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        (0..)
            .zip(&self.mates)
            .filter(|&(vertex, &mate)| mate != FREE && vertex < mate)
            .map(|(vertex, &mate)| Edge::new(vertex, mate))
    }

    /// The changes that the latest update, or init, made, in order. An edge may leave and come
    /// back; [`net_changes`] cancels such pairs.
    #[inline]
    pub fn changes(&self) -> &[Change] {
        &self.log
    }

    /// Empties the log. An algorithm calls this once it has accepted an update.
    #[inline]
    pub fn clear_changes(&mut self) {
        self.log.clear();
    }

    /// Adds `edge`, whose ends must both be free.
    #[inline]
    pub fn add(&mut self, edge: Edge) {
        debug_assert!(edge.ends().iter().all(|&end| self.mate(end).is_none()), "{edge} meets M");
        self.mates[edge.u() as usize] = edge.v();
        self.mates[edge.v() as usize] = edge.u();
        self.len += 1;
        self.log.push(Change::Added(edge));
    }

    /// Removes `edge`, and says whether it was in M.
    #[inline]
    pub fn remove(&mut self, edge: Edge) -> bool {
        let present = self.contains(edge);
        if present {
            self.mates[edge.u() as usize] = FREE;
            self.mates[edge.v() as usize] = FREE;
            self.len -= 1;
            self.log.push(Change::Removed(edge));
        }
        present
    }

    /// Removes the edge at `vertex`, and returns it.
    #[inline]
    pub(crate) fn unmatch(&mut self, vertex: Vertex) -> Option<Edge> {
        let edge = Edge::new(vertex, self.mate(vertex)?);
        self.remove(edge);
        Some(edge)
    }

    /// Puts `edge` in M, and tells `displaced` of each edge that leaves to make room.
    #[inline]
    pub(crate) fn force(&mut self, edge: Edge, mut displaced: impl FnMut(Edge)) {
        if !self.contains(edge) {
            edge.ends().into_iter().filter_map(|end| self.unmatch(end)).for_each(&mut displaced);
            self.add(edge);
        }
    }

    /// Augments along a path that ends at the free vertex `end`. `path` gives every second vertex,
    /// from the neighbour of `end` back to the free vertex at which the path starts.
    #[inline]
    pub(crate) fn augment(&mut self, path: impl Iterator<Item = Vertex>, mut end: Vertex) {
        for vertex in path {
            let former = std::mem::replace(&mut self.mates[vertex as usize], end);
            self.mates[end as usize] = vertex;
            if former != FREE {
                self.log.push(Change::Removed(Edge::new(vertex, former)));
            }
            self.log.push(Change::Added(Edge::new(vertex, end)));
            end = former;
        }
        self.len += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edge_that_leaves_and_returns_is_no_net_change() {
        let (kept, dropped, new) = (Edge::new(0, 1), Edge::new(2, 3), Edge::new(2, 4));
        let mut matching = Matching::new(5);
        matching.add(kept);
        matching.add(dropped);
        matching.clear_changes();
        matching.remove(kept);
        matching.remove(dropped);
        matching.add(new);
        matching.add(kept);
        assert_eq!(net_changes(matching.changes()), [Change::Removed(dropped), Change::Added(new)]);
        assert_eq!(matching.edges().collect::<Vec<_>>(), [kept, new]);
    }
}

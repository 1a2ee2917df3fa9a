//! A set of vertices that logs its changes.

use crate::Vertex;

const ABSENT: u32 = u32::MAX;

/// A set of vertices with O(1) operations, and the log of how the latest update changed it.
#[derive(Clone, Debug)]
pub struct VertexSet {
    members: Vec<Vertex>,
    positions: Vec<u32>,
    toggled: Vec<Vertex>,
}

impl VertexSet {
    /// The empty set over `n` vertices.
    pub fn new(n: u32) -> Self {
        Self { members: Vec::new(), positions: vec![ABSENT; n as usize], toggled: Vec::new() }
    }

    /// The members, in no particular order.
    #[inline]
    pub fn members(&self) -> &[Vertex] {
        &self.members
    }

    /// Whether `vertex` is a member.
    #[inline]
    pub fn contains(&self, vertex: Vertex) -> bool {
        self.positions.get(vertex as usize).is_some_and(|&position| position != ABSENT)
    }

    /// The vertices that entered or left in the latest update, once for each time they did.
    #[inline]
    pub fn toggled(&self) -> &[Vertex] {
        &self.toggled
    }

    /// Empties the log.
    #[inline]
    pub fn clear_changes(&mut self) {
        self.toggled.clear();
    }

    /// Adds `vertex` unless it is a member.
    #[inline]
    pub fn insert(&mut self, vertex: Vertex) {
        if !self.contains(vertex) {
            self.positions[vertex as usize] = self.members.len() as u32;
            self.members.push(vertex);
            self.toggled.push(vertex);
        }
    }

    /// Removes `vertex` if it is a member.
    #[inline]
    pub fn remove(&mut self, vertex: Vertex) {
        if self.contains(vertex) {
            let position = std::mem::replace(&mut self.positions[vertex as usize], ABSENT);
            self.members.swap_remove(position as usize);
            if let Some(&moved) = self.members.get(position as usize) {
                self.positions[moved as usize] = position;
            }
            self.toggled.push(vertex);
        }
    }
}

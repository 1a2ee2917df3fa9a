//! Growing the trees, and augmenting.

use super::blossom;
use super::forest::{Forest, Label, NONE, Node};
use crate::structures::graph::{Adjacency, LEAST_WARMED_GRAPH, WARMED};
use crate::{Edge, Matching, Vertex};

impl Forest {
    /// Matches as many of `roots` as can be without freeing any vertex that is not `spare`, and
    /// leaves the forest empty. With every free vertex a root and none spare, M becomes maximum.
    pub(crate) fn cover(
        &mut self,
        graph: &impl Adjacency,
        matching: &mut Matching,
        roots: &[Vertex],
        spare: impl Fn(Vertex) -> bool,
    ) {
        for &root in roots.iter().filter(|&&root| matching.mate(root).is_none()) {
            self.plant(root);
        }
        self.grow(graph, matching, spare);
        for &root in roots {
            self.fell(root);
        }
        self.adopt_orphans(graph, matching);
    }

    /// Starts a tree at the free vertex `root`, unless it has one.
    #[inline]
    pub(crate) fn plant(&mut self, root: Vertex) {
        if self.node(root).label == Label::Unreached {
            self.join(root, Label::Outer, root, NONE);
            self.node_mut(root).next = NONE;
            self.enqueue(root);
        }
    }

    /// Grows and augments until no tree can go on.
    #[inline]
    pub(crate) fn grow(
        &mut self,
        graph: &impl Adjacency,
        matching: &mut Matching,
        spare: impl Fn(Vertex) -> bool,
    ) {
        self.grow_within(graph, matching, spare, u64::MAX);
    }

    /// The same, but it stops once it has worked more than `budget`. Says whether it finished.
    #[inline]
    pub(crate) fn grow_within(
        &mut self,
        graph: &impl Adjacency,
        matching: &mut Matching,
        spare: impl Fn(Vertex) -> bool,
        budget: u64,
    ) -> bool {
        let limit = self.work.saturating_add(budget);
        let mut warm = 0_usize;
        while !(self.queue.is_empty() && self.orphans.is_empty()) {
            while let Some(vertex) = self.queue.pop_front() {
                warm = warm.checked_sub(1).unwrap_or_else(|| self.warm(graph, matching));
                self.node_mut(vertex).queued = false;
                if self.node(vertex).label != Label::Outer {
                    continue;
                }
                if vertex != self.node(vertex).root && spare(vertex) {
                    self.release(matching, vertex);
                } else {
                    self.scan(graph, matching, vertex);
                }
                if self.work > limit {
                    return false;
                }
            }
            self.adopt_orphans(graph, matching);
        }
        true
    }

    /// Prepares the cache for the next vertices in the queue, and gives their number.
    #[inline]
    fn warm(&self, graph: &impl Adjacency, matching: &Matching) -> usize {
        if self.nodes.len() < LEAST_WARMED_GRAPH {
            return usize::MAX;
        }
        let next = self.queue.iter().copied().take(WARMED);
        let outer = next.clone().filter(|&vertex| self.node(vertex).label == Label::Outer);
        graph.warm(outer, |v| self.node(v).root ^ self.node(matching.mate(v).unwrap_or(v)).root);
        next.len()
    }

    /// Takes note of an edge that the graph has gained.
    #[inline]
    pub(crate) fn insert(&mut self, matching: &mut Matching, edge: Edge) {
        if let Some(outer) = edge.ends().into_iter().find(|&e| self.node(e).label == Label::Outer) {
            self.follow(matching, outer, edge.other(outer));
        }
    }

    /// Takes note of an edge that the graph has lost, and plants the vertices that this frees.
    #[inline]
    pub(crate) fn delete(&mut self, matching: &mut Matching, edge: Edge) {
        let matched = matching.remove(edge);
        let [u, v] = edge.ends().map(|end| *self.node(end));
        let in_one_tree =
            u.label != Label::Unreached && v.label != Label::Unreached && u.root == v.root;
        let may_be_bridge =
            u.bridged & blossom::bit(edge.v()) != 0 && v.bridged & blossom::bit(edge.u()) != 0;
        if in_one_tree && (matched || may_be_bridge || u.parent == edge.v() || v.parent == edge.u())
        {
            self.fell(u.root);
            self.plant(u.root);
        }
        if matched {
            self.plant(edge.u());
            self.plant(edge.v());
        }
    }

    /// The inner vertices. In a finished forest on all free vertices they are a Tutte–Berge set.
    pub(crate) fn inner_vertices(&self) -> Vec<Vertex> {
        (0..self.nodes.len() as Vertex).filter(|&v| self.node(v).label == Label::Inner).collect()
    }

    #[inline]
    fn join(&mut self, vertex: Vertex, label: Label, root: Vertex, parent: Vertex) {
        let next = std::mem::replace(&mut self.node_mut(root).next, vertex);
        let node = self.node_mut(vertex);
        *node = Node { label, root, next, parent, base: vertex, bridged: 0, ..*node };
        self.work += 1;
    }

    fn scan(&mut self, graph: &impl Adjacency, matching: &mut Matching, outer: Vertex) {
        let neighbours = graph.neighbours(outer);
        let augmented_at = neighbours.iter().position(|&other| self.follow(matching, outer, other));
        self.work += augmented_at.map_or(neighbours.len(), |position| position + 1) as u64;
    }

    /// Follows one edge from an outer vertex, and says whether that enlarged the matching.
    #[inline]
    fn follow(&mut self, matching: &mut Matching, outer: Vertex, other: Vertex) -> bool {
        let root = self.node(outer).root;
        let Node { label, root: other_root, .. } = *self.node(other);
        match label {
            Label::Inner => self.node_mut(other).wanted |= other_root != root,
            Label::Outer if other_root == root => self.shrink(matching, outer, other),
            Label::Unreached | Label::Outer => match matching.mate(other) {
                Some(mate) if label == Label::Unreached => {
                    self.join(other, Label::Inner, root, outer);
                    self.join(mate, Label::Outer, root, NONE);
                    self.enqueue(mate);
                }
                _ => {
                    self.augment(matching, Edge::new(outer, other));
                    return true;
                }
            },
        }
        false
    }

    /// Augments along the path through `edge`, each end of which is outer or free.
    fn augment(&mut self, matching: &mut Matching, edge: Edge) {
        self.entering.push(edge);
        for end in edge.ends() {
            if self.node(end).label == Label::Outer {
                self.trace_to_root(matching, end);
                self.fell(self.node(end).root);
            }
        }
        self.flip(matching);
    }

    /// Matches the root of `outer`'s tree at the price of freeing `outer`.
    fn release(&mut self, matching: &mut Matching, outer: Vertex) {
        self.trace_to_root(matching, outer);
        self.fell(self.node(outer).root);
        self.flip(matching);
    }

    fn flip(&mut self, matching: &mut Matching) {
        self.work += 2 * self.entering.len() as u64;
        for edge in self.entering.drain(..) {
            for end in edge.ends() {
                if let Some(mate) = matching.mate(end) {
                    matching.remove(Edge::new(end, mate));
                }
            }
            matching.add(edge);
        }
    }

    /// Takes down the tree that has its root at `root`, if there is one.
    pub(crate) fn fell(&mut self, root: Vertex) {
        if self.node(root).label == Label::Unreached || self.node(root).root != root {
            return;
        }
        let mut vertex = root;
        while vertex != NONE {
            let node = &mut self.nodes[vertex as usize];
            node.label = Label::Unreached;
            if node.wanted && !std::mem::replace(&mut node.orphaned, true) {
                self.orphans.push(vertex);
            }
            vertex = node.next;
            self.work += 1;
        }
    }

    /// Offers each orphan to an outer neighbour, if it has one.
    fn adopt_orphans(&mut self, graph: &impl Adjacency, matching: &mut Matching) {
        while let Some(orphan) = self.orphans.pop() {
            self.node_mut(orphan).orphaned = false;
            if self.node(orphan).label != Label::Unreached {
                continue;
            }
            let neighbours = graph.neighbours(orphan);
            let found = neighbours.iter().position(|&v| self.node(v).label == Label::Outer);
            self.work += found.map_or(neighbours.len(), |position| position + 1) as u64;
            match found {
                // A free orphan is matched by this, and its other suitors still wait.
                Some(position) if self.follow(matching, neighbours[position], orphan) => {
                    self.node_mut(orphan).orphaned = true;
                    self.orphans.push(orphan);
                }
                Some(_) => {}
                None => self.node_mut(orphan).wanted = false,
            }
        }
    }
}

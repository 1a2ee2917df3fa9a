//! Checks that M is maximal outside the published set U (Definition 1.3).

use super::standard::Step;
use super::state::State;
use rounders::{Edge, Update, Vertex};

/// Every edge must have an end that is *covered*: matched, or in U. Each edge is filed under one
/// such end, and is looked at again only when that end loses its cover.
pub(super) struct Cover {
    exempt: Vec<bool>,
    exempt_count: usize,
    /// The other ends of the edges filed under each vertex. Deleted edges leave when looked at.
    filed: Vec<Vec<Vertex>>,
    unfiled: Vec<Edge>,
}

impl Cover {
    pub(super) fn new(n: u32, initial: &[Update]) -> Self {
        Self {
            exempt: vec![false; n as usize],
            exempt_count: 0,
            filed: vec![Vec::new(); n as usize],
            unfiled: initial.iter().map(|entry| entry.edge).collect(),
        }
    }

    /// |U|.
    pub(super) fn exempt_count(&self) -> usize {
        self.exempt_count
    }

    fn covers(&self, state: &State, vertex: Vertex) -> bool {
        state.mate(vertex).is_some() || self.exempt[vertex as usize]
    }

    /// Takes in one step, and says what it broke.
    pub(super) fn follow(&mut self, state: &State, step: &Step<'_>) -> Option<String> {
        for &vertex in step.toggled {
            let Some(exempt) = self.exempt.get_mut(vertex as usize) else {
                return Some(format!("vertex {vertex} is in U, but not in the graph"));
            };
            *exempt = !*exempt;
            self.exempt_count = if *exempt { self.exempt_count + 1 } else { self.exempt_count - 1 };
        }
        let mut fault = None;
        let rematched = step.changes.iter().flat_map(|change| change.edge().ends());
        for vertex in rematched.chain(step.toggled.iter().copied()) {
            if state.mate(vertex).is_some() && self.exempt[vertex as usize] {
                fault = Some(format!("vertex {vertex} is matched and in U"));
            } else if !self.covers(state, vertex) {
                let others = &mut self.filed[vertex as usize];
                // An edge that was deleted and inserted again has been filed twice.
                others.sort_unstable();
                others.dedup();
                self.unfiled.extend(others.drain(..).map(|other| Edge::new(vertex, other)));
            }
        }
        self.unfiled.extend(step.update.filter(|(_, old)| old.is_zero()).map(|(new, _)| new.edge));
        self.file(state).or(fault)
    }

    fn file(&mut self, state: &State) -> Option<String> {
        let mut uncovered = None;
        while let Some(edge) = self.unfiled.pop() {
            if state.has_edge(edge) {
                match edge.ends().into_iter().find(|&end| self.covers(state, end)) {
                    Some(end) => self.filed[end as usize].push(edge.other(end)),
                    None => uncovered = Some(edge),
                }
            }
        }
        uncovered.map(|edge| format!("edge {edge} could be added to M, and has no end in U"))
    }
}

//! Whether a repair goes on from the old M, or starts from nothing.

use crate::{Change, Edge, Matching};

/// Where the search of each repair starts.
#[derive(Debug)]
pub(crate) enum Start {
    /// From what is left of M, which makes the stronger baseline.
    Warm,
    /// From the empty matching, as the earlier papers do. It holds the edges of the last repair.
    Cold(Vec<Edge>),
}

impl Start {
    pub(crate) const COLD: Self = Self::Cold(Vec::new());

    /// Readies M for a repair, and gives the work that took. `freed` hears of each edge that leaves.
    pub(super) fn before_repair(
        &mut self,
        matching: &mut Matching,
        freed: impl FnMut(Edge),
    ) -> u64 {
        let Self::Cold(edges) = self else { return 0 };
        let size = matching.len() as u64;
        edges.drain(..).filter(|&edge| matching.remove(edge)).for_each(freed);
        debug_assert!(matching.is_empty(), "only a repair adds to M");
        size
    }

    /// Reads M off its log, because [`Matching::edges`] would take O(n) time.
    pub(super) fn after_repair(&mut self, matching: &Matching) {
        if let Self::Cold(edges) = self {
            edges.extend(matching.changes().iter().filter_map(|&change| match change {
                Change::Added(edge) if matching.contains(edge) => Some(edge),
                _ => None,
            }));
        }
    }
}

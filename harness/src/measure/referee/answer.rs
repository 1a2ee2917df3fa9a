//! What an algorithm says after init or an update, and what that comes to.

use rounders::{Change, Edge, Vertex};

/// What an algorithm reports after init or an update.
#[derive(Clone, Debug, Default)]
pub(crate) struct Output {
    /// The changes to M, in an order in which they can be applied.
    pub changes: Vec<Change>,
    /// The vertices that entered or left the published set U, once for each time.
    pub toggled: Vec<Vertex>,
}

/// An output with its net changes. It is used again and again, so that an update allocates nothing.
#[derive(Default)]
pub(crate) struct Answer {
    output: Output,
    net: Vec<Change>,
    /// Room for sorting the log.
    by_edge: Vec<Change>,
}

impl Answer {
    /// Becomes the answer that `read` writes. It does not call `rounders::net_changes`, since the
    /// referee shares no code with what it checks.
    pub(crate) fn fill(&mut self, read: impl FnOnce(&mut Output)) {
        read(&mut self.output);
        self.by_edge.clone_from(&self.output.changes);
        let order = |edge: Edge| u64::from(edge.u()) << 32 | u64::from(edge.v());
        self.by_edge.sort_unstable_by_key(|change| order(change.edge()));
        // In a valid log an edge enters and leaves in turn, so the kind that is more frequent stays.
        let histories = self.by_edge.chunk_by(|a, b| a.edge() == b.edge());
        self.net.clear();
        for kind in [Change::Removed, Change::Added] {
            self.net.extend(histories.clone().filter_map(|history| {
                let change = kind(history[0].edge());
                let count = history.iter().filter(|&&other| other == change).count();
                (2 * count > history.len()).then_some(change)
            }));
        }
    }

    pub(super) fn output(&self) -> &Output {
        &self.output
    }

    /// The net changes: removals first, each kind in order. Their number is the recourse.
    pub(crate) fn net(&self) -> &[Change] {
        &self.net
    }
}

//! `--bipartite` on a file whose vertices all come from one set.

use crate::files::error::Fault;
use crate::files::graph::Rows;

/// An undirected edge may be written either way round, so its first end need not be the left one.
pub(super) fn check_undirected(rows: &Rows) -> Result<(), Fault> {
    match rows.two_sided.then(|| rows.id_on_both_sides()).flatten() {
        Some(id) => Err(Fault::whole(format!(
            "its edges have no direction, and {} is the first end of one and the second end of \
             another, so --bipartite would make two vertices of it; leave that out",
            rows.quoted(id)
        ))),
        None => Ok(()),
    }
}

//! Printing a matching in a file's own ids.

use crate::system::streams;
use generators::files::GraphFile;
use rounders::{Matching, Vertex};
use std::io::{self, BufWriter, Write};

/// How many matched edges have their ids looked up together.
const EDGES_AT_ONCE: usize = 512;

/// An id with a space or a quote in it is quoted as in CSV, so that a line has two fields.
pub(super) fn write_matching(matching: &Matching, graph: &GraphFile) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, streams::out());
    let ends: Vec<Vertex> = matching.edges().flat_map(|edge| edge.ends()).collect();
    for batch in ends.chunks(2 * EDGES_AT_ONCE) {
        for (id, after) in graph.ids(batch).zip([b" ", b"\n"].into_iter().cycle()) {
            if id.iter().any(|&byte| byte.is_ascii_whitespace() || byte == b'"') {
                let parts: Vec<&[u8]> = id.split(|&byte| byte == b'"').collect();
                out.write_all(&[b"\"", &parts.join(&b"\"\""[..])[..], b"\""].concat())?;
            } else {
                out.write_all(&id)?;
            }
            out.write_all(after)?;
        }
    }
    out.flush()
}

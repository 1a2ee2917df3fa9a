//! Printing matchings in a file's own ids.

use crate::system::streams;
use generators::files::GraphFile;
use rounders::{Edge, Vertex};
use std::io::{self, BufWriter, Write};

/// How many matched edges have their ids looked up together.
const EDGES_AT_ONCE: usize = 512;

/// Writes an edge a line to standard output.
pub(super) struct Printer<'a> {
    out: BufWriter<Box<dyn Write>>,
    file: &'a GraphFile,
}

impl<'a> Printer<'a> {
    pub(super) fn new(file: &'a GraphFile) -> Self {
        Self { out: BufWriter::with_capacity(1 << 16, Box::new(streams::out())), file }
    }

    /// Each line begins with the number of the `draw`, if there is one. An id with a space or a
    /// quote in it is quoted as in CSV, so that all lines have as many fields.
    pub(super) fn write(
        &mut self,
        draw: Option<u64>,
        edges: impl Iterator<Item = Edge>,
    ) -> io::Result<()> {
        let start = draw.map(|draw| format!("{draw} ")).unwrap_or_default();
        let margins = [(start.as_str(), " "), ("", "\n")];
        let ends: Vec<Vertex> = edges.flat_map(Edge::ends).collect();
        for batch in ends.chunks(2 * EDGES_AT_ONCE) {
            for (id, (before, after)) in self.file.ids(batch).zip(margins.into_iter().cycle()) {
                self.out.write_all(before.as_bytes())?;
                if id.iter().any(|&byte| byte.is_ascii_whitespace() || byte == b'"') {
                    let parts: Vec<&[u8]> = id.split(|&byte| byte == b'"').collect();
                    self.out.write_all(&[b"\"", &parts.join(&b"\"\""[..])[..], b"\""].concat())?;
                } else {
                    self.out.write_all(&id)?;
                }
                self.out.write_all(after.as_bytes())?;
            }
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.out.flush()
    }
}

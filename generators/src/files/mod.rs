//! Graph files: edge lists, KONECT, DynMatch streams, Matrix Market and METIS.
//!
//! The format, the compression and the encoding are recognized by content. Memory follows the
//! rows that a file holds, never the sizes that its header announces.

mod detect;
mod dynmatch;
mod edge_list;
mod effects;
mod error;
mod fields;
mod graph_file;
mod ids;
mod konect;
mod lines;
mod matrix_market;
mod metis;
mod rows;
mod source;
#[cfg(test)]
mod tests;

pub use error::ReadError;
pub use graph_file::GraphFile;
pub use lines::MAX_LINE_BYTES;
pub use source::open_text;

use detect::Head;
use error::Fault;
use lines::{Lines, Open};
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// A pipe can be read only once, so it is held in memory, up to this size.
const MAX_PIPE_BYTES: u64 = 1 << 30;

/// The layout of a graph file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// An edge a row, as SNAP and spreadsheets write them.
    Edges,
    /// KONECT's edge list, whose first line names the kind of graph.
    Konect,
    /// DynMatch's stream of insertions and deletions.
    DynMatch,
    /// A Matrix Market file in coordinate form.
    MatrixMarket,
    /// METIS adjacency lists.
    Metis,
}

impl Format {
    /// The names that [`Format::named`] knows, after `auto`, which stands for none.
    pub const NAMES: &[&str] =
        &["auto", "edges", "snap", "csv", "konect", "dynmatch", "mtx", "metis"];

    /// The format called `name`.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "edges" | "snap" | "csv" => Self::Edges,
            "konect" => Self::Konect,
            "dynmatch" => Self::DynMatch,
            "mtx" => Self::MatrixMarket,
            "metis" => Self::Metis,
            _ => return None,
        })
    }

    fn title(self) -> &'static str {
        match self {
            Self::Edges => "an edge list",
            Self::Konect => "a KONECT file",
            Self::DynMatch => "a DynMatch stream",
            Self::MatrixMarket => "a Matrix Market file",
            Self::Metis => "a METIS file",
        }
    }
}

/// How to read a file. The default leaves everything to its content.
///
/// ```
/// use generators::files::Reader;
///
/// let text = "worker,task\nann,dishes\nbob,dishes\nann,dishes\n";
/// let graph = Reader::default().bipartite(true).read_bytes("chores.csv", text.as_bytes())?;
/// assert_eq!((graph.n(), graph.left()), (3, Some(2)));
/// assert_eq!(graph.updates().count(), 2);
/// # Ok::<(), generators::files::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Reader {
    format: Option<Format>,
    bipartite: bool,
    time_column: Option<usize>,
}

impl Reader {
    /// Reads this format, whatever the content looks like.
    #[must_use]
    pub fn format(self, format: Option<Format>) -> Self {
        Self { format, ..self }
    }

    /// Makes the first id of a row a left vertex and the second a right one.
    #[must_use]
    pub fn bipartite(self, bipartite: bool) -> Self {
        Self { bipartite, ..self }
    }

    /// Orders an edge list by this column, counted from 1; 0 keeps the order of the file.
    #[must_use]
    pub fn time_column(self, time_column: Option<usize>) -> Self {
        Self { time_column, ..self }
    }

    /// Reads the file at `path`.
    pub fn read(self, path: &Path) -> Result<GraphFile, ReadError> {
        let name = path.display().to_string();
        if path.is_file() {
            return self.parse(&name, &|| Ok(Box::new(File::open(path)?)));
        }
        let stream = File::open(path).map_err(|error| Fault::whole(error.to_string()));
        self.read_stream(&name, stream.map_err(|fault| fault.in_file(&name, None))?)
    }

    /// Reads a pipe or the like, of at most 1 GiB. `name` is for error messages.
    pub fn read_stream(self, name: &str, stream: impl Read) -> Result<GraphFile, ReadError> {
        let mut bytes = Vec::new();
        let read = stream.take(MAX_PIPE_BYTES + 1).read_to_end(&mut bytes);
        let cause = match read {
            Ok(length) if length as u64 <= MAX_PIPE_BYTES => return self.read_bytes(name, &bytes),
            Ok(_) => "a pipe may carry at most 1 GiB; write it to a file first".to_owned(),
            Err(error) => error.to_string(),
        };
        Err(Fault::whole(cause).in_file(name, None))
    }

    /// Reads a file's content. `name` is for error messages.
    pub fn read_bytes(self, name: &str, bytes: &[u8]) -> Result<GraphFile, ReadError> {
        self.parse(name, &|| Ok(Box::new(bytes)))
    }

    fn parse(self, name: &str, open: Open<'_>) -> Result<GraphFile, ReadError> {
        let unrecognized = |fault: Fault| fault.in_file(name, None);
        let head = Head::of(open).map_err(unrecognized)?;
        let format = self.format.map_or_else(|| head.format(open), Ok).map_err(unrecognized)?;
        let read = || {
            let lines = Lines::new(open)?;
            let rows = match format {
                Format::Edges => edge_list::read(lines, &head, self),
                Format::Konect => konect::read(lines, &head, self),
                Format::DynMatch => dynmatch::read(lines, self),
                Format::MatrixMarket => matrix_market::read(lines, &head, self),
                Format::Metis => metis::read(lines, self),
            };
            GraphFile::new(format, rows?)
        };
        read().map_err(|fault| fault.in_file(name, Some(format)))
    }
}

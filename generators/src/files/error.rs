//! Why a file could not be read.

use super::format::Format;
use std::fmt;

/// The most characters of a file that a message quotes.
const QUOTED: usize = 40;

/// Why a file could not be read: its name, the line and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// The name of the file.
    pub file: String,
    /// The line, from 1; `None` if the fault lies with the file as a whole.
    pub line: Option<u64>,
    /// The cause.
    pub cause: String,
    /// What the file was being read as, if it got that far.
    pub format: Option<Format>,
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.file)?;
        if let Some(line) = self.line {
            write!(out, ", line {line}")?;
        }
        write!(out, ": {}", self.cause)?;
        self.format.map_or(Ok(()), |format| write!(out, " (read as {})", format.title()))
    }
}

/// A [`ReadError`] that does not know its file yet.
#[derive(Debug)]
pub(super) struct Fault {
    line: Option<u64>,
    cause: String,
}

impl Fault {
    pub(super) fn at(line: u64, cause: impl Into<String>) -> Self {
        Self { line: Some(line), cause: cause.into() }
    }

    pub(super) fn whole(cause: impl Into<String>) -> Self {
        Self { line: None, cause: cause.into() }
    }

    pub(super) fn in_file(self, name: &str, format: Option<Format>) -> ReadError {
        ReadError { file: name.to_owned(), line: self.line, cause: self.cause, format }
    }
}

/// A piece of the file, cut short and escaped so that it is safe on a terminal.
pub(super) fn quote(text: &[u8]) -> String {
    let text = String::from_utf8_lossy(&text[..text.len().min(5 * QUOTED)]);
    let mut shown: String = text.chars().take(QUOTED).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    format!("{shown:?}")
}

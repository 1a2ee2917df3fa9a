//! One `init` and its updates, as a trace or an outside adversary gives them. Unlike a server,
//! this reader stops at the first mistake, and knows its line.

use super::request::{MAX_LINE_BYTES, edge_count, parse_config, parse_entry};
use crate::model::MAX_EDGES;
use crate::system::lines::{Line, read_line};
use crate::text::names;
use rounders::{Config, Edge};
use rustc_hash::FxHashSet;
use std::fmt;
use std::io::BufRead;

/// A saved failure's heading holds a whole command line.
const MAX_HEADING_BYTES: u64 = 1 << 20;
/// The most blank lines and comments in a row, so that a flood of them comes to an end.
const MOST_SKIPPED: usize = 100_000;
const MOST_HEADING_LINES: usize = 16;

pub(crate) struct Script<R> {
    pub input: R,
    /// The first comments.
    pub heading: Vec<String>,
    line: u64,
    text: String,
    pub has_ended: bool,
}

#[derive(Debug)]
pub(crate) struct ScriptError {
    line: u64,
    /// That line, shortened; empty at the end of the input.
    text: String,
    cause: String,
}

impl fmt::Display for ScriptError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, text, cause } = self;
        if text.is_empty() {
            write!(out, "line {line}: {cause}")
        } else {
            write!(out, "line {line}: {cause}, in `{text}`")
        }
    }
}

impl std::error::Error for ScriptError {}

type Read<T> = Result<Option<T>, ScriptError>;

impl<R: BufRead> Script<R> {
    pub(crate) fn new(input: R) -> Self {
        Self { input, heading: Vec::new(), line: 0, text: String::new(), has_ended: false }
    }

    /// Blames the latest line.
    pub(crate) fn error(&self, cause: impl ToString) -> ScriptError {
        ScriptError {
            line: self.line,
            text: names::shortened(&self.text),
            cause: cause.to_string(),
        }
    }

    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    /// Moves to the next line that says something. False at the end.
    fn advance(&mut self, limit: u64) -> Result<bool, ScriptError> {
        self.text.clear();
        for _ in 0..MOST_SKIPPED {
            self.line += 1;
            match read_line(&mut self.input, limit).map_err(|error| self.error(error))? {
                Line::End => {
                    self.has_ended = true;
                    return Ok(false);
                }
                Line::TooLong => {
                    return Err(
                        self.error(format!("the line is longer than the limit of {limit} bytes"))
                    );
                }
                Line::Text(text) if text.starts_with('#') => {
                    self.heading.extend((self.heading.len() < MOST_HEADING_LINES).then_some(text));
                }
                Line::Text(text) if text.is_empty() => {}
                Line::Text(text) => {
                    self.text = text;
                    return Ok(true);
                }
            }
        }
        Err(self.error(format!("{MOST_SKIPPED} lines in a row are blank or comments")))
    }

    /// What follows `verb` on the latest line.
    fn after(&self, verb: &str) -> Result<&str, ScriptError> {
        let (first, rest) = self.text.split_once(char::is_whitespace).unwrap_or((&self.text, ""));
        if first == verb {
            return Ok(rest);
        }
        Err(self.error(format!("`{verb}` is wanted here: there is one `init`, then as many lines `u v weight` as its `edges=` says, then updates")))
    }

    /// The `init`, with each edge made into an entry by `entry`. See [`parse_config`] for `epsilon`.
    pub(crate) fn init<E>(
        &mut self,
        epsilon: Option<f64>,
        entry: impl Fn(Edge, f64) -> Result<E, String>,
    ) -> Read<(Config, Vec<E>)> {
        if !self.advance(MAX_HEADING_BYTES)? {
            return Ok(None);
        }
        let tokens = self.after("init")?;
        let config = parse_config(tokens, epsilon).map_err(|cause| self.error(cause))?;
        config.check().map_err(|error| self.error(error))?;
        let count = edge_count(tokens).map_err(|cause| self.error(cause))?;
        if count > MAX_EDGES {
            return Err(self.error(format!("{count} edges are over the limit of {MAX_EDGES}")));
        }
        let (mut x, mut seen) = (Vec::new(), FxHashSet::default());
        for read in 0..count {
            if !self.advance(MAX_LINE_BYTES)? {
                return Err(self.error(format!("the input ends after {read} of {count} edges")));
            }
            let checked = |(edge, weight): (Edge, f64)| {
                config.check_edge(edge).map_err(|error| error.to_string())?;
                if seen.insert(edge) {
                    entry(edge, weight)
                } else {
                    Err(format!("edge {edge} is given twice"))
                }
            };
            x.push(parse_entry(&self.text).and_then(checked).map_err(|cause| self.error(cause))?);
        }
        Ok(Some((config, x)))
    }

    pub(crate) fn update<E>(
        &mut self,
        entry: impl FnOnce(Edge, f64) -> Result<E, String>,
    ) -> Read<E> {
        if !self.advance(MAX_LINE_BYTES)? {
            return Ok(None);
        }
        let read =
            parse_entry(self.after("update")?).and_then(|(edge, weight)| entry(edge, weight));
        read.map(Some).map_err(|cause| self.error(cause))
    }
}

//! The recorded input of one cell, and its forms as text.

use super::protocol::{self, Request};
use crate::model::Subject;
use crate::system::lines::{Line, read_line};
use anyhow::{Context, Result, bail};
use encoding_rs_io::DecodeReaderBytesBuilder;
use rounders::{Config, Edge, Update};
use rustc_hash::FxHashSet;
use std::io::{self, BufRead, BufReader, Read, Write};

/// Starts the line of a saved failure that says, in JSON, which algorithm failed.
const SUBJECT_MARK: &str = "# subject ";
const MAX_COMMENT_BYTES: u64 = 1 << 20;

#[derive(Clone, Debug)]
pub(crate) struct Trace {
    pub config: Config,
    pub initial: Vec<Update>,
    pub updates: Vec<Update>,
}

impl Trace {
    /// Writes the requests of the line protocol, under a comment that names `subject`.
    pub(crate) fn write_text(
        &self,
        subject: Option<&Subject>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        if let Some(subject) = subject {
            writeln!(out, "{SUBJECT_MARK}{}", serde_json::to_string(subject)?)?;
        }
        protocol::write_init(out, &self.config, &self.initial)?;
        self.updates.iter().try_for_each(|&update| protocol::write_update(out, update))
    }

    /// Writes the changes to the support as a DynMatch stream. Weights are lost.
    pub(crate) fn write_dynmatch(&self, out: &mut impl Write) -> io::Result<()> {
        let mut present: FxHashSet<Edge> = FxHashSet::default();
        let changes_support = |update: &&Update| {
            if update.weight.is_zero() {
                present.remove(&update.edge)
            } else {
                present.insert(update.edge)
            }
        };
        let events: Vec<&Update> =
            self.initial.iter().chain(&self.updates).filter(changes_support).collect();
        writeln!(out, "# {} {}", self.config.n, events.len())?;
        events.into_iter().try_for_each(|Update { edge, weight }| {
            writeln!(out, "{} {} {}", u8::from(!weight.is_zero()), edge.u(), edge.v())
        })
    }

    /// Reads what [`Trace::write_text`] wrote. Blank lines and comments are skipped.
    pub(crate) fn read_text(input: impl Read) -> Result<(Self, Option<Subject>)> {
        let (mut trace, mut subject, mut line) = (None::<Self>, None, 1);
        // Redirecting output in PowerShell saves it as UTF-16.
        let input =
            &mut BufReader::new(DecodeReaderBytesBuilder::new().strip_bom(true).build(input));
        while let Some(&first) = input.fill_buf()?.first() {
            if matches!(first, b' ' | b'\t') {
                input.consume(1);
                continue;
            }
            if matches!(first, b'#' | b'\r' | b'\n') {
                let Line::Text(comment) = read_line(input, MAX_COMMENT_BYTES)? else {
                    bail!(
                        "line {line}: the line is longer than the limit of {MAX_COMMENT_BYTES} bytes"
                    );
                };
                if let Some(json) = comment.strip_prefix(SUBJECT_MARK) {
                    subject =
                        Some(serde_json::from_str(json).with_context(|| format!("line {line}"))?);
                }
            } else {
                match (Request::read(input)?, &mut trace) {
                    (Some(Ok(Request::Init(config, initial))), None) => {
                        line += initial.len();
                        trace = Some(Self { config, initial, updates: Vec::new() });
                    }
                    (Some(Ok(Request::Update(update))), Some(trace)) => trace.updates.push(update),
                    (Some(Err(cause)), _) => bail!("line {line}: {cause}"),
                    _ => bail!("line {line}: a trace is one `init`, then updates"),
                }
            }
            line += 1;
        }
        Ok((trace.context("there is no `init` line")?, subject))
    }
}

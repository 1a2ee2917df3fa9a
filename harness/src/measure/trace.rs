//! The recorded input of one cell, and its forms as text.

use super::protocol::{self, Script, exact};
use crate::model::Subject;
use anyhow::{Context, Result};
use rounders::{Config, Edge, Update};
use rustc_hash::FxHashSet;
use std::io::{self, BufRead, Write};
use std::iter;

/// Starts the line of a saved failure that says, in JSON, which algorithm failed.
const SUBJECT_MARK: &str = "# subject ";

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

    /// Reads what [`Trace::write_text`] wrote.
    pub(crate) fn read_text(input: impl BufRead) -> Result<(Self, Option<Subject>)> {
        let mut script = Script::new(input);
        let (config, initial) = script.init(None, exact)?.context("there is no `init` line")?;
        let comment = script.heading.iter().find_map(|line| line.strip_prefix(SUBJECT_MARK));
        let subject =
            comment.map(serde_json::from_str).transpose().context("the line `# subject`")?;
        let updates =
            iter::from_fn(|| script.update(exact).transpose()).collect::<Result<_, _>>()?;
        Ok((Self { config, initial, updates }, subject))
    }
}

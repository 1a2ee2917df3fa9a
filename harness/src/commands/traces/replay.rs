//! `roundbench replay`.

use crate::commands::outcome::Outcome;
use crate::measure::adversaries::trace::recorded;
use crate::measure::{Entrant, StopRule, Trace, play};
use crate::model::Catalog;
use crate::system::streams;
use crate::text::names::printable;
use anyhow::{Context, Result, bail};
use generators::files::open_text;
use std::io::Write;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  roundbench replay results/mine/failures/000012.trace
  roundbench replay results/mine/failures/000012.trace --algorithm hybrid

The trace of an outside program names that program, and replaying it runs the program.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::commands) struct Arguments {
    /// A file from a results folder's `failures`, or the text that `roundbench trace` prints
    trace: PathBuf,
    /// Play it against this algorithm [default: the one that failed]
    #[arg(long, value_name = "NAME")]
    algorithm: Option<String>,
}

pub(in crate::commands) fn execute(arguments: &Arguments, catalog: &Catalog) -> Result<Outcome> {
    let read = || Trace::read_text(open_text(&arguments.trace)?);
    let (Trace { mut config, initial, updates }, subject) =
        read().with_context(|| arguments.trace.display().to_string())?;
    let (name, entrant) = match (&arguments.algorithm, &subject) {
        (Some(name), _) => (name, Entrant::Library(catalog.find(name)?)),
        (None, Some(subject)) => {
            config.constants.clone_from(&subject.constants);
            (&subject.label, Entrant::of(subject, None, catalog)?)
        }
        (None, None) => {
            bail!("{} names no algorithm; give one with --algorithm", arguments.trace.display())
        }
    };
    let count = updates.len();
    let mut recorded = recorded(updates);
    let fault = play(entrant, config, initial, &mut recorded, StopRule::TO_THE_END).fault;
    let line = match &fault {
        None => format!("{name}: no fault in init and {count} updates"),
        Some((fault, _)) => format!("{name}: {} {}", fault.status.word(), fault.detail),
    };
    writeln!(streams::out(), "{}", printable(&line))?;
    Ok(Outcome::expected_if(fault.is_none()))
}

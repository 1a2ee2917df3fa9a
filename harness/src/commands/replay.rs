//! `roundbench replay`.

use super::outcome::Outcome;
use crate::measure::{Entrant, StopRule, Trace, play};
use crate::model::Catalog;
use crate::text::names::printable;
use anyhow::{Context, Result, bail};
use generators::{Adversary, Oblivious, Workload};
use rounders::Update;
use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  roundbench replay results/mine/failures/000012.trace
  roundbench replay results/mine/failures/000012.trace --algorithm hybrid

The trace of an outside program names that program, and replaying it runs the program.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A file from a results folder's `failures`, or the text that `roundbench trace` prints
    trace: PathBuf,
    /// Play it against this algorithm [default: the one that failed]
    #[arg(long, value_name = "NAME")]
    algorithm: Option<String>,
}

struct Recorded(std::vec::IntoIter<Update>);

impl Oblivious for Recorded {
    fn next(&mut self) -> Option<Update> {
        self.0.next()
    }
}

pub(super) fn execute(arguments: &Arguments, catalog: &Catalog) -> Result<Outcome> {
    let read = || Trace::read_text(File::open(&arguments.trace)?);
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
    let workload =
        Workload::new(initial, Adversary::Oblivious(Box::new(Recorded(updates.into_iter()))));
    let fault = play(entrant, config, workload, StopRule::TO_THE_END).fault;
    let line = match &fault {
        None => format!("{name}: no fault in init and {count} updates"),
        Some((fault, _)) => format!("{name}: {} {}", fault.status.word(), fault.detail),
    };
    writeln!(io::stdout(), "{}", printable(&line))?;
    Ok(Outcome::expected_if(fault.is_none()))
}

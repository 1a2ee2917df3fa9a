//! `roundbench compare`.

use super::outcome::Outcome;
use crate::comparison::{Comparison, Thresholds};
use crate::model::Results;
use crate::store;
use crate::text::names::printable;
use anyhow::{Context, Result};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The changed cells, and the regressions, that are listed without `--all`.
const MOST_LISTED: usize = 10;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  roundbench compare before/results/smoke results/smoke\n\n\
                        Exit status: 1 on a regression.")]
pub(super) struct Arguments {
    /// DIR/results/NAME of the earlier run, of one scenario or of a reproduction
    old: PathBuf,
    /// The same, of the later run
    new: PathBuf,
    /// By how much work or recourse may rise at any grid point
    #[arg(long, value_name = "PERCENT", default_value_t = 5)]
    count_threshold: u32,
    /// By how much an algorithm's time in a sweep may rise
    #[arg(long, value_name = "PERCENT", default_value_t = 25)]
    time_threshold: u32,
    /// List every changed cell and every regression
    #[arg(long)]
    all: bool,
}

pub(super) fn execute(arguments: &Arguments) -> Result<Outcome> {
    let (old, new) = (load(&arguments.old)?, load(&arguments.new)?);
    let [counts, time] =
        [arguments.count_threshold, arguments.time_threshold].map(|p| f64::from(p) / 100.0);
    let most = if arguments.all { usize::MAX } else { MOST_LISTED };
    let is_single = old.len() == 1 && new.len() == 1;
    let (mut text, mut outcome) = (Vec::new(), None);
    for new in &new {
        if !is_single {
            writeln!(text, "\n{}", printable(&new.manifest.name))?;
        }
        let old = old.iter().find(|old| is_single || old.manifest.name == new.manifest.name);
        match old.and_then(|old| Comparison::new(old, new, Thresholds { counts, time })) {
            Some(comparison) => {
                comparison.write(&mut text, most)?;
                outcome = outcome.max(Some(Outcome::expected_if(!comparison.has_regression())));
            }
            None => writeln!(text, "None of its cells is in the old run.")?,
        }
    }
    let (old, new) = (arguments.old.display(), arguments.new.display());
    let outcome = outcome.with_context(|| format!("{old} and {new} have no cell in common"))?;
    // A reader that has gone, such as `head`, does not change the exit status.
    io::stdout().write_all(&text).ok();
    Ok(outcome)
}

fn load(folder: &Path) -> Result<Vec<Results>> {
    match store::scenarios_in(folder) {
        scenarios if scenarios.is_empty() => Ok(vec![store::load(folder)?]),
        scenarios => scenarios.iter().map(|scenario| store::load(scenario)).collect(),
    }
}

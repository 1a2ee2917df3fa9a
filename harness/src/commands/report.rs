//! `roundbench report`.

use super::outcome::Outcome;
use super::summary;
use crate::claims::Judgement;
use crate::model::Results;
use crate::report;
use crate::store::{self, Places};
use anyhow::Result;
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  roundbench report results/adaptive_path")]
pub(super) struct Arguments {
    /// DIR/results/NAME, of one scenario or of a reproduction
    folder: PathBuf,
}

pub(super) fn execute(arguments: &Arguments) -> Result<Outcome> {
    let places = Places::beside(&arguments.folder)?;
    match store::scenarios_in(&places.results) {
        scenarios if scenarios.is_empty() => report_scenario(&places),
        scenarios => report_reproduction(&places, &scenarios),
    }
}

/// Writes one scenario's tables and report, and prints its summary.
pub(super) fn report_scenario(places: &Places) -> Result<Outcome> {
    let _writing = places.lock_for_writing()?;
    let results = store::load(&places.results)?;
    store::write_tables(&places.results, &results.records)?;
    let judgements = report::write(&results, &places.results, &places.plots)?;
    let mut text = Vec::new();
    summary::write_medians(&mut text, &results)?;
    let cells = summary::write_surprises(&mut text, &results.records, &places.results)?;
    let claims = write_verdicts(&mut text, &judgements, std::slice::from_ref(&results))?;
    finish(text, places, "results.csv");
    Ok(cells.max(claims))
}

/// Writes the tables of `scenarios` and one report over them, and prints the verdicts.
pub(super) fn report_reproduction(places: &Places, scenarios: &[PathBuf]) -> Result<Outcome> {
    let _writing = places.lock_for_writing()?;
    let (mut all, mut text, mut outcome) = (Vec::new(), Vec::new(), Outcome::Done);
    for folder in scenarios {
        let results = store::load(folder)?;
        store::write_tables(folder, &results.records)?;
        outcome = outcome.max(summary::write_surprises(&mut text, &results.records, folder)?);
        all.push(results);
    }
    let judgements = report::write_reproduction(&all, &places.results, &places.plots)?;
    outcome = outcome.max(write_verdicts(&mut text, &judgements, &all)?);
    finish(text, places, "verdicts.csv");
    Ok(outcome)
}

/// Verdicts count only once every cell is there.
fn write_verdicts(
    out: &mut impl Write,
    judgements: &[Judgement],
    all: &[Results],
) -> io::Result<Outcome> {
    let missing: usize =
        all.iter().map(|results| results.manifest.cells - results.records.len()).sum();
    if missing > 0 {
        writeln!(out, "{missing} cells have not run yet, and are missing from the report.\n")?;
        return Ok(Outcome::Done);
    }
    judgements.iter().try_for_each(|judgement| writeln!(out, "{judgement}"))?;
    if !judgements.is_empty() {
        writeln!(out)?;
    }
    Ok(Outcome::expected_if(judgements.iter().all(Judgement::as_expected)))
}

/// Prints the summary. A reader that has gone, such as `head`, does not change the exit status.
fn finish(mut text: Vec<u8>, places: &Places, table: &str) {
    let (table, page) = (places.results.join(table), places.plots.join("index.html"));
    text.extend(format!("Results: {}\nReport:  {}\n", table.display(), page.display()).bytes());
    io::stdout().write_all(&text).ok();
}

//! What a run prints when it ends.

use super::outcome::Outcome;
use crate::model::{Record, Results, Status};
use crate::store;
use crate::text::names::printable;
use crate::text::terminal::{duration, figure, row, write_table};
use std::io::{self, Write};
use std::path::Path;

const MOST_SURPRISES_SHOWN: usize = 10;

/// A table for each sweep and adversary, with a row for each algorithm.
pub(super) fn write_medians(out: &mut impl Write, results: &Results) -> io::Result<()> {
    for sweep in &results.manifest.sweeps {
        for adversary in &sweep.adversaries {
            let mut rows = vec![row(&[
                "algorithm",
                "ok",
                "time/update",
                "work/update",
                "recourse",
                "least ratio",
            ])];
            for algorithm in &sweep.algorithms {
                let belongs = |record: &&Record| {
                    (&record.sweep, &record.adversary, &record.algorithm)
                        == (&sweep.name, adversary, algorithm)
                };
                let records: Vec<&Record> = results.records.iter().filter(belongs).collect();
                rows.extend((!records.is_empty()).then(|| medians(algorithm, &records)));
            }
            if rows.len() > 1 {
                writeln!(
                    out,
                    "{}: {} (medians over the grid)",
                    printable(&sweep.name),
                    printable(adversary)
                )?;
                write_table(out, &rows, 1)?;
                writeln!(out)?;
            }
        }
    }
    Ok(())
}

fn medians(algorithm: &str, records: &[&Record]) -> Vec<String> {
    let sorted = |column: &str| {
        let mut values: Vec<f64> =
            records.iter().filter_map(|record| record.figure(column)).collect();
        values.sort_by(f64::total_cmp);
        values
    };
    let median = |column: &str| {
        let values = sorted(column);
        values.get(values.len() / 2).map(|upper| upper.midpoint(values[(values.len() - 1) / 2]))
    };
    let ok = records.iter().filter(|record| record.status == Status::Ok).count();
    let outside =
        if records.iter().any(|record| record.timed_from_outside) { " (from outside)" } else { "" };
    let figures = [
        median("ns_per_update").map(|time| duration(time * 1e-9) + outside),
        median("work_per_update").map(figure),
        median("recourse_per_update").map(figure),
        sorted("min_ratio").first().map(|ratio| format!("{ratio:.4}")),
    ];
    let figures = figures.map(|text| text.unwrap_or_else(|| "-".to_owned()));
    [algorithm.to_owned(), format!("{ok}/{}", records.len())].into_iter().chain(figures).collect()
}

/// The cells that did not come out as their scenario expects, and how many failed as expected.
pub(super) fn write_surprises(
    out: &mut impl Write,
    records: &[Record],
    folder: &Path,
) -> io::Result<Outcome> {
    let findings =
        records.iter().filter(|record| record.status != Status::Ok && record.as_expected()).count();
    if findings > 0 {
        writeln!(out, "{findings} cells broke their guarantee, as the scenario expects.\n")?;
    }
    let surprises: Vec<&Record> = records.iter().filter(|record| !record.as_expected()).collect();
    for record in surprises.iter().take(MOST_SURPRISES_SHOWN) {
        let Record { cell, algorithm, adversary, n, epsilon, seed, .. } = record;
        let what = match record.status {
            Status::Ok => "kept its guarantee, but was expected to fail".to_owned(),
            status => format!("{}: {}", status.word(), record.detail),
        };
        let line = format!(
            "cell {cell}, {algorithm} under {adversary}, n {n}, epsilon {epsilon}, seed {seed}: {what}"
        );
        writeln!(out, "FAILED {}", printable(&line))?;
        let trace = store::failure_path(folder, *cell);
        if let (true, Ok(path)) = (trace.exists(), shlex::try_quote(&trace.to_string_lossy())) {
            writeln!(out, "  roundbench replay {path}")?;
        }
    }
    if !surprises.is_empty() {
        writeln!(
            out,
            "{} cells in {} did not come out as expected.\n",
            surprises.len(),
            folder.display()
        )?;
    }
    Ok(Outcome::expected_if(surprises.is_empty()))
}

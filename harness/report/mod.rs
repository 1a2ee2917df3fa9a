//! Verdicts, figures, tables and a page, made from stored results alone.

mod chart;
mod figures;
mod files;
mod html;
mod latex;
mod outline;
mod page;
mod tables;
#[cfg(test)]
mod tests;
mod verdicts_csv;

use crate::claims::{self, Judgement};
use crate::store::Results;
use anyhow::{Context, Result};
use files::write_atomically;
use page::Page;
use std::fs;
use std::path::Path;

const VERDICTS: &str = "verdicts.csv";

/// Judges one scenario's claims into `results_dir`, and writes its report into `plots_dir`.
pub(crate) fn write(
    results: &Results,
    results_dir: &Path,
    plots_dir: &Path,
) -> Result<Vec<Judgement>> {
    let judgements = claims::judge(results);
    let page = outline::of_scenario(results, &judgements);
    publish(page, &[results], &judgements, results_dir, plots_dir)?;
    Ok(judgements)
}

/// The same for several scenarios at once, in one report.
pub(crate) fn write_reproduction(
    scenarios: &[Results],
    results_dir: &Path,
    plots_dir: &Path,
) -> Result<Vec<Judgement>> {
    let judgements: Vec<Judgement> = scenarios.iter().flat_map(claims::judge).collect();
    let scenarios: Vec<&Results> = scenarios.iter().collect();
    let page = outline::of_reproduction(&scenarios, &judgements);
    publish(page, &scenarios, &judgements, results_dir, plots_dir)?;
    Ok(judgements)
}

fn publish(
    mut page: Page,
    scenarios: &[&Results],
    judgements: &[Judgement],
    results_dir: &Path,
    plots_dir: &Path,
) -> Result<()> {
    if scenarios.iter().any(|results| !results.manifest.claims.is_empty()) {
        let verdicts = verdicts_csv::contents(judgements)?;
        fs::create_dir_all(results_dir)
            .with_context(|| format!("cannot create {}", results_dir.display()))?;
        write_atomically(&results_dir.join(VERDICTS), &verdicts)?;
        page.downloads.push((VERDICTS.to_owned(), verdicts));
    }
    files::replace(plots_dir, &page.files()?)
}

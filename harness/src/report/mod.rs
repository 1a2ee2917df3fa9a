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
use crate::model::Results;
use crate::store::{results_csv, write_atomically};
use anyhow::Result;
use flate2::{Compression, write::GzEncoder};
use page::Page;
use std::io::Write;
use std::path::Path;

const VERDICTS: &str = "verdicts.csv";

/// Beyond this many bytes in all, the tables inside a page are compressed.
const MOST_PLAIN_DATA: usize = 200_000;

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
        write_atomically(&results_dir.join(VERDICTS), &verdicts)?;
        page.downloads.push((VERDICTS.to_owned(), verdicts));
    }
    for results in scenarios {
        page.downloads.push(download(results, scenarios.len())?);
    }
    files::replace(plots_dir, &page.files()?)
}

/// One scenario's results.csv, for a page that carries `count` of them.
fn download(results: &Results, count: usize) -> Result<files::File> {
    let name = files::Names::default().take(&results.manifest.name);
    let table = results_csv(&results.records)?;
    if table.len() * count <= MOST_PLAIN_DATA {
        return Ok((format!("{name}.csv"), table));
    }
    let mut packed = GzEncoder::new(Vec::new(), Compression::best());
    packed.write_all(&table)?;
    Ok((format!("{name}.csv.gz"), packed.finish()?))
}

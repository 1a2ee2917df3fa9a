//! `roundbench run`.

use super::outcome::Outcome;
use super::selection::{Destination, Selection, Shard, missing};
use super::{report, summary};
use crate::model::{Catalog, Manifest};
use crate::run::schedule::{Resources, run_cells};
use crate::scenario::Scenario;
use crate::store::{self, Existing, OpenFolder};
use anyhow::{Context, Result};

const EXAMPLES: &str = "\
Examples:
  roundbench run adaptive_path
  roundbench run my.yaml --algorithms hybrid,hopcroft_karp --set n=2^12,2^14 --name two
  roundbench run my.yaml --shard 0/4 --out /scratch/me

Each cell is stored as it finishes. After an interruption, the same command carries on.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    destination: Destination,
    /// Run only every Nth cell, starting from cell I; I counts from 0
    #[arg(long, value_name = "I/N", conflicts_with = "overwrite")]
    shard: Option<Shard>,
    /// Run again the cells that panicked, died or passed a limit
    #[arg(long)]
    retry: bool,
    /// Store the cells, and leave tables and plots to `roundbench report`
    #[arg(long)]
    no_report: bool,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    existing: Existing,
    #[command(flatten)]
    resources: Resources,
}

pub(super) fn execute(arguments: &Arguments, catalog: &Catalog) -> Result<Outcome> {
    let Arguments { destination, selection, existing, resources, .. } = arguments;
    let (source, mut scenario) = selection.read(catalog)?;
    let places = destination.place(&mut scenario)?;
    let manifest = Manifest::describing(&scenario, resources.jobs(), resources.time_alone)?;
    let folder = OpenFolder::open(places, manifest, &source.text, *existing)?;
    let shard = arguments.shard.unwrap_or(Shard::WHOLE);
    complete(&scenario, &folder, shard, arguments.retry, resources)?;
    if arguments.no_report {
        let mut records = store::load(&folder.places.results)?.records;
        records.retain(|record| shard.holds(record.cell));
        return Ok(summary::write_surprises(
            &mut std::io::stdout(),
            &records,
            &folder.places.results,
        )?);
    }
    report::report_scenario(&folder.places)
}

/// Runs the cells of `shard` that are missing from `folder`.
pub(super) fn complete(
    scenario: &Scenario,
    folder: &OpenFolder,
    shard: Shard,
    retry: bool,
    resources: &Resources,
) -> Result<()> {
    let _turn = folder.places.lock(&format!("shard-{}-of-{}", shard.index, shard.count))?;
    let mut cells = missing(scenario, folder, retry)?;
    cells.retain(|planned| shard.holds(planned.cell.index));
    let all = (0..scenario.cells.len()).filter(|&cell| shard.holds(cell)).count();
    if cells.len() < all {
        let stored = all - cells.len();
        eprintln!(
            "{}: {stored} of {all} cells are already stored; --overwrite measures them again.",
            scenario.name
        );
    }
    run_cells(&scenario.name, &cells, folder, resources)
        .context("the run stopped; its finished cells are stored, and the same command carries on")
}

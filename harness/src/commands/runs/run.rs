//! `roundbench run`.

use crate::commands::outcome::Outcome;
use crate::commands::results::report;
use crate::commands::results::summary;
use crate::commands::selection::{Destination, Selection, Shard, split_by_presence};
use crate::model::{Catalog, Manifest, Record};
use crate::run::Run;
use crate::run::schedule::{Resources, run_cells};
use crate::store::Existing;
use crate::system::streams::{self, note};
use anyhow::{Context, Result};

const EXAMPLES: &str = "\
Examples:
  roundbench run adaptive_path
  roundbench run my.yaml --algorithms hybrid,hopcroft_karp --set n=2^12,2^14 --name two
  roundbench run my.yaml --shard 0/4 --out /scratch/me

Each cell is stored as it finishes. After an interruption, the same command carries on.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::commands) struct Arguments {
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

pub(in crate::commands) fn execute(arguments: &Arguments, catalog: &Catalog) -> Result<Outcome> {
    let Arguments { destination, selection, existing, resources, .. } = arguments;
    let (source, mut scenario) = selection.read(catalog)?;
    let places = destination.place(&mut scenario)?;
    let manifest = Manifest::describing(&scenario, resources.jobs(), resources.time_alone)?;
    let run = Run::open(scenario, &source.text, manifest, places, *existing)?;
    let shard = arguments.shard.unwrap_or(Shard::WHOLE);
    let records = complete(&run, shard, arguments.retry, catalog, resources)?;
    let places = &run.folder.places;
    if arguments.no_report {
        return Ok(summary::write_surprises(&mut streams::out(), &records, &places.results)?);
    }
    report::report_scenario(places)
}

/// Runs the cells of `shard` that are missing, and gives the records of all its cells.
pub(in crate::commands) fn complete(
    run: &Run,
    shard: Shard,
    retry: bool,
    catalog: &Catalog,
    resources: &Resources,
) -> Result<Vec<Record>> {
    let _turn = run.folder.places.lock(&format!("shard-{}-of-{}", shard.index, shard.count))?;
    let (mut records, missing) = split_by_presence(run, shard, retry)?;
    if !records.is_empty() {
        let (name, stored, all) =
            (&run.scenario.name, records.len(), records.len() + missing.len());
        note!(
            "{name}: {stored} of {all} cells are already stored; --overwrite measures them again."
        );
    }
    let measured = run_cells(run, &missing, catalog, resources)
        .context("the run stopped; its finished cells are stored, and the same command carries on");
    records.extend(measured?);
    records.sort_by_key(|record| record.cell);
    Ok(records)
}

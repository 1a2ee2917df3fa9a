//! `roundbench reproduce`.

use super::outcome::Outcome;
use super::selection::Shard;
use super::{report, run};
use crate::model::{Catalog, Manifest};
use crate::run::schedule::Resources;
use crate::scenario::{Overrides, Profile, Scenario, Source};
use crate::store::{Existing, OpenFolder, Places};
use crate::text::terminal::duration;
use anyhow::Result;
use std::path::PathBuf;
use std::time::Instant;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  roundbench reproduce --profile quick")]
pub(super) struct Arguments {
    /// Write to DIR/results/NAME and DIR/plots/NAME
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    /// NAME
    #[arg(long, default_value = "reproduction")]
    name: String,
    /// Which size to run
    #[arg(long, value_enum, default_value_t)]
    profile: Profile,
    #[command(flatten)]
    existing: Existing,
    #[command(flatten)]
    resources: Resources,
}

pub(super) fn execute(arguments: &Arguments, catalog: &Catalog) -> Result<Outcome> {
    let Arguments { existing, resources, .. } = arguments;
    let places = Places::under(&arguments.out).join(&arguments.name)?;
    let overrides = Overrides { profile: arguments.profile, ..Overrides::default() };
    // Open every folder first, so that a conflict shows at once and not after a long wait.
    let mut opened = Vec::new();
    for source in Source::built_in() {
        let scenario = Scenario::read(&source, &overrides, catalog)?;
        if !scenario.claims.is_empty() {
            let manifest = Manifest::describing(&scenario, resources.jobs(), resources.time_alone)?;
            let folder =
                OpenFolder::open(places.join(&scenario.name)?, manifest, &source.text, *existing)?;
            opened.push((scenario, folder));
        }
    }
    for (number, (scenario, folder)) in (1..).zip(&opened) {
        let begun = Instant::now();
        run::complete(scenario, folder, Shard::WHOLE, false, resources)?;
        let time = duration(begun.elapsed().as_secs_f64());
        eprintln!(
            "[{number}/{}] {}: {} cells, {time}",
            opened.len(),
            scenario.name,
            scenario.cells.len()
        );
    }
    let folders: Vec<PathBuf> =
        opened.iter().map(|(_, folder)| folder.places.results.clone()).collect();
    report::report_reproduction(&places, &folders)
}

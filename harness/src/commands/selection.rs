//! The arguments by which several commands pick a scenario, its folder and its cells.

use crate::model::{Catalog, PlannedCell, Status};
use crate::scenario::{Overrides, Scenario, Source};
use crate::store::{self, OpenFolder, Places};
use anyhow::Result;
use std::collections::HashSet;
use std::path::PathBuf;
use std::str::FromStr;

#[derive(clap::Args)]
pub(super) struct Selection {
    /// A YAML file, or the name of a built-in scenario
    pub scenario: PathBuf,
    #[command(flatten)]
    pub overrides: Overrides,
}

impl Selection {
    pub(super) fn read(&self, catalog: &Catalog) -> Result<(Source, Scenario)> {
        let source = Source::open(&self.scenario)?;
        let scenario = Scenario::read(&source, &self.overrides, catalog)?;
        Ok((source, scenario))
    }
}

#[derive(clap::Args)]
pub(super) struct Destination {
    /// Write to DIR/results/NAME and DIR/plots/NAME
    #[arg(long, value_name = "DIR", default_value = ".")]
    pub out: PathBuf,
    /// NAME [default: the stem of the scenario's file]
    #[arg(long)]
    name: Option<String>,
}

impl Destination {
    /// Gives `scenario` its name, and says where it goes.
    pub(super) fn place(&self, scenario: &mut Scenario) -> Result<Places> {
        if let Some(name) = &self.name {
            scenario.name.clone_from(name);
        }
        Places::under(&self.out).join(&scenario.name)
    }
}

/// The cells whose index leaves the remainder `index` when divided by `count`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shard {
    pub index: usize,
    pub count: usize,
}

impl Shard {
    pub(super) const WHOLE: Self = Self { index: 0, count: 1 };

    pub(super) fn holds(self, cell: usize) -> bool {
        cell % self.count == self.index
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
        let (index, count) = numbers
            .filter(|(index, count)| index < count)
            .ok_or("write I/N with I from 0 to N - 1, as in 0/4")?;
        Ok(Self { index, count })
    }
}

/// The cells that are not stored yet. With `retry`, also those that did not run to their end.
pub(super) fn missing<'a>(
    scenario: &'a Scenario,
    folder: &OpenFolder,
    retry: bool,
) -> Result<Vec<&'a PlannedCell>> {
    let was_cut_short = |status| {
        matches!(
            status,
            Status::Panicked | Status::TimedOut | Status::OutOfMemory | Status::ProgramFailed
        )
    };
    let records = store::load(&folder.places.results)?.records;
    let kept = records.iter().filter(|record| !(retry && was_cut_short(record.status)));
    let stored: HashSet<usize> = kept.map(|record| record.cell).collect();
    Ok(scenario.cells.iter().filter(|planned| !stored.contains(&planned.cell.index)).collect())
}

//! `roundbench list`.

use crate::components;
use crate::model::Catalog;
use crate::scenario::Source;
use crate::text::terminal::{row, write_table};
use anyhow::Result;
use std::io::{self, Write};

#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn execute(_arguments: &Arguments, catalog: &Catalog) -> Result<()> {
    let scenarios =
        Source::built_in().iter().map(|source| row(&["", &source.name, &source.title()])).collect();
    let adversaries =
        generators::registry::all().iter().map(|it| row(&["", it.name, it.summary])).collect();
    let algorithms =
        catalog.algorithms().iter().map(|it| row(&["", &it.name, &it.summary])).collect();
    let components = components::ALL.iter().map(|it| row(&["", it.name, it.summary])).collect();
    let sections: [(&str, Vec<Vec<String>>); 4] = [
        ("Scenarios:", scenarios),
        ("\nAdversaries:", adversaries),
        ("\nAlgorithms:", algorithms),
        ("\nStatic components:", components),
    ];
    let mut out = io::stdout().lock();
    for (heading, rows) in sections {
        writeln!(out, "{heading}")?;
        write_table(&mut out, &rows, 3)?;
    }
    Ok(())
}

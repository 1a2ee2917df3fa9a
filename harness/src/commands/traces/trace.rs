//! `roundbench trace`.

use crate::commands::selection::Selection;
use crate::measure::play_cell;
use crate::model::Catalog;
use crate::system::streams::{self, warning};
use anyhow::{Context, Result};
use std::io::{BufWriter, Write};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The requests of the line protocol
    Text,
    /// Insertions and deletions, without weights
    Dynmatch,
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  roundbench trace smoke --cell 3 --format dynmatch > cell3.seq")]
pub(in crate::commands) struct Arguments {
    /// The cell's number, from `roundbench check` or the column `cell`
    #[arg(long, default_value_t = 0)]
    cell: usize,
    /// What to print
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    selection: Selection,
}

pub(in crate::commands) fn execute(arguments: &Arguments, catalog: &Catalog) -> Result<()> {
    let (_, scenario) = arguments.selection.read(catalog)?;
    let out_of_range = || {
        format!("--cell is {}, but the cells are 0 to {}", arguments.cell, scenario.cells.len() - 1)
    };
    let (_, played) =
        play_cell(&scenario.cells.get(arguments.cell).with_context(out_of_range)?.cell, catalog)?;
    if let Some((fault, _)) = &played.fault {
        warning!("this cell is {} {}", fault.status.word(), fault.detail);
    }
    let mut out = BufWriter::new(streams::out());
    match arguments.format {
        Format::Text => played.trace.write_text(None, &mut out)?,
        Format::Dynmatch => played.trace.write_dynmatch(&mut out)?,
    }
    Ok(out.flush()?)
}

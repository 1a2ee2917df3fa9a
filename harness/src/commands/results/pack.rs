//! `roundbench pack`.

use crate::store::{self, Places};
use anyhow::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  roundbench pack results/reproduction")]
pub(in crate::commands) struct Arguments {
    /// DIR/results/NAME, of one scenario or of a reproduction
    folder: PathBuf,
}

pub(in crate::commands) fn execute(arguments: &Arguments) -> Result<()> {
    let mut folders = store::scenarios_in(&arguments.folder);
    if folders.is_empty() {
        folders.push(arguments.folder.clone());
    }
    folders.iter().try_for_each(|folder| {
        let _writing = Places::beside(folder)?.lock_for_writing()?;
        store::pack(folder)
    })
}

//! What a run stores, and how.

mod atomic;
mod cells;
mod folder;
mod manifest;
mod provenance;
mod record;
mod table;

pub(crate) use atomic::{write_atomically, write_atomically_with};
pub(crate) use cells::{failure_path, load, pack, scenarios_in};
pub(crate) use folder::{Existing, OpenFolder, Places};
pub(crate) use manifest::{Build, FORMAT_VERSION, Machine, Manifest, SweepInfo};
pub(crate) use record::{Record, Status};
pub(crate) use table::{csv_text, results_csv, write_tables};

/// Everything stored of one scenario. A report is made from this alone.
#[derive(Clone, Debug)]
pub(crate) struct Results {
    pub manifest: Manifest,
    /// The finished cells, in the scenario's order. Fewer than `manifest.cells` if some are missing.
    pub records: Vec<Record>,
}

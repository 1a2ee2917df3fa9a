//! What a run stores, and how.

mod manifest;
mod record;

pub(crate) use manifest::{Build, FORMAT_VERSION, Machine, Manifest, SweepInfo};
pub(crate) use record::{Record, Status};

/// Everything stored of one scenario. A report is made from this alone.
#[derive(Clone, Debug)]
pub(crate) struct Results {
    pub manifest: Manifest,
    /// The finished cells, in the scenario's order. Fewer than `manifest.cells` if some are missing.
    pub records: Vec<Record>,
}

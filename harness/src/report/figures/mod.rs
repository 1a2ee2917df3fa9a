//! Chooses the charts for a sweep or a claim, and words their captions.

mod claim;
mod crossings;
mod detail;
mod reference;
mod series;
mod sweep;

pub(super) use claim::of_claim;
pub(super) use detail::{latency, quality, ratio_along_run};
pub(super) use series::timed_label;
pub(super) use sweep::{Metric, View};

use super::chart::Chart;

/// A chart with its place in the report.
pub(super) struct Figure {
    /// Its anchor and the stem of its files, once [`super::files::Names`] has made it safe.
    pub name: String,
    pub chart: Chart,
    /// Paragraphs.
    pub caption: Vec<String>,
}

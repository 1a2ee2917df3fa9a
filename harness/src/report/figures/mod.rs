//! Chooses the charts for a scenario, a sweep or a claim, and words their captions.

mod bounds;
mod claim;
mod crossings;
mod custom;
mod detail;
mod explorer;
mod figure;
mod headline;
mod series;
mod sweep;

pub(super) use claim::of_claim;
pub(super) use crossings::overtakings;
pub(crate) use custom::{CustomFigure, Format};
pub(super) use detail::closer_looks;
pub(super) use figure::Figure;
pub(super) use headline::headline;
pub(super) use series::timed_label;
pub(super) use sweep::{Depth, of_view};

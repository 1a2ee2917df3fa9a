//! Charts with their place in a report, and the axes that they have in common.

use crate::model::columns::{self, MIN_RATIO, Unit};
use crate::report::chart::{Chart, Dimension, Spacing};
use crate::text::notation::{bytes, duration, number};

/// More curves than this make a tangle.
pub(super) const MOST_CURVES: usize = 6;

/// Charts that make one point together.
pub(in crate::report) struct Figure {
    /// A wish for its anchor and the stem of its files.
    pub name: String,
    pub charts: Vec<Chart>,
    pub caption: String,
    /// The data from which a script draws other algorithms and metrics, as JSON.
    pub explorer: Option<String>,
}

impl Figure {
    /// The charts share their y axis, if they show the same thing on it.
    pub(super) fn new(name: String, mut charts: Vec<Chart>, caption: String) -> Self {
        if charts.iter().all(|chart| chart.y.label == charts[0].y.label) {
            let all: Vec<_> = charts.iter().flat_map(Chart::ys).collect();
            charts.iter_mut().for_each(|chart| chart.y.shared.clone_from(&all));
        }
        Self { name, charts, caption, explorer: None }
    }
}

/// The axis for a column of results.csv.
pub(super) fn dimension(name: &str) -> Dimension {
    let column = columns::find(name);
    let spacing = match column.map(|column| column.unit) {
        Some(Unit::Nanoseconds) => Spacing::Log(duration),
        Some(Unit::Bytes) => Spacing::Log(bytes),
        Some(Unit::Flag) => Spacing::Linear(number),
        _ if name == MIN_RATIO => Spacing::Linear(number),
        _ => Spacing::Log(number),
    };
    Dimension::new(column.map_or(name, |column| column.label), spacing)
}

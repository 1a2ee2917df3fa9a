//! The paper's bounds as curves to draw beside the measurements.

use super::series::mark;
use crate::model::axis::{Axis, group_by, mean, span};
use crate::model::{Record, Status};
use crate::report::chart::{Guide, Mark};

/// An algorithm, and its update time up to a constant.
struct Reference {
    algorithm: &'static str,
    shape: &'static str,
    source: &'static str,
    value: fn(&Record) -> Option<f64>,
}

fn log_n(cell: &Record) -> f64 {
    f64::from(cell.n.max(4)).log2()
}

/// A chart gets the first of each group whose algorithm it shows.
const REFERENCES: [&[Reference]; 2] = [
    &[Reference {
        algorithm: "hierarchical",
        shape: "L²/ε",
        source: "Theorem 3.7",
        value: |cell| Some(cell.figure("L")?.powi(2) / cell.epsilon),
    }],
    &[
        Reference {
            algorithm: "set_sampler",
            shape: "ε⁻¹",
            source: "Theorem 1.2",
            value: |cell| Some(1.0 / cell.epsilon),
        },
        Reference {
            algorithm: "euler_split",
            shape: "ε⁻¹·log n",
            source: "Theorem 1.2",
            value: |cell| Some(log_n(cell) / cell.epsilon),
        },
        Reference {
            algorithm: "random_split",
            shape: "ε⁻¹·(log log n)²",
            source: "Theorem 1.2",
            value: |cell| Some(log_n(cell).log2().powi(2) / cell.epsilon),
        },
        Reference {
            algorithm: "amm+set_sampler",
            shape: "ε⁻³",
            source: "Theorem 1.5",
            value: |cell| Some(cell.epsilon.powi(-3)),
        },
        Reference {
            algorithm: "amm+euler_split",
            shape: "ε⁻³·log n",
            source: "Theorem 1.5",
            value: |cell| Some(log_n(cell) * cell.epsilon.powi(-3)),
        },
    ],
];

/// The bounds on update time, each scaled to touch its algorithm's curve from above.
pub(super) fn update_bounds(cells: &[&Record], axis: Axis, column: &str) -> Vec<Guide> {
    let guide = |reference: &Reference| {
        let own =
            |cell: &&Record| cell.algorithm == reference.algorithm && cell.status == Status::Ok;
        let own: Vec<&Record> = cells.iter().copied().filter(own).collect();
        // Cells that carry a mark set the constant only if all do.
        let least_mark = own.iter().map(|cell| mark(cell).max(Mark::Unsettled)).min()?;
        let typical: Vec<&Record> = own.iter().copied().filter(|c| mark(c) <= least_mark).collect();
        let ratios = curve(&typical, axis, |c| Some(c.figure(column)? / (reference.value)(c)?));
        let constant = span(ratios.iter().map(|point| point.1)).filter(|span| span.1 > 0.0)?.1;
        let points = curve(&own, axis, |cell| Some(constant * (reference.value)(cell)?));
        let label = format!("c·{} ({})", reference.shape, reference.source);
        (points.len() > 1).then_some(Guide { label, points })
    };
    REFERENCES.iter().filter_map(|group| group.iter().find_map(guide)).collect()
}

/// The recourse that paths of ℓ edges force.
pub(super) fn recourse_floor(cells: &[&Record], axis: Axis) -> Option<Guide> {
    let points = curve(cells, axis, |cell| Some(cell.figure("path_length")? / 2.0));
    let label = "ℓ/2, the floor for paths of ℓ < 1/ε edges (Fact 2.3)".to_owned();
    (points.len() > 1).then_some(Guide { label, points })
}

fn curve(cells: &[&Record], axis: Axis, y: impl Fn(&Record) -> Option<f64>) -> Vec<(f64, f64)> {
    let point =
        |alike: &Vec<&Record>| axis.growing(alike[0]).zip(mean(alike.iter().filter_map(|c| y(c))));
    let groups = group_by(cells, |cell| axis.growing(cell).map(f64::to_bits));
    let mut points: Vec<_> = groups.iter().filter_map(point).collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    points
}

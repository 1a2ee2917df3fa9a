//! Proved bounds as curves to draw beside the measurements.

use super::series::mark;
use crate::model::axis::{group_by, mean, span};
use crate::model::{Record, Status};
use crate::report::cast::Cast;
use crate::report::chart::{Colour, Guide, Mark, Series};
use crate::report::view::Line;
use crate::text::formula::Formula;
use rounders::registry::Family;

pub(super) const NEUTRAL: Colour = [0x55, 0x5c, 0x66];

/// How far above its curve a bound is drawn, so that both can be seen.
const CLEARANCE: f64 = 1.3;

/// The bounds on update time of the first and the last of `series` that have one, the paper's
/// before any other. Their constants are unknown, so each is put just above its algorithm's curve.
pub(super) fn update_bounds(
    line: &Line,
    column: &str,
    series: &[Series],
    cast: &Cast,
) -> Vec<Guide> {
    let guide = |series: &Series| {
        let bound = cast.entry(&series.label)?.bound.as_ref()?;
        let formula = Formula::parse(bound.formula).ok()?;
        let own = line
            .view
            .cells
            .iter()
            .copied()
            .filter(|c| c.algorithm == series.label && c.status == Status::Ok);
        let own: Vec<&Record> = own.collect();
        // Cells that carry a mark set the constant only if all do.
        let least_mark = own.iter().map(|cell| mark(cell).max(Mark::Unsettled)).min()?;
        let typical: Vec<&Record> = own.iter().copied().filter(|c| mark(c) <= least_mark).collect();
        let ratios =
            curve(line, &typical, |cell| Some(cell.figure(column)? / cell.value_of(&formula)?));
        let constant = span(ratios.iter().map(|point| point.1)).filter(|span| span.1 > 0.0)?.1;
        let points =
            curve(line, &own, |cell| Some(CLEARANCE * constant * cell.value_of(&formula)?));
        let label = format!("bound {}", bound.stated);
        (points.len() > 1).then_some(Guide { label, colour: series.style.colour, points })
    };
    let (paper, others): (Vec<_>, Vec<_>) =
        series.iter().partition(|it| cast.family(&it.label) == Family::Paper);
    let mut guides: Vec<Guide> =
        if paper.is_empty() { others } else { paper }.into_iter().filter_map(guide).collect();
    if guides.len() > 2 {
        guides.drain(1..guides.len() - 1);
    }
    guides.dedup_by(|a, b| a.label == b.label);
    guides
}

/// The recourse that paths of ℓ edges force.
pub(super) fn recourse_floor(line: &Line) -> Option<Guide> {
    let points = curve(line, &line.view.cells, |cell| Some(cell.figure("path_length")? / 2.0));
    let label = "ℓ/2, for paths of ℓ edges (Fact 2.3)".to_owned();
    (points.len() > 1).then_some(Guide { label, colour: NEUTRAL, points })
}

fn curve(line: &Line, cells: &[&Record], y: impl Fn(&Record) -> Option<f64>) -> Vec<(f64, f64)> {
    let point = |alike: &Vec<&Record>| {
        line.axis.growing(alike[0]).zip(mean(alike.iter().filter_map(|c| y(c))))
    };
    let groups = group_by(cells, |cell| line.axis.growing(cell).map(f64::to_bits));
    let mut points: Vec<_> = groups.iter().filter_map(point).collect();
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    points
}

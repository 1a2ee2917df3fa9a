//! From cells to dots: means over seeds, with their spread and their marks.

use crate::model::axis::{Axis, by_algorithm, extent, group_by, mean, span};
use crate::model::{Record, Status};
use crate::report::chart::{Dot, Mark, Palette, Series};

/// A figure of one cell, if it has it.
pub(super) type Reading<'a> = &'a dyn Fn(&Record) -> Option<f64>;

/// The most pressing thing to know of a cell.
pub(super) fn mark(cell: &Record) -> Mark {
    let lacks = |column| cell.figure(column) == Some(0.0);
    match cell.status {
        Status::Ok if lacks("coarsened") => Mark::NotCoarsening,
        Status::Ok if lacks("in_regime") => Mark::BelowRegime,
        Status::Ok if lacks("settled") => Mark::Unsettled,
        Status::Ok => Mark::Plain,
        _ => Mark::Failed,
    }
}

/// The dots at `x` for the seeds of one grid point: the mean of those that ended well, and a
/// failure if any did not. What a failed run cost says nothing, so it is not drawn as a value.
pub(super) fn dots(seeds: &[&Record], x: f64, y: Reading) -> Vec<Dot> {
    let ok = || seeds.iter().filter(|cell| cell.status == Status::Ok);
    let values = || ok().filter_map(|cell| y(cell)).filter(|value| value.is_finite());
    let mark = ok().map(|cell| mark(cell)).max().unwrap_or(Mark::Plain);
    let measured = mean(values()).map(|y| Dot { x, y: Some(y), spread: span(values()), mark });
    let failure = Dot { x, y: None, spread: None, mark: Mark::Failed };
    measured.into_iter().chain((ok().count() < seeds.len()).then_some(failure)).collect()
}

/// One algorithm's series through `points`, each of which holds the seeds of a grid point.
pub(super) fn through(
    points: &[Vec<&Record>],
    palette: &Palette,
    dots: impl Fn(&[&Record]) -> Vec<Dot>,
) -> Series {
    let mut dots: Vec<Dot> = points.iter().flat_map(|seeds| dots(seeds)).collect();
    dots.sort_by(|a, b| a.x.total_cmp(&b.x));
    let label = points[0][0].algorithm.clone();
    Series { style: palette.style(&label), label, dots }
}

/// A series for each algorithm along `axis`.
pub(super) fn along(cells: &[&Record], axis: Axis, y: Reading, palette: &Palette) -> Vec<Series> {
    let series = |cells: Vec<&Record>| {
        let points = group_by(&cells, |cell| axis.growing(cell).map(f64::to_bits));
        through(&points, palette, |seeds| {
            axis.growing(seeds[0]).map(|x| dots(seeds, x, y)).unwrap_or_default()
        })
    };
    by_algorithm(cells).into_iter().map(series).filter(|series| !series.dots.is_empty()).collect()
}

/// A row for each algorithm, and the rows' names.
pub(super) fn rows(
    cells: &[&Record],
    palette: &Palette,
    dots: impl Fn(&[&Record], f64) -> Vec<Dot>,
) -> (Vec<Series>, Vec<String>) {
    let mut rows: Vec<Series> = Vec::new();
    for cells in by_algorithm(cells) {
        let row = through(&[cells], palette, |cells| dots(cells, rows.len() as f64));
        rows.extend((!row.dots.is_empty()).then_some(row));
    }
    let names = rows.iter().map(|row| row.label.clone()).collect();
    (rows, names)
}

/// An algorithm's label where times are shown.
pub(in crate::report) fn timed_label(label: &str, cells: &[&Record]) -> String {
    let outside = cells.iter().any(|cell| cell.algorithm == label && cell.timed_from_outside);
    format!("{label}{}", if outside { " (timed from outside)" } else { "" })
}

pub(super) fn label_as_timed(series: &mut [Series], cells: &[&Record]) {
    for series in series {
        series.label = timed_label(&series.label, cells);
    }
}

/// The adversary, and the coordinates that `cells` share.
pub(super) fn setting(cells: &[&Record]) -> String {
    let is_shared = |axis: &Axis| {
        span(cells.iter().filter_map(|cell| axis.growing(cell))).is_some_and(|(a, b)| a == b)
    };
    let shared: Vec<Axis> = Axis::ALL.into_iter().filter(is_shared).collect();
    let adversaries = group_by(cells, |cell| &cell.adversary);
    let adversaries = adversaries.iter().map(|alike| alike[0].adversary.clone());
    let parts: Vec<_> =
        adversaries.chain([extent(cells, &shared)]).filter(|p| !p.is_empty()).collect();
    parts.join("; ")
}

//! From cells to dots: means over seeds, with their spread and their marks.

use crate::model::axis::{Axis, by_algorithm, extent, group_by, mean, span};
use crate::model::columns::SETTLED;
use crate::model::{Record, Status};
use crate::report::chart::{Dot, Mark, Series};
use crate::report::roster::Roster;
use crate::report::view::Line;

/// A figure of one cell, if it has it.
pub(super) type Reading<'a> = &'a dyn Fn(&Record) -> Option<f64>;

/// Curves that stay within this share of a chart's height of each other cannot be told apart.
const COINCIDENT: f64 = 0.03;

/// The most pressing thing to know of a cell.
fn mark(cell: &Record, roster: &Roster) -> Mark {
    let lacks = |column| cell.figure(column) == Some(0.0);
    match cell.status {
        Status::Ok if lacks("coarsened") => Mark::NotCoarsening,
        Status::Ok if roster.is_below_regime(cell) => Mark::BelowRegime,
        Status::Ok if lacks(SETTLED) => Mark::Unsettled,
        Status::Ok if cell.rebuilds_top_levels_always() => Mark::LittleMass,
        Status::Ok => Mark::Plain,
        _ => Mark::Failed,
    }
}

/// The dots at `x` for the seeds of one grid point: the mean of those that ended well, and a
/// failure if any did not. What a failed run cost says nothing, so it is not drawn as a value.
pub(super) fn dots(seeds: &[&Record], x: f64, y: Reading, roster: &Roster) -> Vec<Dot> {
    let ok = || seeds.iter().filter(|cell| cell.status == Status::Ok);
    let values = || ok().filter_map(|cell| y(cell)).filter(|value| value.is_finite());
    let mark = ok().map(|cell| mark(cell, roster)).max().unwrap_or(Mark::Plain);
    let measured = mean(values()).map(|y| Dot { x, y: Some(y), spread: span(values()), mark });
    let failure = Dot { x, y: None, spread: None, mark: Mark::Failed };
    measured.into_iter().chain((ok().count() < seeds.len()).then_some(failure)).collect()
}

/// One algorithm's series through `points`, each of which holds the seeds of a grid point.
pub(super) fn through(
    points: &[Vec<&Record>],
    roster: &Roster,
    dots: impl Fn(&[&Record]) -> Vec<Dot>,
) -> Series {
    let mut dots: Vec<Dot> = points.iter().flat_map(|seeds| dots(seeds)).collect();
    dots.sort_by(|a, b| a.x.total_cmp(&b.x));
    let label = points[0][0].algorithm.clone();
    Series { style: roster.style(&label), label, dots, twins: Vec::new() }
}

/// A series for each algorithm on `line` that has something to show.
pub(super) fn along(line: &Line, column: &str, roster: &Roster) -> Vec<Series> {
    let series = |cells: Vec<&Record>| {
        let points = group_by(&cells, |cell| line.axis.growing(cell).map(f64::to_bits));
        through(&points, roster, |seeds| {
            let x = line.axis.growing(seeds[0]);
            x.map(|x| dots(seeds, x, &|cell| cell.figure(column), roster)).unwrap_or_default()
        })
    };
    by_algorithm(&line.view.counted(column))
        .into_iter()
        .map(series)
        .filter(|series| !series.dots.is_empty())
        .collect()
}

/// A row for each algorithm, the least first, and the rows' names.
pub(super) fn rows(
    cells: &[&Record],
    roster: &Roster,
    dots: impl Fn(&[&Record]) -> Vec<Dot>,
) -> (Vec<Series>, Vec<String>) {
    let rows = by_algorithm(cells).into_iter().map(|cells| through(&[cells], roster, &dots));
    let mut rows: Vec<Series> = rows.filter(|row| !row.dots.is_empty()).collect();
    rows.sort_by(|a, b| {
        a.dots[0].y.unwrap_or(f64::MAX).total_cmp(&b.dots[0].y.unwrap_or(f64::MAX))
    });
    for (index, row) in (0..).zip(&mut rows) {
        row.dots.iter_mut().for_each(|dot| dot.x = f64::from(index));
    }
    let names = rows.iter().map(|row| row.label.clone()).collect();
    (rows, names)
}

/// `series`, with each curve that coincides with an earlier one turned into its twin.
pub(super) fn merged(series: Vec<Series>) -> Vec<Series> {
    let values =
        series.iter().flat_map(|curve| &curve.dots).filter_map(|dot| dot.y.filter(|&y| y > 0.0));
    let factor =
        span(values).map_or(1.0, |(least, most)| (most / least).powf(COINCIDENT)).clamp(1.03, 1.3);
    let meet = |(a, b): (&Dot, &Dot)| {
        a.x == b.x && a.y.zip(b.y).is_some_and(|(a, b)| a.max(b) <= factor * a.min(b))
    };
    let mut kept: Vec<Series> = Vec::new();
    for next in series {
        let coincides = |curve: &&mut Series| {
            curve.dots.len() == next.dots.len() && curve.dots.iter().zip(&next.dots).all(meet)
        };
        match kept.iter_mut().find(coincides) {
            Some(first) => {
                // The curve that is drawn carries the doubts of all. Not coarsening is why they coincide.
                let doubts = first
                    .dots
                    .iter_mut()
                    .zip(&next.dots)
                    .filter(|pair| pair.1.mark != Mark::NotCoarsening);
                doubts.for_each(|(a, b)| a.mark = a.mark.max(b.mark));
                first.twins.push((next.label, next.style));
            }
            None => kept.push(next),
        }
    }
    kept
}

/// A series through each of `curves`. Where an algorithm has several, their labels tell them apart.
pub(super) fn told_apart(
    curves: &[Vec<Vec<&Record>>],
    roster: &Roster,
    dots: impl Fn(&[&Record]) -> Vec<Dot>,
) -> Vec<Series> {
    let traits = |curve: &Vec<Vec<&Record>>| {
        let (cells, first) = (curve.concat(), curve[0][0]);
        let fixed = Axis::ALL.map(|axis| {
            if is_fixed(&cells, axis) { extent(&cells, &[axis]) } else { String::new() }
        });
        [vec![first.adversary.clone()], fixed.to_vec(), vec![first.sweep.clone()]].concat()
    };
    let all: Vec<Vec<String>> = curves.iter().map(traits).collect();
    let series = |(curve, own): (&Vec<Vec<&Record>>, &Vec<String>)| {
        let mut series = through(curve, roster, &dots);
        let is_sibling =
            |other: &(&Vec<Vec<&Record>>, _)| other.0[0][0].algorithm == curve[0][0].algorithm;
        let mut siblings: Vec<&Vec<String>> =
            curves.iter().zip(&all).filter(is_sibling).map(|sibling| sibling.1).collect();
        series.style.marker += siblings.iter().position(|&other| other == own).unwrap_or(0);
        for (index, text) in own.iter().enumerate().filter(|text| !text.1.is_empty()) {
            if siblings.iter().any(|other| other[index] != *text) {
                series.label += &format!(", {text}");
                siblings.retain(|other| other[index] == *text);
            }
        }
        series
    };
    curves.iter().zip(&all).map(series).filter(|series| !series.dots.is_empty()).collect()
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

fn is_fixed(cells: &[&Record], axis: Axis) -> bool {
    axis.fold_in(cells) == Some(1.0)
}

/// The adversary of `line`, and its other coordinates, which may follow the one that varies.
pub(super) fn setting_along(line: &Line) -> String {
    let others: Vec<Axis> = Axis::ALL.into_iter().filter(|&axis| axis != line.axis).collect();
    let (cells, opposition) = (&line.view.cells, line.view.opposition());
    // Two ranges would not fit the line.
    if others.iter().all(|&axis| axis.fold_in(cells) > Some(1.0)) {
        let [one, other, own] = [others[0], others[1], line.axis].map(Axis::symbol);
        return format!("{opposition}; {one} and {other} follow {own}");
    }
    format!("{opposition}; {}", extent(cells, &others))
}

/// The adversaries, and the coordinates that `cells` share.
pub(super) fn setting(cells: &[&Record]) -> String {
    let shared: Vec<Axis> = Axis::ALL.into_iter().filter(|&axis| is_fixed(cells, axis)).collect();
    let adversaries = group_by(cells, |cell| &cell.adversary);
    let adversaries = adversaries.iter().map(|alike| alike[0].adversary.clone());
    let parts: Vec<_> =
        adversaries.chain([extent(cells, &shared)]).filter(|p| !p.is_empty()).collect();
    parts.join("; ")
}

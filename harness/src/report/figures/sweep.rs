//! A metric against the axes that a sweep varies.

use super::figure::{Figure, MOST_CURVES, dimension};
use super::{bounds, crossings, explorer, series};
use crate::model::axis::Axis;
use crate::model::columns::{RECOURSE, TIME, WORK};
use crate::report::cast::Cast;
use crate::report::chart::{Chart, Dimension, Series, Spacing};
use crate::report::view::{Line, View, costs};
use crate::text::notation::capitalized;
use rounders::registry::Family;

/// Where other axes vary too, they are held at no more than this many of their values.
const MOST_LINES: usize = 3;
/// Beyond this many, the remaining curves are left to the explorer and the table.
const MOST_PANELS: usize = 6;

const KEPT_SHARE: &str = "kept_share";

/// Time and work against each varied axis, or by algorithm if there is none. `name` leads the
/// figures' names.
pub(in crate::report) fn of_view(view: &View, name: &str, cast: &Cast) -> Vec<Figure> {
    let [time, work] = costs(view.cells.iter().copied());
    let varied = Axis::varied_in(view.sweep);
    let mut figures = Vec::new();
    if varied.is_empty() {
        let charts = [time, work].into_iter().filter_map(|column| by_rows(view, column, cast));
        let figure = Figure::new(format!("{name}-time"), charts.collect(), String::new());
        let line = Line { axis: Axis::N, view: view.clone() };
        figures.push(Figure { explorer: Some(explorer::data(&[&line], &[], cast)), ..figure });
    }
    for axis in varied {
        let lines = view.lines(axis);
        let shown = lines.len().min(MOST_LINES);
        for line in (0..shown).map(|index| &lines[index * (lines.len() - 1) / (shown - 1).max(1)]) {
            let thins = line
                .view
                .cells
                .iter()
                .any(|cell| cell.figure(KEPT_SHARE).is_some_and(|it| it < 1.0));
            let metrics = [
                (time, "time", true),
                (work, "work", true),
                (RECOURSE, "recourse", axis == Axis::Epsilon),
                (KEPT_SHARE, "kept", thins),
            ];
            for (column, word, _) in metrics.into_iter().filter(|metric| metric.2) {
                let mut figure =
                    against(line, column, format!("{name}-{word}-vs-{}", axis.column()), cast);
                if shown < lines.len() {
                    figure.caption += &format!(
                        " One of {} such slices of the grid; {shown} are drawn.",
                        lines.len()
                    );
                }
                figure.explorer = (column == time).then(|| explorer::data(&[line], &[], cast));
                figures.push(figure);
            }
        }
    }
    figures.retain(|figure| !figure.charts.is_empty());
    figures
}

/// One chart if the curves are few, or else one for each family, with the baseline in each.
fn against(line: &Line, column: &str, name: String, cast: &Cast) -> Figure {
    let all = series::along(line, column, cast);
    let yardstick = all.iter().find(|series| cast.is_yardstick(&series.label));
    let base = yardstick.or(all.first()).filter(|_| [TIME, WORK].contains(&column));
    let mut caption = base
        .map(|base| crossings::describe(&all, base, line.axis.growing_symbol()))
        .unwrap_or_default();
    if series::merged(all.clone()).len() <= MOST_CURVES {
        return Figure::new(name, Vec::from_iter(chart(line, column, all, cast)), caption);
    }
    let heading = |series: &Series| match cast.family(&series.label) {
        Family::Paper => "the paper's",
        Family::Earlier => "earlier work",
        _ => "the others",
    };
    let mut charts = Vec::new();
    for family in ["the paper's", "the others", "earlier work"] {
        let members: Vec<&Series> = all
            .iter()
            .filter(|it| heading(it) == family && yardstick.is_none_or(|y| y.label != it.label))
            .collect();
        let size = members.len().div_ceil(members.len().div_ceil(MOST_CURVES).max(1)).max(1);
        for part in members.chunks(size) {
            let part = part.iter().copied().chain(yardstick).cloned().collect();
            let title = format!("{}: {family}", capitalized(&dimension(column).label));
            charts.extend(chart(line, column, part, cast).map(|chart| Chart { title, ..chart }));
        }
    }
    if charts.len() > MOST_PANELS {
        charts.truncate(MOST_PANELS);
        caption += " The algorithms are too many to draw; the table below has all.";
    }
    Figure::new(name, charts, caption)
}

/// `series`, which hold `column` along `line`, beside their bounds.
pub(super) fn chart(
    line: &Line,
    column: &str,
    mut series: Vec<Series>,
    cast: &Cast,
) -> Option<Chart> {
    let guides = match column {
        TIME | WORK => bounds::update_bounds(line, column, &series, cast),
        RECOURSE => Vec::from_iter(bounds::recourse_floor(line)),
        _ => Vec::new(),
    };
    if column == TIME {
        series::label_as_timed(&mut series, &line.view.cells);
    }
    let y = dimension(column);
    (!series.is_empty()).then(|| Chart {
        title: format!("{} against {}", capitalized(&y.label), line.axis.symbol()),
        subtitle: series::setting_along(line),
        x: Dimension::new(line.axis.growing_symbol(), Spacing::Grid),
        y,
        series: series::merged(series),
        guides,
    })
}

/// `column` with a row for each algorithm, where nothing varies.
pub(super) fn by_rows(view: &View, column: &str, cast: &Cast) -> Option<Chart> {
    let cells = &view.cells;
    let (series, mut names) =
        series::rows(cells, cast, |seeds| series::dots(seeds, 0.0, &|cell| cell.figure(column)));
    if column == TIME {
        names = names.iter().map(|name| series::timed_label(name, cells)).collect();
    }
    let y = dimension(column);
    (!series.is_empty()).then(|| Chart {
        title: capitalized(&y.label),
        subtitle: series::setting(cells),
        x: Dimension::new("", Spacing::Rows(names)),
        y,
        series,
        guides: Vec::new(),
    })
}

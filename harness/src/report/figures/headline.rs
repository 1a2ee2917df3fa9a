//! The figure with which a report opens: time against ε, n and x_min, side by side.

use super::figure::{Figure, MOST_CURVES};
use super::{explorer, series, sweep};
use crate::model::Results;
use crate::model::axis::Axis;
use crate::report::cast::Cast;
use crate::report::chart::Chart;
use crate::report::ranking::Ranking;
use crate::report::view::{Line, View};
use rounders::registry::Family;

/// With one axis, or none, work stands beside time.
pub(in crate::report) fn headline(
    results: &Results,
    ranking: &Ranking,
    cast: &Cast,
) -> Option<Figure> {
    let (mut lines, featured) = (Line::chief(results), featured(ranking, cast));
    let columns = |panels| ranking.costs.into_iter().take(if panels == 1 { 2 } else { 1 });
    let mut charts: Vec<Chart> = Vec::new();
    for (line, column) in
        lines.iter().flat_map(|line| columns(lines.len()).map(move |it| (line, it)))
    {
        let mut series = series::along(line, column, cast);
        if series.len() > MOST_CURVES {
            series.retain(|series| featured.contains(&series.label.as_str()));
        }
        charts.extend(sweep::chart(line, column, series, cast));
    }
    let mut caption = "Means over seeds, on logarithmic axes; lower is faster.".to_owned();
    if lines.is_empty() {
        let views = View::all(results).into_iter().take(3);
        lines = views.map(|view| Line { axis: Axis::N, view }).collect();
        for Line { view, .. } in &lines {
            charts.extend(
                columns(lines.len()).filter_map(|column| sweep::by_rows(view, column, cast)),
            );
        }
    } else if featured.len() < ranking.places.len() {
        caption += &format!(
            " {} of the {} algorithms are drawn; the ranking has all.",
            featured.len(),
            ranking.places.len()
        );
    }
    if charts.iter().any(|chart| !chart.guides.is_empty()) {
        caption +=
            " A dashed line is a proved bound, set just above its algorithm: compare the slopes.";
    }
    let explorer = Some(explorer::data(&Vec::from_iter(&lines), &featured, cast));
    (!charts.is_empty())
        .then(|| Figure { explorer, ..Figure::new("headline".to_owned(), charts, caption) })
}

/// The few algorithms that tell the story: the baseline, the fastest, the user's own, the paper's
/// that have a bound, and the best of earlier work.
pub(super) fn featured<'a>(ranking: &'a Ranking, cast: &Cast) -> Vec<&'a str> {
    let all = || ranking.places.iter().map(|place| place.label.as_str());
    let of = |family| all().filter(move |label| cast.family(label) == family);
    let wishes = [ranking.baseline.as_str()]
        .into_iter()
        .chain(ranking.contenders().take(1).map(|place| place.label.as_str()))
        .chain(of(Family::Entered).take(3))
        .chain(
            of(Family::Paper)
                .filter(|label| cast.entry(label).is_some_and(|it| it.bound.is_some())),
        )
        .chain(of(Family::Earlier).take(1));
    let mut featured = Vec::new();
    for (label, room) in
        wishes.map(|label| (label, MOST_CURVES + 1)).chain(all().map(|label| (label, MOST_CURVES)))
    {
        if featured.len() < room && !featured.contains(&label) {
            featured.push(label);
        }
    }
    featured
}

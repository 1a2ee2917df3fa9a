//! A closer look at one grid point: single updates, the course of a run, time against quality.

use super::{Figure, Metric, View, series};
use crate::model::axis::{by_algorithm, group_by, mean_of, place, span};
use crate::model::{Record, Status};
use crate::report::chart::{Chart, Dimension, Dot, Guide, Mark, Series, Spacing};
use crate::text::notation::{duration, number, percent};

const PERCENTILES: [(&str, &str); 5] = [
    ("p50_ns", "median"),
    ("p90_ns", "90 %"),
    ("p99_ns", "99 %"),
    ("p999_ns", "99.9 %"),
    ("max_ns", "maximum"),
];

/// The most stretches into which a run's curve is merged.
const STRETCHES: usize = 40;

impl View<'_> {
    /// The cells of the last grid point among those with the most cells of `status`.
    fn point_richest_in(&self, status: Status) -> Vec<&Record> {
        let points = group_by(&self.cells, |cell| place(cell, &self.varied));
        let count =
            |cells: &Vec<&Record>, status| cells.iter().filter(|c| c.status == status).count();
        let richest = points.into_iter().max_by_key(|p| (count(p, status), count(p, Status::Ok)));
        richest.unwrap_or_default()
    }

    fn figure(&self, word: &str, chart: Chart, caption: &str) -> Option<Figure> {
        let name = format!("{}-{word}", self.name);
        let has_values = chart.dots().any(|dot| dot.y.is_some());
        has_values.then(|| Figure { name, chart, caption: vec![caption.to_owned()] })
    }
}

/// Percentiles of the time of single updates.
pub(in crate::report) fn latency(view: &View) -> Option<Figure> {
    let cells = view.point_richest_in(Status::Ok);
    let dots = |seeds: &[&Record]| {
        let at = |(x, (column, _))| series::dots(seeds, f64::from(x), &|cell| cell.figure(column));
        (0..).zip(PERCENTILES).flat_map(at).collect()
    };
    let mut series: Vec<Series> = (by_algorithm(&cells).into_iter())
        .map(|seeds| series::through(&[seeds], view.palette, dots))
        .filter(|series| !series.dots.is_empty())
        .collect();
    series::label_as_timed(&mut series, &cells);
    let chart = Chart {
        title: "Latency of single updates".to_owned(),
        subtitle: series::setting(&cells),
        x: Dimension::new("percentile", Spacing::Names(PERCENTILES.map(|p| p.1.to_owned()).into())),
        y: Dimension::new("time of one update", Spacing::Log(duration)),
        series,
        guides: Vec::new(),
    };
    let caption = "Each reading includes the clock's own cost, some tens of nanoseconds. A maximum \
                   may be an interruption by the operating system.";
    view.figure("latency", chart, caption)
}

/// The referee's ratio over the run of each algorithm's worst seed.
pub(in crate::report) fn ratio_along_run(view: &View) -> Option<Figure> {
    let cells = view.point_richest_in(Status::TooSmall);
    let least = |cell: &Record| span(cell.ratio_curve.iter().map(|p| p.1)).map(|span| span.0);
    let series = |seeds: Vec<&Record>| {
        let curves = seeds.into_iter().filter_map(|cell| Some((cell, least(cell)?)));
        let (worst, _) = curves.min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(series::through(&[vec![worst]], view.palette, |_| stretches(worst)))
    };
    let first = cells.first()?;
    let floor = 1.0 - first.epsilon;
    let guarantee =
        Guide { label: "1 − ε".to_owned(), points: vec![(0.0, floor), (1.0, floor)] };
    let chart = Chart {
        title: format!("{} along a run", ratio_name(&cells)),
        subtitle: series::setting(&cells),
        x: Dimension::new("share of the run's updates", Spacing::Linear(percent)),
        y: Dimension::new(&format!("least {}", ratio_name(&cells)), Spacing::Linear(number)),
        series: by_algorithm(&cells).into_iter().filter_map(series).collect(),
        // Matchers differ in what they promise.
        guides: first.x_min.map(|_| guarantee).into_iter().collect(),
    };
    let caption = "The least ratio in each stretch of the run, for each algorithm's worst seed. Runs \
                   differ in length.";
    view.figure("ratio", chart, caption)
}

fn stretches(cell: &Record) -> Vec<Dot> {
    let curve = &cell.ratio_curve;
    let length = curve.last().map_or(1, |last| last.0.max(1)) as f64;
    let stretch = |part: &[(u64, f64)]| {
        Some(Dot::plain(part.last()?.0 as f64 / length, span(part.iter().map(|point| point.1))?.0))
    };
    let size = curve.len().div_ceil(STRETCHES).max(1);
    let mut dots: Vec<Dot> = curve.chunks(size).filter_map(stretch).collect();
    if let Some(last) = dots.last_mut().filter(|_| cell.status != Status::Ok) {
        last.mark = Mark::Failed;
    }
    dots
}

/// What each algorithm pays for the matching that it keeps.
pub(in crate::report) fn quality(view: &View) -> Option<Figure> {
    let cells = view.point_richest_in(Status::Ok);
    let series = |mut seeds: Vec<&Record>| {
        seeds.retain(|cell| cell.status == Status::Ok);
        let ratio = mean_of(&seeds, "min_ratio")?;
        let dots = series::dots(&seeds, ratio, &|cell| cell.figure("ns_per_update"));
        Some(series::through(&[seeds], view.palette, |_| dots.clone()))
    };
    let mut series: Vec<Series> = by_algorithm(&cells).into_iter().filter_map(series).collect();
    series::label_as_timed(&mut series, &cells);
    let chart = Chart {
        title: "Time against quality".to_owned(),
        subtitle: series::setting(&cells),
        x: Dimension::new(&format!("least {}", ratio_name(&cells)), Spacing::Linear(number)),
        y: Metric::Time.dimension(),
        series,
        guides: Vec::new(),
    };
    view.figure(
        "quality",
        chart,
        "Lower is faster; further right keeps a larger matching. Failed cells are left out.",
    )
}

pub(super) fn ratio_name(cells: &[&Record]) -> &'static str {
    if cells.iter().any(|cell| cell.x_min.is_some()) { "|M|/‖x‖" } else { "|M|/μ" }
}

//! The means from which explore.js draws the algorithms and the metric that a reader picks.

use super::series;
use crate::model::Record;
use crate::model::axis::{by_algorithm, group_by};
use crate::model::columns::{self, Unit};
use crate::report::cast::Cast;
use crate::report::chart::{Dot, Mark, Series};
use crate::report::view::Line;
use crate::text::notation::{hex, parameter};
use serde_json::{Value, json};

const METRICS: [&str; 10] = [
    columns::TIME,
    columns::WORK,
    columns::RECOURSE,
    columns::P99,
    columns::MAX_WORK,
    columns::MAX_RECOURSE,
    columns::INIT_TIME,
    columns::INIT_WORK,
    columns::MEMORY,
    columns::MIN_RATIO,
];

/// A panel for each of `lines`. `shown` are the algorithms to start with; all if it is empty.
pub(super) fn data(lines: &[&Line], shown: &[&str], cast: &Cast) -> String {
    let cells: Vec<&Record> = lines.iter().flat_map(|line| line.view.cells.clone()).collect();
    let labels: Vec<&str> =
        by_algorithm(&cells).iter().map(|it| it[0].algorithm.as_str()).collect();
    let has = |name: &&str| cells.iter().any(|cell| cell.figure(name).is_some());
    let metrics: Vec<_> = METRICS.into_iter().filter(has).filter_map(columns::find).collect();
    let panel = |line: &&Line| {
        let xs: Vec<f64> =
            line.view.cells.iter().filter_map(|cell| line.axis.growing(cell)).collect();
        let mut xs: Vec<f64> = group_by(&xs, f64::to_bits).iter().map(|alike| alike[0]).collect();
        xs.sort_by(f64::total_cmp);
        // By algorithm, then by x.
        let grid = |column: &str, read: fn(&Dot) -> Value| -> Value {
            let all = series::along(line, column, cast);
            let at =
                |it: &Series, x| it.dots.iter().find(|dot| dot.x == x).map_or(Value::Null, read);
            let row = |label: &&str| -> Value {
                let own = all.iter().find(|series| series.label == *label);
                own.iter().flat_map(|own| xs.iter().map(|&x| at(own, x))).collect()
            };
            labels.iter().map(row).collect()
        };
        json!({
            "setting": series::setting_along(line),
            "axis": line.axis.growing_symbol(),
            "ticks": Value::from_iter(xs.iter().map(|&x| json!([x, parameter(x)]))),
            "marks": grid(metrics.first().map_or("", |it| it.name), |dot| json!(dot.mark as u8)),
            "values": Value::from_iter(metrics.iter().map(|it| grid(it.name, |dot| brief(dot.y)))),
        })
    };
    let algorithm = |label: &&str| {
        json!([
            series::timed_label(label, &cells),
            hex(cast.style(label).colour),
            shown.is_empty() || shown.contains(label)
        ])
    };
    let unit = |unit| match unit {
        Unit::Nanoseconds => "time",
        Unit::Bytes => "bytes",
        _ => "",
    };
    let data = json!({
        "algorithms": Value::from_iter(labels.iter().map(algorithm)),
        "metrics": Value::from_iter(metrics.iter().map(|it| json!([it.name, it.label, unit(it.unit)]))),
        "marks": Mark::WORDS,
        "panels": Value::from_iter(lines.iter().map(panel)),
    });
    data.to_string()
}

/// Three significant digits, with no `.0`.
fn brief(value: Option<f64>) -> Value {
    let rounded = value.and_then(|value| format!("{value:.2e}").parse::<f64>().ok());
    rounded.map_or(Value::Null, |it| if it.fract() == 0.0 { json!(it as i64) } else { json!(it) })
}

//! The look of markers and guides, and the legend that explains them. It lies below the plot, so
//! it never covers data.

use super::canvas::{Anchor, Canvas, INK, Position, Shape, WHITE, fitted, text_width};
use super::layout::{MARGIN, SMALL, WIDTH};
use super::{Chart, Mark, Style};
use crate::model::axis::group_by;
use std::collections::BTreeSet;

pub(super) const LINE_WIDTH: f64 = 1.3;
const SAMPLE_WIDTH: f64 = 22.0;
const ROW_HEIGHT: f64 = 16.0;
const DASHES: [(f64, f64); 3] = [(6.0, 3.0), (1.5, 2.5), (11.0, 3.0)];

#[derive(Clone, Copy)]
enum Sample {
    Series(Style),
    Guide(usize),
    Mark(Mark),
}

pub(super) fn draw_guide(canvas: &mut Canvas, path: Vec<Position>, index: usize) {
    let dash = Some(DASHES[index % DASHES.len()]);
    canvas.shapes.push(Shape::Lines { paths: vec![path], colour: INK, width: 1.1, dash });
}

pub(super) fn draw_markers(canvas: &mut Canvas, centres: Vec<Position>, style: Style, mark: Mark) {
    let edge = style.colour;
    let fill = match mark {
        Mark::Plain => edge,
        Mark::Unsettled => (edge >> 1 & 0x7f7f7f) + 0x808080,
        Mark::BelowRegime | Mark::NotJudged | Mark::NotCoarsening => WHITE,
        Mark::Failed => {
            let cross = |&(x, y): &Position| {
                [4.0, -4.0].map(|dy| vec![(x - 4.0, y - dy), (x + 4.0, y + dy)])
            };
            return canvas.lines(centres.iter().flat_map(cross).collect(), edge, 2.0);
        }
    };
    let outline = style.outline();
    canvas.shapes.push(Shape::Markers {
        centres: centres.clone(),
        outline,
        radius: 3.4,
        edge,
        fill,
    });
    if mark == Mark::NotCoarsening {
        let outline = Vec::new();
        canvas.shapes.push(Shape::Markers { centres, outline, radius: 0.5, edge, fill: edge });
    }
}

/// Draws the legend from `top` down, and returns where the picture ends.
pub(super) fn draw(canvas: &mut Canvas, chart: &Chart, top: f64) -> f64 {
    let series: Vec<_> = chart.series.iter().filter(|_| !chart.has_rows()).collect();
    let series: Vec<_> = (group_by(&series, |series| &series.label).iter())
        .map(|alike| (Sample::Series(alike[0].style), alike[0].label.as_str()))
        .collect();
    let guides = chart.guides.iter().enumerate().map(|(i, g)| (Sample::Guide(i), g.label.as_str()));
    let marks: BTreeSet<Mark> = chart.dots().map(|dot| dot.mark).collect();
    let marks = marks.into_iter().filter_map(|mark| Some((Sample::Mark(mark), meaning(mark)?)));
    let key: Vec<_> = guides.chain(marks).collect();

    let widest = series.iter().map(|entry| entry_width(entry.1)).fold(1.0, f64::max);
    let column = (WIDTH - MARGIN) / ((WIDTH - MARGIN) / widest).floor().max(1.0);
    let top = flow(canvas, &series, top, |_| column);
    flow(canvas, &key, top, entry_width) + 2.0
}

fn meaning(mark: Mark) -> Option<&'static str> {
    match mark {
        Mark::Plain => None,
        Mark::Unsettled => Some("mean not settled"),
        Mark::BelowRegime => Some("below the regime"),
        Mark::NotJudged => Some("not judged"),
        Mark::NotCoarsening => Some("not coarsening"),
        Mark::Failed => Some("failed"),
    }
}

fn entry_width(label: &str) -> f64 {
    SAMPLE_WIDTH + text_width(label, SMALL) + 14.0
}

/// Sets `entries` in rows, and returns the bottom of the last.
fn flow(
    canvas: &mut Canvas,
    entries: &[(Sample, &str)],
    top: f64,
    width: impl Fn(&str) -> f64,
) -> f64 {
    let (mut x, mut bottom) = (f64::INFINITY, top);
    for &(sample, label) in entries {
        if x + width(label) > WIDTH + 0.5 {
            (x, bottom) = (MARGIN, bottom + ROW_HEIGHT);
        }
        let y = bottom - ROW_HEIGHT / 2.0;
        let (line, centre) =
            (vec![(x, y), (x + SAMPLE_WIDTH, y)], vec![(x + SAMPLE_WIDTH / 2.0, y)]);
        match sample {
            Sample::Series(style) => {
                canvas.lines(vec![line], style.colour, LINE_WIDTH);
                draw_markers(canvas, centre, style, Mark::Plain);
            }
            Sample::Guide(index) => draw_guide(canvas, line, index),
            Sample::Mark(mark) => draw_markers(canvas, centre, Style::NEUTRAL, mark),
        }
        let start = x + SAMPLE_WIDTH + 5.0;
        canvas.text(&fitted(label, SMALL, WIDTH - start), (start, y + 4.0), SMALL, Anchor::Start);
        x += width(label);
    }
    bottom
}

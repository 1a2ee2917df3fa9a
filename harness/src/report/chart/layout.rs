//! Turns a chart into shapes: titles on top, then the plot, then the legend.

use super::canvas::{Anchor, Canvas, INK, Position, Shape, Text, fitted, text_width, wrapped};
use super::legend::{self, LINE_WIDTH};
use super::scale::Scale;
use super::{Chart, Dot, Mark, Series};
use crate::model::axis::group_by;
use crate::text::notation::one_line;

/// Narrow enough that the text stays readable when a phone scales it down.
pub(super) const WIDTH: f64 = 500.0;
pub(super) const MARGIN: f64 = 8.0;
pub(super) const SMALL: f64 = 11.0;
const LABEL: f64 = 12.0;
const TITLE: f64 = 14.0;
const PLOT_HEIGHT: f64 = 250.0;
const ROW_HEIGHT: f64 = 20.0;
const GRID_COLOUR: u32 = 0xe4e4e4;

/// A curve with more dots gets a marker only on some.
const MOST_MARKERS: usize = 20;

/// The rectangle that holds the data, with the scales along its sides.
struct Plot {
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
    across: Scale,
    up: Scale,
    turned: bool,
}

impl Chart {
    pub(in crate::report) fn draw(&self) -> Canvas {
        let description = one_line(&format!("{}. {}", self.title, self.subtitle));
        let mut canvas = Canvas { width: WIDTH as u32, height: 0, description, shapes: Vec::new() };
        let mut baseline = 2.0;
        for (text, size) in [(&self.title, TITLE), (&self.subtitle, SMALL)] {
            for line in wrapped(text, size, WIDTH - 2.0 * MARGIN) {
                baseline += size + 4.0;
                canvas.text(&line, (MARGIN, baseline), size, Anchor::Start);
            }
        }
        let plot = Plot::new(self, baseline + 10.0);
        plot.draw_frame(&mut canvas);
        plot.draw_labels(&mut canvas, self);
        for (index, guide) in self.guides.iter().enumerate() {
            let path = guide.points.iter().map(|&(x, y)| plot.position(x, Some(y))).collect();
            legend::draw_guide(&mut canvas, path, index);
        }
        // The first series is drawn last, and so lies on top.
        for (index, series) in self.series.iter().enumerate().rev() {
            plot.draw_series(&mut canvas, series, (index as f64 + 0.5) / self.series.len() as f64);
        }
        canvas.height = legend::draw(&mut canvas, self, plot.bottom + 46.0).ceil() as u32;
        canvas
    }
}

impl Plot {
    fn new(chart: &Chart, top: f64) -> Self {
        let guides = || chart.guides.iter().flat_map(|guide| &guide.points);
        let xs: Vec<_> = chart.dots().map(|d| d.x).chain(guides().map(|p| p.0)).map(Some).collect();
        let spreads = chart.dots().filter_map(|dot| dot.spread).flat_map(<[f64; 2]>::from);
        let others = spreads.chain(guides().map(|point| point.1)).map(Some);
        let ys: Vec<_> = chart.dots().map(|dot| dot.y).chain(others).collect();
        let (x, y) = (Scale::new(&chart.x.spacing, &xs), Scale::new(&chart.y.spacing, &ys));
        let turned = chart.has_rows();
        let (across, mut up) = if turned { (y, x) } else { (x, y) };
        for tick in &mut up.ticks {
            tick.1 = fitted(&tick.1, SMALL, 0.42 * WIDTH);
        }
        let widest = up.ticks.iter().map(|tick| text_width(&tick.1, SMALL)).fold(0.0, f64::max);
        let left = (MARGIN + widest + if turned { 6.0 } else { 26.0 }).round();
        let height = if turned { ROW_HEIGHT * up.ticks.len().max(2) as f64 } else { PLOT_HEIGHT };
        Self { left, top, right: WIDTH - 2.0 * MARGIN, bottom: top + height, across, up, turned }
    }

    fn horizontal(&self, share: f64) -> f64 {
        self.left + share * (self.right - self.left)
    }

    fn vertical(&self, share: f64) -> f64 {
        self.top + (self.bottom - self.top) * if self.turned { share } else { 1.0 - share }
    }

    fn position(&self, x: f64, y: Option<f64>) -> Position {
        let (across, up) = if self.turned { (y, Some(x)) } else { (Some(x), y) };
        (self.horizontal(self.across.place(across)), self.vertical(self.up.place(up)))
    }

    fn draw_frame(&self, canvas: &mut Canvas) {
        let Self { left, top, right, bottom, .. } = *self;
        let column = |share| [top, bottom].map(|y| (self.horizontal(share), y)).to_vec();
        let row = |share| [left, right].map(|x| (x, self.vertical(share))).to_vec();
        let mut grid: Vec<_> = self.up.ticks.iter().map(|tick| row(tick.0)).collect();
        let mut taken_up_to = f64::NEG_INFINITY;
        for (share, label) in &self.across.ticks {
            let (x, reach) = (self.horizontal(*share), text_width(label, SMALL) / 2.0);
            if x - reach > taken_up_to + 6.0 && x + reach < WIDTH {
                taken_up_to = x + reach;
                canvas.text(label, (x, bottom + 15.0), SMALL, Anchor::Middle);
                grid.push(column(*share));
            }
        }
        for (share, label) in &self.up.ticks {
            canvas.text(label, (left - 6.0, self.vertical(*share) + 4.0), SMALL, Anchor::End);
        }
        canvas.lines(grid, GRID_COLOUR, 0.7);
        let mut frame = vec![column(0.0), column(1.0), row(0.0), row(1.0)];
        frame.extend(self.across.breaks().map(column).chain(self.up.breaks().map(row)));
        canvas.lines(frame, INK, 0.7);
    }

    fn draw_labels(&self, canvas: &mut Canvas, chart: &Chart) {
        let below = if self.turned { &chart.y.label } else { &chart.x.label };
        let below = fitted(below, LABEL, self.right - self.left);
        canvas.text(&below, (self.horizontal(0.5), self.bottom + 33.0), LABEL, Anchor::Middle);
        if !self.turned {
            let text = one_line(&fitted(&chart.y.label, LABEL, PLOT_HEIGHT + 20.0));
            let (at, anchor) = ((MARGIN + 10.0, self.vertical(0.5)), Anchor::Middle);
            canvas.shapes.push(Shape::Text(Text { text, at, size: LABEL, anchor, upright: true }));
        }
    }

    /// `phase`, between 0 and 1, keeps apart the markers of series that would coincide.
    fn draw_series(&self, canvas: &mut Canvas, series: &Series, phase: f64) {
        let Series { style, dots, .. } = series;
        let at = |dot: &Dot| {
            let (x, y) = self.position(dot.x, dot.y);
            (x + if dot.y.is_none() && !self.turned { 24.0 * (phase - 0.5) } else { 0.0 }, y)
        };
        let path: Vec<_> = dots.iter().filter(|dot| dot.y.is_some()).map(at).collect();
        let bar = |dot: &Dot| {
            let [from, to] = <[f64; 2]>::from(dot.spread?).map(|y| self.position(dot.x, Some(y)));
            // A shorter bar would be hidden by its marker.
            ((from.0 - to.0).abs() + (from.1 - to.1).abs() > 5.0).then(|| vec![from, to])
        };
        let joined = (path.len() > 1 && !self.turned).then_some(path);
        canvas.lines(dots.iter().filter_map(bar).chain(joined).collect(), style.colour, LINE_WIDTH);

        let stride = if dots.len() > MOST_MARKERS { dots.len() / 5 } else { 1 };
        let marked: Vec<&Dot> = (dots.iter().enumerate())
            .filter(|(index, dot)| {
                dot.mark == Mark::Failed || index % stride == (phase * stride as f64) as usize
            })
            .map(|(_, dot)| dot)
            .collect();
        for alike in group_by(&marked, |dot| dot.mark as u8) {
            legend::draw_markers(
                canvas,
                alike.iter().map(|dot| at(dot)).collect(),
                *style,
                alike[0].mark,
            );
        }
    }
}

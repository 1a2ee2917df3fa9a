//! Draws charts with plotters. Each curve is named at its end, so there is no legend.

use super::font::{width, wrapped};
use super::model::{Chart, Colour, Dot, Mark, Series, Style};
use super::scale::Scale;
use super::sketch::{PX, Sketch};
use crate::text::notation::one_line;
use anyhow::Result;
use plotters::coord::Shift;
use plotters::coord::ranged1d::ValueFormatter;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::collections::BTreeSet;

/// Narrow enough for a phone, for a paper's column, and for three in a row.
const WIDTH: i32 = 400 * PX;
const PLOT_HEIGHT: i32 = 232 * PX;
const TEXT: i32 = 23 * PX / 2;
const LINE: i32 = 13 * PX;
/// The most room that names may take beside the plot.
const NAMES: i32 = 108 * PX;
const INK: Colour = [0x22, 0x26, 0x2b];
const MUTED: Colour = [0x5c, 0x64, 0x6e];
const GRID: Colour = [0xe9, 0xec, 0xef];

type Area<'a> = DrawingArea<&'a mut Sketch, Shift>;
type Point = (i32, i32);

/// A chart, measured.
struct Panel<'a> {
    chart: &'a Chart,
    x: Scale,
    y: Scale,
    subtitle: Vec<String>,
    names: Vec<Name>,
    /// What hollow markers mean here, if there are any.
    key: Vec<String>,
    heights: [i32; 3],
}

/// The lines of text at the end of a curve.
struct Name {
    end: (f64, Option<f64>),
    lines: Vec<(String, Colour)>,
}

/// `charts` side by side, three to a row.
pub(in crate::report) fn draw(charts: &[Chart]) -> Sketch {
    let panels: Vec<Panel> = charts.iter().map(Panel::new).collect();
    let height = panels.iter().map(|panel| panel.heights.iter().sum()).max().unwrap_or(0);
    let (rows, columns) = (charts.len().div_ceil(3), charts.len().min(3));
    let size = (WIDTH * columns as i32, height * rows as i32);
    let describe = |c: &Chart| {
        let labels = Vec::from_iter(c.series.iter().map(|series| series.label.as_str()));
        format!("{} for {}", c.y.label, labels.join(", "))
    };
    let description = charts.iter().map(describe).collect::<Vec<_>>().join(". ");
    let (mut sketch, mut tips) = (Sketch { size, description, ..Sketch::default() }, Vec::new());
    let areas = (&mut sketch).into_drawing_area().split_evenly((rows, columns));
    for (panel, area) in panels.iter().zip(areas) {
        panel.draw(&area, &mut tips).expect("drawing on a sketch cannot fail");
    }
    Sketch { tips, ..sketch }
}

impl<'a> Panel<'a> {
    fn new(chart: &'a Chart) -> Self {
        let name = |end, parts: Vec<(String, Colour)>| {
            let lines = |(text, colour): (String, Colour)| {
                // A colour that suits a line is too pale for text.
                let colour = colour.map(|channel| channel - channel / 6);
                wrapped(&text, TEXT, NAMES, 4).into_iter().map(move |line| (line, colour))
            };
            Name { end, lines: parts.into_iter().flat_map(lines).collect() }
        };
        let series = chart.series.iter().filter(|_| !chart.is_turned()).filter_map(|series| {
            let end = series.dots.iter().rfind(|dot| dot.y.is_some()).or(series.dots.last())?;
            let twins = series.twins.iter().map(|twin| (format!("≈ {}", twin.0), twin.1.colour));
            let own = (series.label.clone(), series.style.colour);
            Some(name((end.x, end.y), [own].into_iter().chain(twins).collect()))
        });
        let guides = chart.guides.iter().filter_map(|guide| {
            let &(x, y) = guide.points.last().filter(|_| !chart.is_turned())?;
            Some(name((x, Some(y)), vec![(guide.label.clone(), guide.colour)]))
        });
        let names: Vec<Name> = guides.chain(series).collect();
        let marks: BTreeSet<Mark> = chart.dots().map(|dot| dot.mark).collect();
        let hollow: Vec<_> =
            marks.range(Mark::Unsettled..Mark::Failed).map(|&m| Mark::WORDS[m as usize]).collect();
        let hollow = (!hollow.is_empty()).then(|| format!("hollow: {}", hollow.join(" / ")));
        let dashed = chart.guides.iter().filter(|_| chart.is_turned());
        let key: Vec<_> =
            dashed.map(|guide| format!("dashed: {}", guide.label)).chain(hollow).collect();
        let key = wrapped(&key.join("; "), TEXT, WIDTH - 16 * PX, 2);
        let subtitle = wrapped(&chart.subtitle, TEXT, WIDTH - 16 * PX, 2);
        let (x, y) =
            (Scale::new(&chart.x.spacing, &chart.xs()), Scale::new(&chart.y.spacing, &chart.ys()));
        let plot = match chart.is_turned() {
            true => 19 * PX * x.ticks.len().max(2) as i32,
            false => PLOT_HEIGHT.max(names.iter().map(Name::height).sum()),
        };
        let top =
            if chart.title.is_empty() { 8 * PX } else { 31 * PX } + LINE * subtitle.len() as i32;
        let heights = [top, plot + 38 * PX, 4 * PX + LINE * key.len() as i32];
        Self { chart, x, y, subtitle, names, key, heights }
    }

    fn at(&self, x: f64, y: Option<f64>) -> (f64, f64) {
        let (x, y) = (self.x.place(Some(x)), self.y.place(y));
        if self.chart.is_turned() { (y, x) } else { (x, y) }
    }

    fn draw(&self, area: &Area, tips: &mut Vec<(Point, String)>) -> Result<()> {
        let (chart, [top, plot, _]) = (self.chart, self.heights);
        let title = (FontFamily::SansSerif, 14 * PX, FontStyle::Bold).into_font().color(&rgb(INK));
        for line in wrapped(&chart.title, 16 * PX, WIDTH - 16 * PX, 1) {
            area.draw_text(&line, &title, (8 * PX, 6 * PX))?;
        }
        for (lines, from) in [(&self.subtitle, 31 * PX), (&self.key, top + plot + 9 * PX)] {
            for (y, line) in (from..).step_by(LINE as usize).zip(lines) {
                area.draw_text(line, &text(MUTED), (8 * PX, y))?;
            }
        }
        let turned = chart.is_turned();
        let (mut across, mut up) = (self.x.clone(), self.y.clone());
        let (mut below, mut beside) = (chart.x.label.as_str(), chart.y.label.as_str());
        if turned {
            (across, up, below, beside) = (up, across, beside, "");
        }
        up.ticks.iter_mut().for_each(|tick| tick.1 = wrapped(&tick.1, TEXT, 200 * PX, 1).concat());
        let left = widest(up.ticks.iter().map(|tick| &tick.1)) + if turned { 8 } else { 24 } * PX;
        let right =
            widest(self.names.iter().flat_map(|name| &name.lines).map(|line| &line.0)) + 16 * PX;
        let room = WIDTH - 8 * PX - left - right;
        // From the right, so that the tick for failures is never the one to go.
        let mut taken = room + right;
        let mut ticks = std::mem::take(&mut across.ticks);
        ticks.reverse();
        ticks.retain(|(value, label)| {
            let (middle, reach) =
                (across.map(value, (0, room)), width(label, TEXT, false) / 2 + 2 * PX);
            (middle + reach < taken).then(|| taken = middle - reach).is_some()
        });
        across.ticks = ticks;

        let mut plot = ChartBuilder::on(area)
            .margin_top(top)
            .margin_bottom(area.dim_in_pixel().1 as i32 - top - plot)
            .margin_left(8 * PX)
            .margin_right(right)
            .x_label_area_size(38 * PX)
            .y_label_area_size(left)
            .build_cartesian_2d(across, up)?;
        plot.configure_mesh()
            .bold_line_style(rgb(GRID).stroke_width(3))
            .axis_style(rgb(MUTED).stroke_width(3))
            .set_all_tick_mark_size(3 * PX)
            .label_style(text(MUTED))
            .axis_desc_style(text(INK))
            .x_desc(wrapped(below, TEXT, room + right, 1).concat())
            .y_desc(wrapped(beside, TEXT, PLOT_HEIGHT + 16 * PX, 1).concat())
            .draw()?;
        for guide in &chart.guides {
            let points = guide.points.iter().map(|&(x, y)| self.at(x, Some(y)));
            let style = rgb(guide.colour).stroke_width(4);
            plot.draw_series(DashedLineSeries::new(points, 4 * PX, 4 * PX, style))?;
        }
        let pixel = |x, y| plot.backend_coord(&self.at(x, y));
        let whole = plot.plotting_area();
        // The first series is drawn last, and so lies on top.
        for Series { label, style, dots, .. } in chart.series.iter().rev() {
            let line = rgb(style.colour).stroke_width(7);
            let path = dots.iter().filter(|dot| dot.y.is_some() && !turned);
            for path in LineSeries::new(path.map(|dot| self.at(dot.x, dot.y)), line) {
                whole.draw(&path)?;
            }
            for dot in dots {
                if let Some(spread) = dot.spread.filter(|spread| spread.1 > 1.05 * spread.0) {
                    let ends = <[f64; 2]>::from(spread).map(|y| self.at(dot.x, Some(y)));
                    whole.draw(&PathElement::new(ends, line.stroke_width(4)))?;
                }
                let at = pixel(dot.x, dot.y);
                if dots.len() <= 24 || dot.mark == Mark::Failed {
                    marker(area, at, *style, dot.mark)?;
                }
                tips.push((at, self.tip(label, dot)));
            }
        }
        let ends = self.names.iter().map(|name| (pixel(name.end.0, name.end.1), name));
        write_names(area, ends.collect(), plot.plotting_area().get_pixel_range())
    }

    fn tip(&self, label: &str, dot: &Dot) -> String {
        let value = dot.y.map(|y| (self.y.spell)(y) + " ").unwrap_or_default();
        let place = format!("at {} = {}", self.chart.x.label, self.x.format_ext(&dot.x));
        let place = if self.chart.is_turned() { "" } else { &place };
        format!("{}\t{value}{place}\t{}", one_line(label), Mark::WORDS[dot.mark as usize])
            .trim_end()
            .to_owned()
    }
}

impl Name {
    fn height(&self) -> i32 {
        LINE * self.lines.len() as i32
    }
}

/// Sets each name as near to the end of its curve as the others allow.
fn write_names(
    area: &Area,
    mut names: Vec<(Point, &Name)>,
    (across, down): (std::ops::Range<i32>, std::ops::Range<i32>),
) -> Result<()> {
    names.sort_by_key(|(end, _)| end.1);
    let mut tops: Vec<i32> = names.iter().map(|(end, _)| end.1 - LINE / 2).collect();
    for _ in 0..200 {
        for index in 1..tops.len() {
            let overlap = (tops[index - 1] + names[index - 1].1.height() - tops[index]).max(0);
            (tops[index - 1], tops[index]) =
                (tops[index - 1] - overlap / 2, tops[index] + overlap / 2);
        }
        for (top, (_, name)) in tops.iter_mut().zip(&names) {
            *top = (*top).min(down.end + 6 * PX - name.height()).max(down.start - 4 * PX);
        }
    }
    let (x0, y0) = area.get_base_pixel();
    for (((x, y), name), top) in names.into_iter().zip(tops) {
        let (left, middle) = (across.end + 8 * PX - x0, top + LINE / 2 - y0);
        let leader = [(x - x0 + 5 * PX, y - y0), (left - 2 * PX, middle)];
        if (leader[0].1 - middle).abs() > LINE / 2 || left - leader[0].0 > 24 * PX {
            area.draw(&PathElement::new(leader, RGBColor(0xb4, 0xba, 0xc1).stroke_width(2)))?;
        }
        for (y, (line, colour)) in (middle..).step_by(LINE as usize).zip(&name.lines) {
            area.draw_text(line, &text(*colour), (left, y))?;
        }
    }
    Ok(())
}

fn marker(area: &Area, at: Point, style: Style, mark: Mark) -> Result<()> {
    let (x, y) = (at.0 - area.get_base_pixel().0, at.1 - area.get_base_pixel().1);
    let colour = rgb(style.colour);
    if mark == Mark::Failed {
        let arm =
            |dy| PathElement::new([(x - 14, y - dy), (x + 14, y + dy)], colour.stroke_width(8));
        return Ok([14, -14].into_iter().try_for_each(|dy| area.draw(&arm(dy)))?);
    }
    // The number of corners, and the turn from straight up.
    let (corners, turn) = [(0, 0.0), (4, 0.125), (3, 0.0), (4, 0.0), (5, 0.0)][style.marker % 5];
    for (radius, colour) in
        [(12.0, colour), (7.0, WHITE)].into_iter().take(1 + usize::from(mark != Mark::Plain))
    {
        let corner = |index: i32| {
            let (sin, cos) =
                (std::f64::consts::TAU * (turn + f64::from(index) / f64::from(corners))).sin_cos();
            (x + (1.45 * radius * sin).round() as i32, y - (1.45 * radius * cos).round() as i32)
        };
        match corners {
            0 => area.draw(&Circle::new((x, y), radius, colour.filled()))?,
            _ => area.draw(&Polygon::new(Vec::from_iter((0..corners).map(corner)), colour))?,
        }
    }
    Ok(())
}

fn widest<'a>(texts: impl Iterator<Item = &'a String>) -> i32 {
    texts.map(|text| width(text, TEXT, false)).max().unwrap_or(0)
}

fn text(colour: Colour) -> TextStyle<'static> {
    let style = (FontFamily::SansSerif, TEXT).into_font().color(&rgb(colour));
    style.pos(Pos::new(HPos::Left, VPos::Center))
}

fn rgb([red, green, blue]: Colour) -> RGBColor {
    RGBColor(red, green, blue)
}

//! A canvas as PNG. Plotters paints it large, without smoothing; it is then averaged down and
//! stored with a palette, at about a quarter of the size of full colour.

use super::canvas::{
    Anchor, Canvas, EDGE, INK, Position, Shape, Text, font_height, glyph_metrics, text_width,
};
use super::style::Colour;
use anyhow::{Result, anyhow};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::register_font;
use std::sync::LazyLock;

/// Painted pixels to a CSS pixel. The file has half as many.
const ZOOM: f64 = 4.0;
const FAMILY: &str = "DejaVu Sans";

/// Colours that agree in the upper three bits of each channel share an entry of the palette.
const BUCKETS: usize = 512;

static FONT_IS_KNOWN: LazyLock<bool> =
    LazyLock::new(|| register_font(FAMILY, FontStyle::Normal, dejavu::sans::regular()).is_ok());

struct Painter<'a>(DrawingArea<BitMapBackend<'a>, Shift>);

impl Canvas {
    pub(in crate::report) fn png(&self) -> Result<Vec<u8>> {
        anyhow::ensure!(*FONT_IS_KNOWN, "the built-in font could not be loaded");
        let size = (self.width * ZOOM as u32, self.height * ZOOM as u32);
        let mut pixels = vec![255; 3 * size.0 as usize * size.1 as usize];
        let painter = Painter(BitMapBackend::with_buffer(&mut pixels, size).into_drawing_area());
        self.shapes.iter().try_for_each(|shape| painter.paint(shape))?;
        drop(painter);

        let (palette, indices) = indexed(&pixels, size.0 as usize);
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, size.0 / 2, size.1 / 2);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(palette);
        encoder.set_filter(png::FilterType::NoFilter);
        encoder.set_compression(png::Compression::Default);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&indices)?;
        writer.finish()?;
        Ok(file)
    }
}

impl Painter<'_> {
    fn paint(&self, shape: &Shape) -> Result<()> {
        match shape {
            Shape::Lines { paths, colour, width, dash } => paths.iter().try_for_each(|path| {
                pieces(path, *dash)
                    .into_iter()
                    .try_for_each(|ends| self.stroke(ends, *width, *colour))
            }),
            Shape::Markers { centres, outline, radius, edge, fill } => {
                let circle =
                    (0..16).map(|step| (f64::from(step) * std::f64::consts::TAU / 16.0).sin_cos());
                let circle: Vec<_> = circle.map(|(x, y)| (x * radius, y * radius)).collect();
                let outline = if outline.is_empty() { &circle } else { outline };
                centres.iter().try_for_each(|&(x, y)| {
                    let mut corners: Vec<_> =
                        outline.iter().map(|(dx, dy)| (x + dx, y + dy)).collect();
                    self.fill(&corners, *fill)?;
                    corners.push(corners[0]);
                    corners.windows(2).try_for_each(|w| self.stroke([w[0], w[1]], EDGE, *edge))
                })
            }
            Shape::Text(text) => self.write(text),
        }
    }

    /// Plotters' own wide lines come out uneven, so each piece is a rectangle.
    fn stroke(&self, [from, to]: [Position; 2], width: f64, colour: Colour) -> Result<()> {
        // A polygon is painted with its border, which adds a pixel.
        let reach = (width - 1.0 / ZOOM) / 2.0 / distance(from, to).max(1e-9);
        let (dx, dy) = ((to.1 - from.1) * reach, (from.0 - to.0) * reach);
        let beside = |(x, y): Position, side: f64| (x + side * dx, y + side * dy);
        self.fill(
            &[beside(from, 1.0), beside(to, 1.0), beside(to, -1.0), beside(from, -1.0)],
            colour,
        )
    }

    fn fill(&self, corners: &[Position], colour: Colour) -> Result<()> {
        let corners: Vec<_> = corners.iter().copied().map(pixel).collect();
        self.0.draw(&Polygon::new(corners, rgb(colour))).map_err(|error| anyhow!("{error}"))
    }

    /// A character at a time, because plotters leaves out the gap before each glyph's ink.
    fn write(&self, text: &Text) -> Result<()> {
        let Text { at: (x, y), size, upright, .. } = *text;
        let height = size * font_height();
        let turn = if upright { FontTransform::Rotate270 } else { FontTransform::None };
        let style = (FAMILY, height * ZOOM).into_font().transform(turn).color(&rgb(INK));
        let mut along = match text.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => -text_width(&text.text, size) / 2.0,
            Anchor::End => -text_width(&text.text, size),
        };
        for character in text.text.chars() {
            let (advance, gap) = glyph_metrics(character);
            let (ink, rise) = (along + size * gap, height / 2.0);
            let corner = if upright { (x - rise, y - ink) } else { (x + ink, y - rise) };
            let drawn = self.0.draw_text(&character.to_string(), &style, pixel(corner));
            drawn.map_err(|error| anyhow!("{error}"))?;
            along += size * advance;
        }
        Ok(())
    }
}

fn pixel((x, y): Position) -> (i32, i32) {
    ((x * ZOOM).round() as i32, (y * ZOOM).round() as i32)
}

fn rgb(colour: Colour) -> RGBColor {
    let [_, red, green, blue] = colour.to_be_bytes();
    RGBColor(red, green, blue)
}

fn distance(from: Position, to: Position) -> f64 {
    (to.0 - from.0).hypot(to.1 - from.1)
}

/// The straight pieces of a path that get ink.
fn pieces(path: &[Position], dash: Option<(f64, f64)>) -> Vec<[Position; 2]> {
    let segments = path.windows(2).map(|ends| [ends[0], ends[1]]);
    let Some((ink, gap)) = dash else { return segments.collect() };
    let (mut pieces, mut start) = (Vec::new(), 0.0_f64);
    for [from, to] in segments {
        let length = distance(from, to).max(1e-9);
        let at = |along: f64| {
            let share = (along / length).clamp(0.0, 1.0);
            (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1))
        };
        while start < length {
            pieces.push([at(start), at(start + ink)]);
            if start + ink > length {
                break;
            }
            start += ink + gap;
        }
        start -= length;
    }
    pieces
}

/// Averages each square of four pixels, and returns a palette and the indices into it. Entry 0
/// is white; every other is the mean of a bucket.
fn indexed(pixels: &[u8], width: usize) -> (Vec<u8>, Vec<u8>) {
    let mut entry_of = [None; BUCKETS];
    let mut sums: Vec<([u64; 3], u64)> = vec![([255; 3], 1)];
    let mut indices = Vec::with_capacity(pixels.len() / 12);
    for rows in pixels.chunks_exact(6 * width) {
        let (upper, lower) = rows.split_at(3 * width);
        for (a, b) in upper.as_chunks::<6>().0.iter().zip(lower.as_chunks::<6>().0) {
            if *a == [255; 6] && *b == [255; 6] {
                indices.push(0);
                continue;
            }
            let channel =
                |c: usize| [a[c], a[c + 3], b[c], b[c + 3]].map(u64::from).iter().sum::<u64>() / 4;
            let colour = [0, 1, 2].map(channel);
            let bucket = colour.iter().fold(0, |bucket, &value| bucket << 3 | value as usize >> 5);
            let entry = *entry_of[bucket].get_or_insert_with(|| new_entry(&mut sums, colour));
            if entry > 0 {
                let (sum, count) = &mut sums[usize::from(entry)];
                (*sum, *count) = ([0, 1, 2].map(|c| sum[c] + colour[c]), *count + 1);
            }
            indices.push(entry);
        }
    }
    (sums.iter().flat_map(|(sum, count)| sum.map(|value| (value / count) as u8)).collect(), indices)
}

/// A fresh entry for `colour`, or the nearest one once all 256 are taken.
fn new_entry(sums: &mut Vec<([u64; 3], u64)>, colour: [u64; 3]) -> u8 {
    if let Ok(entry) = u8::try_from(sums.len()) {
        sums.push((colour, 1));
        return entry;
    }
    let gap = |&entry: &u8| {
        let (sum, count) = sums[usize::from(entry)];
        (0..3).map(|c| (sum[c] / count).abs_diff(colour[c]).pow(2)).sum::<u64>()
    };
    (0..=u8::MAX).min_by_key(gap).unwrap_or(0)
}

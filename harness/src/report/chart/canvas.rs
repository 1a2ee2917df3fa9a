//! A picture as a list of shapes, in CSS pixels with y downwards.

use super::style::Colour;
use crate::text::notation::one_line;
use ab_glyph::{Font, FontRef};
use std::sync::LazyLock;

pub(super) type Position = (f64, f64);

pub(super) const INK: Colour = 0x222222;
pub(super) const WHITE: Colour = 0xffffff;

/// Built in, so that no system font is needed. It is wider than the fonts that a browser would
/// put in its place, so text measured with it fits there too.
static FONT: LazyLock<FontRef<'static>> = LazyLock::new(|| {
    FontRef::try_from_slice(dejavu::sans::regular()).expect("the built-in font is valid")
});

/// A finished picture.
pub(in crate::report) struct Canvas {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) description: String,
    pub(super) shapes: Vec<Shape>,
}

pub(super) enum Shape {
    Lines {
        paths: Vec<Vec<Position>>,
        colour: Colour,
        width: f64,
        dash: Option<(f64, f64)>,
    },
    /// One polygon around each centre, or a circle of `radius` if `outline` is empty.
    Markers {
        centres: Vec<Position>,
        outline: Vec<Position>,
        radius: f64,
        edge: Colour,
        fill: Colour,
    },
    Text(Text),
}

/// The width of a marker's edge.
pub(super) const EDGE: f64 = 1.1;

/// One line of text; `at` lies on its baseline.
pub(super) struct Text {
    pub text: String,
    pub at: Position,
    pub size: f64,
    pub anchor: Anchor,
    /// Whether it reads from bottom to top.
    pub upright: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

impl Canvas {
    pub(super) fn text(&mut self, text: &str, at: Position, size: f64, anchor: Anchor) {
        self.shapes.push(Shape::Text(Text {
            text: one_line(text),
            at,
            size,
            anchor,
            upright: false,
        }));
    }

    pub(super) fn lines(&mut self, paths: Vec<Vec<Position>>, colour: Colour, width: f64) {
        if !paths.is_empty() {
            self.shapes.push(Shape::Lines { paths, colour, width, dash: None });
        }
    }
}

/// A character's advance and the gap before its ink, in ems.
pub(super) fn glyph_metrics(character: char) -> (f64, f64) {
    let glyph = FONT.glyph_id(character);
    (in_ems(FONT.h_advance_unscaled(glyph)), in_ems(FONT.h_side_bearing_unscaled(glyph)))
}

/// The font's height from descender to ascender, in ems.
pub(super) fn font_height() -> f64 {
    in_ems(FONT.height_unscaled())
}

fn in_ems(units: f32) -> f64 {
    f64::from(units / FONT.units_per_em().unwrap_or(2048.0))
}

pub(super) fn text_width(text: &str, size: f64) -> f64 {
    size * text.chars().map(|character| glyph_metrics(character).0).sum::<f64>()
}

/// `text`, cut short with an ellipsis if it is wider than `room`.
pub(super) fn fitted(text: &str, size: f64, room: f64) -> String {
    if text_width(text, size) <= room {
        return text.to_owned();
    }
    let mut left = room - text_width("…", size);
    let fits = |&character: &char| {
        left -= size * glyph_metrics(character).0;
        left >= 0.0
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// `text` broken at spaces into at most two lines.
pub(super) fn wrapped(text: &str, size: f64, room: f64) -> Vec<String> {
    let first = fitted(text, size, room);
    match first.rfind(' ').filter(|_| first != text) {
        Some(space) => vec![text[..space].to_owned(), fitted(&text[space + 1..], size, room)],
        None if text.is_empty() => Vec::new(),
        None => vec![first],
    }
}

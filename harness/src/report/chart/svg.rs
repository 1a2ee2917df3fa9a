//! A sketch as SVG. Neighbouring shapes of one style share a path, so a chart takes a few kilobytes.

use super::model::Colour;
use super::sketch::{PX, Shape, Sketch};
use crate::text::notation::{hex, one_line};
use maud::{Markup, html};

/// None of them is much wider than the font with which the text was measured.
const FONTS: &str = "Helvetica,Arial,'Liberation Sans','DejaVu Sans Condensed',sans-serif";

impl Sketch {
    /// An `svg` element that can stand in a page or, as it is, in a file.
    pub(in crate::report) fn svg(&self) -> Markup {
        let (width, height) = self.size;
        let alike = |a: &(Shape, Colour), b: &(Shape, Colour)| match (&a.0, &b.0) {
            (Shape::Stroke(_, one), Shape::Stroke(_, other)) => one == other && a.1 == b.1,
            (Shape::Text(one), Shape::Text(other)) => {
                (one.size, one.before, one.bold, a.1) == (other.size, other.before, other.bold, b.1)
            }
            _ => false,
        };
        let (texts, paths): (Vec<_>, Vec<_>) =
            self.shapes.iter().partition(|shape| matches!(shape.0, Shape::Text(_)));
        html! {
            svg xmlns="http://www.w3.org/2000/svg" viewBox={ "0 0 " (width) " " (height) }
                width=(width / PX) height=(height / PX) role="img" aria-label=(one_line(&self.description))
                fill="none" stroke-linecap="round" stroke-linejoin="round" font-family=(FONTS) {
                rect width=(width) height=(height) fill="#fff" {}
                @for run in paths.chunk_by(|a, b| alike(a, b)).chain(texts.chunk_by(|a, b| alike(a, b))) {
                    (element(run))
                }
            }
        }
    }
}

fn element(run: &[&(Shape, Colour)]) -> Markup {
    let steps = |shape: &&(Shape, Colour)| {
        let points: Vec<String> = shape.0.corners().map(|(x, y)| format!("{x} {y}")).collect();
        format!("M{}", points.join(" "))
    };
    let (steps, colour) = (run.iter().map(steps).collect::<String>(), hex(run[0].1));
    match &run[0].0 {
        Shape::Stroke(_, width) => html! { path d=(steps) stroke=(colour) stroke-width=(width) {} },
        Shape::Polygon(_) => html! { path d=(steps) fill=(colour) {} },
        Shape::Text(first) => html! {
            g fill=(colour) font-size=(first.size) font-weight=[first.bold.then_some("bold")]
                text-anchor=(["start", "middle", "end"][(2.0 * first.before) as usize]) {
                @for shape in run { @if let Shape::Text(text) = &shape.0 {
                    @let (x, y) = if text.upright { (-text.at.1, text.at.0) } else { text.at };
                    text x=(x) y=(y) transform=[text.upright.then_some("rotate(-90)")] { (text.text) }
                } }
            }
        },
    }
}

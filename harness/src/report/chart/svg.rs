//! A canvas as SVG. Shapes of one style share a path, which keeps a chart to a few kilobytes.

use super::canvas::{Anchor, Canvas, EDGE, INK, Position, Shape, Text};
use super::layout::SMALL;
use super::style::Colour;
use maud::{Markup, html};

impl Canvas {
    /// An `svg` element that can stand in a page or, as it is, in a file.
    pub(in crate::report) fn svg(&self) -> Markup {
        let (width, height) = (self.width, self.height);
        html! {
            svg xmlns="http://www.w3.org/2000/svg" viewBox={ "0 0 " (width) " " (height) }
                width=(width) height=(height) role="img" aria-label=(self.description) {
                rect width=(width) height=(height) fill="#fff" {}
                g fill="none" stroke-width=(EDGE) stroke-linejoin="round" {
                    @for shape in &self.shapes { (path(shape)) }
                }
                g font-family="DejaVu Sans,Verdana,sans-serif" font-size=(SMALL) fill=(hex(INK)) {
                    @for shape in &self.shapes {
                        @if let Shape::Text(label) = shape { (text(label)) }
                    }
                }
            }
        }
    }
}

fn path(shape: &Shape) -> Markup {
    match shape {
        Shape::Lines { paths, colour, width, dash } => {
            let steps: String = paths.iter().map(|path| format!("M{}", list(path))).collect();
            let dash = dash.map(|dash| list(&[dash]));
            html! { path d=(steps) stroke=(hex(*colour)) stroke-width=(width) stroke-dasharray=[dash] {} }
        }
        Shape::Markers { centres, outline, radius, edge, fill } => {
            let (offset, steps) = relative_outline(outline, *radius);
            let marker =
                |&(x, y): &Position| format!("M{}{steps}z", list(&[(x + offset.0, y + offset.1)]));
            let steps: String = centres.iter().map(marker).collect();
            html! { path d=(steps) stroke=(hex(*edge)) fill=(hex(*fill)) {} }
        }
        Shape::Text(_) => html! {},
    }
}

/// Where a marker starts, seen from its centre, and the steps around it.
fn relative_outline(outline: &[Position], radius: f64) -> (Position, String) {
    let Some(&start) = outline.first() else {
        let arc = |dx: f64| format!("a1 1 0 0 0 {dx} 0");
        return ((-radius, 0.0), arc(2.0 * radius) + &arc(-2.0 * radius));
    };
    let steps: Vec<_> = outline.windows(2).map(|w| (w[1].0 - w[0].0, w[1].1 - w[0].1)).collect();
    (start, format!("l{}", list(&steps)))
}

fn text(label: &Text) -> Markup {
    let (x, y) = if label.upright { (-label.at.1, label.at.0) } else { label.at };
    let anchor = match label.anchor {
        Anchor::Start => None,
        Anchor::Middle => Some("middle"),
        Anchor::End => Some("end"),
    };
    html! {
        text x=(x.round()) y=(y.round()) text-anchor=[anchor]
            font-size=[(label.size != SMALL).then_some(label.size)]
            transform=[label.upright.then_some("rotate(-90)")] { (label.text) }
    }
}

fn list(points: &[Position]) -> String {
    let tenths = |value: f64| ((value * 10.0).round() / 10.0 + 0.0).to_string();
    let numbers: Vec<_> = points.iter().flat_map(|&(x, y)| [tenths(x), tenths(y)]).collect();
    numbers.join(" ").replace(" -", "-")
}

fn hex(colour: Colour) -> String {
    format!("#{colour:06x}")
}

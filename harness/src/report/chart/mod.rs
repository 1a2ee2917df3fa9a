//! What a chart shows, apart from how it is drawn. A chart is laid out once, as a list of shapes,
//! which is then written as SVG or painted as PNG.

mod canvas;
mod layout;
mod legend;
mod png;
mod scale;
mod style;
mod svg;

pub(super) use style::{Palette, Style};

/// Series over two axes.
#[derive(Clone, Debug)]
pub(super) struct Chart {
    pub title: String,
    /// What is held fixed.
    pub subtitle: String,
    pub x: Dimension,
    pub y: Dimension,
    pub series: Vec<Series>,
    pub guides: Vec<Guide>,
}

/// An axis of a chart.
#[derive(Clone, Debug)]
pub(super) struct Dimension {
    pub label: String,
    pub spacing: Spacing,
}

/// How values are placed along an axis, and how its ticks are spelled.
#[derive(Clone, Debug)]
pub(super) enum Spacing {
    Log(fn(f64) -> String),
    Linear(fn(f64) -> String),
    /// Logarithmic, with ticks at the values that were run.
    Grid,
    /// The values 0, 1, … stand for these names.
    Names(Vec<String>),
    /// The same, as rows from the top. The chart is turned, so that y runs to the right.
    Rows(Vec<String>),
}

/// One algorithm's dots, joined in order.
#[derive(Clone, Debug)]
pub(super) struct Series {
    pub label: String,
    pub style: Style,
    pub dots: Vec<Dot>,
}

/// One mean over seeds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dot {
    pub x: f64,
    /// `None` for a cell that failed before it had a value.
    pub y: Option<f64>,
    /// The least and the greatest y over the seeds.
    pub spread: Option<(f64, f64)>,
    pub mark: Mark,
}

/// What a reader must know of a dot, from least to most pressing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mark {
    Plain,
    Unsettled,
    BelowRegime,
    NotJudged,
    NotCoarsening,
    Failed,
}

/// A dashed curve to compare with.
#[derive(Clone, Debug)]
pub(super) struct Guide {
    pub label: String,
    pub points: Vec<(f64, f64)>,
}

impl Dimension {
    pub(super) fn new(label: &str, spacing: Spacing) -> Self {
        Self { label: label.to_owned(), spacing }
    }
}

impl Dot {
    pub(super) fn plain(x: f64, y: f64) -> Self {
        Self { x, y: Some(y), spread: None, mark: Mark::Plain }
    }
}

impl Chart {
    pub(super) fn dots(&self) -> impl Iterator<Item = &Dot> {
        self.series.iter().flat_map(|series| &series.dots)
    }

    pub(super) fn has_curves(&self) -> bool {
        !self.has_rows()
    }

    fn has_rows(&self) -> bool {
        matches!(self.x.spacing, Spacing::Rows(_))
    }
}

//! A metric against the axes that a sweep varies.

use super::{Figure, crossings, reference, series};
use crate::model::axis::{Axis, group_by, place};
use crate::model::{Record, Status, SweepInfo};
use crate::report::chart::{Chart, Dimension, Palette, Spacing};
use crate::text::notation::{duration, number, percent};

/// Where other axes vary too, they are held at no more than this many of their values.
const MOST_SLICES: usize = 3;

/// A column that gets charts of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::report) enum Metric {
    Time,
    Work,
    Recourse,
    KeptShare,
}

/// The cells of one sweep under one adversary.
pub(in crate::report) struct View<'a> {
    pub(super) cells: Vec<&'a Record>,
    pub(super) varied: Vec<Axis>,
    pub(super) palette: &'a Palette,
    pub(super) name: String,
}

impl Metric {
    fn column(self) -> &'static str {
        ["ns_per_update", "work_per_update", "recourse_per_update", "kept_share"][self as usize]
    }

    fn word(self) -> &'static str {
        ["time", "work", "recourse", "kept"][self as usize]
    }

    fn title(self) -> &'static str {
        ["Update time", "Work", "Recourse", "Edges kept by the coarsener"][self as usize]
    }

    pub(super) fn dimension(self) -> Dimension {
        match self {
            Self::Time => Dimension::new("mean time per update", Spacing::Log(duration)),
            Self::Work => Dimension::new("records touched per update", Spacing::Log(number)),
            Self::Recourse => Dimension::new("changes to M per update", Spacing::Log(number)),
            Self::KeptShare => Dimension::new("share of edges kept", Spacing::Log(percent)),
        }
    }
}

impl<'a> View<'a> {
    /// One view for each adversary that has cells in `sweep`.
    pub(in crate::report) fn all(
        sweep: &SweepInfo,
        cells: &[&'a Record],
        palette: &'a Palette,
    ) -> Vec<Self> {
        let groups = group_by(cells, |cell| &cell.adversary);
        let several = groups.len() > 1;
        let view = |cells: Vec<&'a Record>| {
            let adversary =
                if several { format!("-{}", cells[0].adversary) } else { String::new() };
            Self {
                cells,
                varied: Axis::varied_in(sweep),
                palette,
                name: sweep.name.clone() + &adversary,
            }
        };
        groups.into_iter().map(view).collect()
    }

    pub(in crate::report) fn has_failures(&self) -> bool {
        self.cells.iter().any(|cell| cell.status != Status::Ok)
    }

    /// `metric` against each varied axis, or by algorithm if there is none.
    pub(in crate::report) fn figures(&self, metric: Metric) -> Vec<Figure> {
        let has_it = |cell: &Record| cell.figure(metric.column()).is_some();
        let is_cost = matches!(metric, Metric::Time | Metric::Work);
        let cells: Vec<&Record> =
            self.cells.iter().copied().filter(|c| is_cost || has_it(c)).collect();
        if !cells.iter().any(|cell| cell.status == Status::Ok && has_it(cell)) {
            return Vec::new();
        }
        if metric == Metric::KeptShare && cells.iter().all(|c| c.figure("kept_share") == Some(1.0))
        {
            return Vec::new();
        }
        if self.varied.is_empty() {
            return is_cost.then(|| self.by_algorithm(metric)).into_iter().collect();
        }
        let axes =
            self.varied.iter().filter(|&&a| metric != Metric::Recourse || a == Axis::Epsilon);
        axes.flat_map(|&axis| self.slices(&cells, metric, axis)).collect()
    }

    fn slices(&self, cells: &[&Record], metric: Metric, axis: Axis) -> Vec<Figure> {
        let others: Vec<Axis> =
            self.varied.iter().copied().filter(|&other| other != axis).collect();
        let slices = group_by(cells, |cell| place(cell, &others));
        let shown = slices.len().min(MOST_SLICES);
        let figure = |index: usize| {
            let slice = &slices[index * (slices.len() - 1) / (shown - 1).max(1)];
            let mut figure = self.against(slice, metric, axis);
            if shown < slices.len() {
                let all = slices.len();
                figure
                    .caption
                    .push(format!("One of {all} such slices of the grid; {shown} are drawn."));
            }
            figure
        };
        (0..shown).map(figure).collect()
    }

    fn against(&self, cells: &[&Record], metric: Metric, axis: Axis) -> Figure {
        let mut series =
            series::along(cells, axis, &|cell| cell.figure(metric.column()), self.palette);
        let (guides, crossings) = match metric {
            Metric::Time | Metric::Work => (
                reference::update_bounds(cells, axis, metric.column()),
                crossings::describe(&series, axis.growing_symbol()),
            ),
            Metric::Recourse => (Vec::from_iter(reference::recourse_floor(cells, axis)), None),
            Metric::KeptShare => (Vec::new(), None),
        };
        if metric == Metric::Time {
            series::label_as_timed(&mut series, cells);
        }
        let chart = Chart {
            title: format!("{} against {}", metric.title(), axis.symbol()),
            subtitle: series::setting(cells),
            x: Dimension::new(axis.growing_symbol(), Spacing::Grid),
            y: metric.dimension(),
            series,
            guides,
        };
        let name = format!("{}-{}-vs-{}", self.name, metric.word(), axis.column());
        Figure { name, chart, caption: Vec::from_iter(crossings) }
    }

    fn by_algorithm(&self, metric: Metric) -> Figure {
        let (series, mut names) = series::rows(&self.cells, self.palette, |seeds, row| {
            series::dots(seeds, row, &|cell| cell.figure(metric.column()))
        });
        if metric == Metric::Time {
            names = names.iter().map(|name| series::timed_label(name, &self.cells)).collect();
        }
        let chart = Chart {
            title: metric.title().to_owned(),
            subtitle: series::setting(&self.cells),
            x: Dimension::new("", Spacing::Rows(names)),
            y: metric.dimension(),
            series,
            guides: Vec::new(),
        };
        Figure { name: format!("{}-{}", self.name, metric.word()), chart, caption: Vec::new() }
    }
}

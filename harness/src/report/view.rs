//! The cells of one sweep, under one adversary or at their worst, and the lines through their grid.

use super::envelope;
use crate::model::axis::{Axis, group_by, mean, place, span};
use crate::model::columns::{FIDELITY, INIT_TIME, INIT_WORK, MIN_RATIO, TIME, UPDATES, WORK};
use crate::model::{Manifest, Record, Results, Status, SweepInfo};
use std::cmp::Reverse;

#[derive(Clone)]
pub(super) struct View<'a> {
    pub manifest: &'a Manifest,
    pub sweep: &'a SweepInfo,
    /// Never empty.
    pub cells: Vec<&'a Record>,
    /// Whether the cells are of several adversaries, of which the worst is to count.
    pub is_envelope: bool,
}

/// Cells that differ along one axis only.
#[derive(Clone)]
pub(super) struct Line<'a> {
    pub axis: Axis,
    pub view: View<'a>,
}

impl<'a> View<'a> {
    /// All the cells of `sweep`, if it has any.
    pub(super) fn of_sweep(results: &'a Results, sweep: &'a SweepInfo) -> Option<Self> {
        let cells = Vec::from_iter(results.records.iter().filter(|cell| cell.sweep == sweep.name));
        let first = cells.first()?;
        let is_envelope = cells.iter().any(|cell| cell.adversary != first.adversary);
        Some(Self { manifest: &results.manifest, sweep, cells, is_envelope })
    }

    /// A view of each sweep.
    pub(super) fn all(results: &'a Results) -> Vec<Self> {
        results.manifest.sweeps.iter().filter_map(|sweep| Self::of_sweep(results, sweep)).collect()
    }

    pub(super) fn with_cells(&self, cells: Vec<&'a Record>) -> Self {
        Self { cells, ..*self }
    }

    pub(super) fn by_adversary(&self) -> Vec<Self> {
        let alone = |cells| Self { cells, is_envelope: false, ..*self };
        group_by(&self.cells, |cell| &cell.adversary).into_iter().map(alone).collect()
    }

    /// The easy case: the adversary of the weakest kind, and of those the one that causes least work.
    pub(super) fn easiest(&self) -> Self {
        let rank = |view: &Self| {
            let kind = self.sweep.opponent(view.adversary()).map(|opponent| opponent.kind);
            let work = mean(view.cells.iter().filter_map(|cell| Some(cell.figure(WORK)?.ln_1p())));
            (kind, work.unwrap_or(f64::MAX).to_bits(), view.adversary())
        };
        self.by_adversary().into_iter().min_by_key(rank).unwrap_or_else(|| self.clone())
    }

    /// The label of its first adversary.
    pub(super) fn adversary(&self) -> &'a str {
        &self.cells[0].adversary
    }

    /// Whom the algorithms face, for a subtitle.
    pub(super) fn opposition(&self) -> String {
        match self.is_envelope {
            true => format!("worst of {} adversaries", self.by_adversary().len()),
            false => self.adversary().to_owned(),
        }
    }

    /// The cells that count where `column` is shown.
    pub(super) fn counted(&self, column: &str) -> Vec<&'a Record> {
        if !self.is_envelope {
            return self.cells.clone();
        }
        let sign = if [MIN_RATIO, FIDELITY].contains(&column) { -1.0 } else { 1.0 };
        envelope::worst(&self.cells, self.manifest, &|cell| Some(sign * cell.figure(column)?))
    }

    /// The cells of each grid point.
    pub(super) fn points(&self) -> Vec<Vec<&'a Record>> {
        let varied = Axis::varied_in(self.sweep);
        group_by(&self.cells, |cell| place(cell, &varied))
    }

    /// The grid points that lie last along some axis; the only one, if no axis varies.
    pub(super) fn far_ends(&self) -> Vec<Self> {
        let last = |axis: Axis| span(self.cells.iter().filter_map(|cell| axis.growing(cell)));
        let ends = Axis::varied_in(self.sweep).into_iter().map(|axis| (axis, last(axis)));
        let ends = Vec::from_iter(ends.map(|(axis, span)| (axis, span.map(|span| span.1))));
        let is_far = |point: &Vec<&Record>| {
            ends.is_empty() || ends.iter().any(|&(axis, end)| axis.growing(point[0]) == end)
        };
        self.points().into_iter().filter(is_far).map(|cells| self.with_cells(cells)).collect()
    }

    /// One line for each value of the other axes; none if the sweep holds `axis` fixed.
    pub(super) fn lines(&self, axis: Axis) -> Vec<Line<'a>> {
        let (own, others): (Vec<Axis>, Vec<Axis>) =
            Axis::varied_in(self.sweep).into_iter().partition(|&varied| varied == axis);
        let lines = group_by(&self.cells, |cell| place(cell, &others)).into_iter();
        let lines = lines.filter(|_| !own.is_empty());
        lines.map(|cells| Line { axis, view: self.with_cells(cells) }).collect()
    }
}

impl<'a> Line<'a> {
    /// A sentence on the axes that follow this one, if any does.
    pub(super) fn caveat(&self) -> Option<String> {
        let follows =
            |axis: &Axis| *axis != self.axis && axis.fold_in(&self.view.cells) > Some(1.5);
        let followers = Vec::from_iter(Axis::ALL.into_iter().filter(follows).map(Axis::symbol));
        let (followers, axis) = (followers.join(" and "), self.axis.symbol());
        (!followers.is_empty()).then(|| format!("The sweep of {axis} also moves {followers}."))
    }

    /// For each axis that `views` vary, the line that shows it best: that of the sweep named after
    /// the axis, or else the one with the most cells. The order of the sweeps plays no part.
    pub(super) fn headline(views: &[View<'a>]) -> Vec<Self> {
        let best = |axis: Axis| {
            views.iter().flat_map(|view| view.lines(axis)).max_by_key(|line| {
                let name = &line.view.sweep.name;
                (name == axis.column(), line.view.cells.len(), Reverse(name))
            })
        };
        Axis::ALL.into_iter().filter_map(best).collect()
    }
}

/// The columns of time and of work by which to compare `cells`: those of init if none was updated.
pub(super) fn costs<'a>(cells: impl IntoIterator<Item = &'a Record>) -> [&'static str; 2] {
    let mut ended_well = cells.into_iter().filter(|cell| cell.status == Status::Ok).peekable();
    let is_static =
        ended_well.peek().is_some() && ended_well.all(|cell| cell.figure(UPDATES) == Some(0.0));
    if is_static { [INIT_TIME, INIT_WORK] } else { [TIME, WORK] }
}

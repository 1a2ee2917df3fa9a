//! The cells of one sweep under one adversary, and the lines through their grid.

use crate::model::Results;
use crate::model::SweepInfo;
use crate::model::axis::{Axis, group_by, place, span};
use crate::model::columns::{IN_REGIME, INIT_TIME, INIT_WORK, TIME, UPDATES, WORK};
use crate::model::{Record, Status};
use rounders::registry::{self, Cost};
use std::sync::LazyLock;

#[derive(Clone)]
pub(super) struct View<'a> {
    pub sweep: &'a SweepInfo,
    /// Never empty.
    pub cells: Vec<&'a Record>,
}

/// Cells that differ along one axis only.
pub(super) struct Line<'a> {
    pub axis: Axis,
    pub view: View<'a>,
}

impl<'a> View<'a> {
    pub(super) fn of_sweep(results: &'a Results, sweep: &'a SweepInfo) -> Vec<Self> {
        let cells: Vec<&Record> =
            results.records.iter().filter(|c| c.sweep == sweep.name).collect();
        group_by(&cells, |cell| &cell.adversary)
            .into_iter()
            .map(|cells| Self { sweep, cells })
            .collect()
    }

    pub(super) fn all(results: &'a Results) -> Vec<Self> {
        results.manifest.sweeps.iter().flat_map(|sweep| Self::of_sweep(results, sweep)).collect()
    }

    pub(super) fn adversary(&self) -> &'a str {
        &self.cells[0].adversary
    }

    /// The cells of each grid point.
    pub(super) fn points(&self) -> Vec<Vec<&'a Record>> {
        let varied = Axis::varied_in(self.sweep);
        group_by(&self.cells, |cell| place(cell, &varied))
    }

    /// One line for each value of the other axes; none if the sweep holds `axis` fixed.
    pub(super) fn lines(&self, axis: Axis) -> Vec<Line<'a>> {
        let (own, others): (Vec<Axis>, Vec<Axis>) =
            Axis::varied_in(self.sweep).into_iter().partition(|&varied| varied == axis);
        let lines = group_by(&self.cells, |cell| place(cell, &others)).into_iter();
        let lines = lines.filter(|_| !own.is_empty());
        lines.map(|cells| Line { axis, view: Self { sweep: self.sweep, cells } }).collect()
    }
}

impl<'a> Line<'a> {
    /// A sentence on the axes that follow this one, if any does.
    pub(super) fn caveat(&self) -> Option<String> {
        let follows = |axis: &Axis| {
            let values = span(self.view.cells.iter().filter_map(|cell| axis.growing(cell)));
            *axis != self.axis && values.is_some_and(|(least, most)| most > 1.5 * least)
        };
        let followers = Vec::from_iter(Axis::ALL.into_iter().filter(follows).map(Axis::symbol));
        let (followers, axis) = (followers.join(" and "), self.axis.symbol());
        (!followers.is_empty()).then(|| format!("The sweep of {axis} also moves {followers}."))
    }

    /// For each axis that a scenario varies, the line that shows it best: that of a sweep named
    /// after the axis, or else the first with the most cells.
    pub(super) fn chief(results: &'a Results) -> Vec<Self> {
        let views = View::all(results);
        let chief = |axis: Axis| {
            let lines = views.iter().rev().flat_map(|view| view.lines(axis));
            lines.max_by_key(|line| (line.view.sweep.name == axis.column(), line.view.cells.len()))
        };
        Axis::ALL.into_iter().filter_map(chief).collect()
    }
}

/// Whether the regime bears on this cell's algorithm, and the cell lies below it.
pub(super) fn is_below_regime(cell: &Record) -> bool {
    static UNSCHEDULED: LazyLock<Vec<String>> = LazyLock::new(|| {
        registry::all()
            .into_iter()
            .filter(|it| it.cost == Cost::OnDemand)
            .map(|it| it.name)
            .collect()
    });
    cell.figure(IN_REGIME) == Some(0.0) && !UNSCHEDULED.contains(&cell.algorithm)
}

/// The columns of time and of work by which to compare `cells`: those of init if none was updated.
pub(super) fn costs<'a>(cells: impl IntoIterator<Item = &'a Record>) -> [&'static str; 2] {
    let mut ended_well = cells.into_iter().filter(|cell| cell.status == Status::Ok).peekable();
    let is_static =
        ended_well.peek().is_some() && ended_well.all(|c| c.figure(UPDATES) == Some(0.0));
    if is_static { [INIT_TIME, INIT_WORK] } else { [TIME, WORK] }
}

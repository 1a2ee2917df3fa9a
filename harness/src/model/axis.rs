//! The three axes of a sweep's grid, and stored cells grouped along them.

use super::columns;
use super::manifest::{Manifest, SweepInfo};
use super::record::Record;
use crate::text::notation;
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// One axis of the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Epsilon,
    N,
    XMin,
}

impl Axis {
    pub(crate) const ALL: [Self; 3] = [Self::Epsilon, Self::N, Self::XMin];

    /// The axes to which `sweep` gives several values. An x_min that the adversary derives from
    /// n or ε is not one of them.
    pub(crate) fn varied_in(sweep: &SweepInfo) -> Vec<Self> {
        let lengths = [sweep.epsilon.len(), sweep.n.len(), sweep.x_min.len()];
        Self::ALL.into_iter().filter(|&axis| lengths[axis as usize] > 1).collect()
    }

    /// The same, for the sweep that `record` belongs to.
    pub(crate) fn varied_around(record: &Record, manifest: &Manifest) -> Vec<Self> {
        let sweep = manifest.sweeps.iter().find(|sweep| sweep.name == record.sweep);
        sweep.map(Self::varied_in).unwrap_or_default()
    }

    pub(crate) fn column(self) -> &'static str {
        [columns::EPSILON, columns::N, columns::X_MIN][self as usize]
    }

    pub(crate) fn symbol(self) -> &'static str {
        ["ε", "n", "x_min"][self as usize]
    }

    /// The name of the axis turned so that harder inputs lie further along it.
    pub(crate) fn growing_symbol(self) -> &'static str {
        ["1/ε", "n", "1/x_min"][self as usize]
    }

    /// The cell's place on the turned axis.
    pub(crate) fn growing(self, record: &Record) -> Option<f64> {
        record.figure(self.column()).map(|value| if self == Self::N { value } else { 1.0 / value })
    }

    /// Its greatest value among `cells` over its least; 1 if they hold it fixed.
    pub(crate) fn fold_in(self, cells: &[&Record]) -> Option<f64> {
        span(cells.iter().filter_map(|cell| self.growing(cell))).map(|(least, most)| most / least)
    }
}

/// A key that is equal for cells that agree on `axes`.
pub(crate) fn place(record: &Record, axes: &[Axis]) -> Vec<Option<u64>> {
    axes.iter().map(|axis| record.figure(axis.column()).map(f64::to_bits)).collect()
}

/// The cells of each sweep, adversary and grid point.
pub(crate) fn by_input<'a>(cells: &[&'a Record], manifest: &Manifest) -> Vec<Vec<&'a Record>> {
    group_by(cells, |cell| {
        (&cell.sweep, &cell.adversary, place(cell, &Axis::varied_around(cell, manifest)))
    })
}

/// The cells of each algorithm.
pub(crate) fn by_algorithm<'a>(cells: &[&'a Record]) -> Vec<Vec<&'a Record>> {
    group_by(cells, |cell| &cell.algorithm)
}

/// The items with equal keys, in order of first appearance. No group is empty.
pub(crate) fn group_by<T: Copy, K: Eq + Hash>(items: &[T], key: impl Fn(T) -> K) -> Vec<Vec<T>> {
    let mut groups: Vec<Vec<T>> = Vec::new();
    let mut index_of = FxHashMap::default();
    for &item in items {
        let index = *index_of.entry(key(item)).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[index].push(item);
    }
    groups
}

/// The values that `cells` take on `axes`: `ε = 1/8 to 1/64, n = 2¹⁶`.
pub(crate) fn extent(cells: &[&Record], axes: &[Axis]) -> String {
    let along = |axis: &Axis| {
        let (least, most) = span(cells.iter().filter_map(|cell| cell.figure(axis.column())))?;
        let (from, to) = if *axis == Axis::N { (least, most) } else { (most, least) };
        Some(format!("{} = {}", axis.symbol(), from_to(from, to, notation::parameter)))
    };
    axes.iter().filter_map(along).collect::<Vec<_>>().join(", ")
}

/// `a to b`, or `a` if the two are spelled alike.
pub(crate) fn from_to(from: f64, to: f64, spell: fn(f64) -> String) -> String {
    let (from, to) = (spell(from), spell(to));
    if from == to { from } else { format!("{from} to {to}") }
}

/// The least and the greatest value, if there is one.
pub(crate) fn span(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    values.into_iter().map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// The arithmetic mean, if there is a value.
pub(crate) fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, n), value| (sum + value, n + 1.0));
    (count > 0.0).then_some(sum / count)
}

/// The mean of a column over the cells that have it.
pub(crate) fn mean_of(cells: &[&Record], column: &str) -> Option<f64> {
    mean(cells.iter().filter_map(|cell| cell.figure(column)))
}

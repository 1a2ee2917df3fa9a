//! A sampled line, taken apart.

use crate::files::text::{Line, unquote};
use std::collections::BTreeMap;

pub(in crate::files) struct Row<'a> {
    pub(in crate::files) line: Line<'a>,
    /// Its fields as written, quotes included.
    pub(in crate::files) fields: Vec<&'a [u8]>,
}

impl<'a> Row<'a> {
    pub(in crate::files) fn width(&self) -> usize {
        self.fields.len()
    }

    /// A field without its quotes; empty where the row is too short.
    pub(in crate::files) fn cell(&self, column: usize) -> &'a [u8] {
        self.fields.get(column).map_or(&[], |field| unquote(field))
    }

    pub(in crate::files) fn cells(&self) -> impl Iterator<Item = &'a [u8]> + Clone {
        self.fields.iter().map(|field| unquote(field))
    }

    pub(in crate::files) fn filled(&self) -> impl Iterator<Item = &'a [u8]> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }
}

/// The commonest of `widths`, and the largest of those.
pub(super) fn usual_width(widths: impl Iterator<Item = usize>) -> usize {
    let mut counts = BTreeMap::new();
    widths.for_each(|width| *counts.entry(width).or_insert(0) += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).map_or(0, |(width, _)| width)
}

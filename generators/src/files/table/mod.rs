//! A file's first rows as a table: its separator, its header and what its columns hold.

mod cells;
mod column;
mod dialect;
mod header;
pub(super) mod names;
mod row;

pub(super) use cells::Table;
pub(super) use column::{Column, counts_from};
pub(super) use dialect::starts_with_two_numbers;
pub(super) use row::Row;

//! Edge lists: an edge a row, with any separator, perhaps under a row of column names.

mod read;

mod doubts;
mod layout;
mod size_line;

pub(super) use read::{read, recognize};

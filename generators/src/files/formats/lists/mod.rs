//! Formats that give a vertex a row.

pub(super) mod adjacency;
pub(super) mod metis;

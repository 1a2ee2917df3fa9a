//! Matrices, whose entries are the edges.

pub(super) mod dense;
mod labels;
pub(super) mod matrix_market;

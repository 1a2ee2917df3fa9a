//! Rounding by random walks that x steers. It is not in the paper: see docs/random-walk.md.

mod dice;
mod free_vertices;
mod hub;
pub(crate) mod rounder;
mod row;
mod rows;
mod steady_table;
#[cfg(test)]
mod tests;
mod urn;
mod walker;

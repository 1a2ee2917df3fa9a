//! Two runs of a scenario, cell by cell: what changed, and whether any of it is a regression.

mod pairing;
#[cfg(test)]
mod tests;
mod text;

pub(crate) use pairing::{Comparison, Thresholds};

//! Claims about the results, and their verdicts.

mod fit;
mod growth;
mod judge;
mod judgement;
#[cfg(test)]
mod tests;

pub(crate) use fit::{Estimate, redraw};
pub(crate) use growth::{curves, position};
pub(crate) use judge::judge;
pub(crate) use judgement::Judgement;

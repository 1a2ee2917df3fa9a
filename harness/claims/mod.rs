//! Claims about the results, and their verdicts.

mod claim;
mod fit;
mod growth;
mod judge;
mod judgement;
#[cfg(test)]
mod tests;

pub(crate) use claim::{Bound, Claim, Condition, Scope, Side, Test, Verdict};
pub(crate) use fit::{DEFAULT_TOLERANCE, Estimate, redraw};
pub(crate) use growth::{curves, position};
pub(crate) use judge::judge;
pub(crate) use judgement::Judgement;

//! Claims about the results, and their verdicts.

mod claim;

pub(crate) use claim::Claim;

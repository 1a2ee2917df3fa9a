//! Adversaries that change a fractional matching.

pub(crate) mod churn;
pub(crate) mod decremental;
pub(crate) mod drain_credit;
pub(crate) mod path_flip;
pub(crate) mod pool;
pub(crate) mod reweight;

#[cfg(test)]
mod hybrid_tests;
#[cfg(test)]
mod read_state_tests;
#[cfg(test)]
mod tests;

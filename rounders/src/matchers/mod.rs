//! Matchers that work on the graph itself, with no fractional matching: the baselines.

mod exact;
mod greedy;
mod karp_sipser;
#[cfg(test)]
mod tests;

pub use exact::{Exact, PeriodicExact};
pub use greedy::Greedy;

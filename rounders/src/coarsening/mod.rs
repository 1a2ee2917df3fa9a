//! Coarsening (Sections 4 and 5): replacing x by a vector with few edges and nearly the same loads.
//!
//! An edge is *light* if its weight is below δ, and *heavy* otherwise. A [`Coarsener`] keeps the
//! heavy edges and swaps the light ones for fewer of weight about δ. [`CoarseRounder`] hands the
//! result to Algorithm 2, which gives the three rounders of Theorem 1.2.

mod buckets;
mod check;
mod coarsener;
mod light;
mod method;
mod rounder;
mod sampled;
pub(crate) mod set_sampler;
mod snapshot;
mod split;
mod stage;
#[cfg(test)]
mod tests;

pub use check::{Comparison, Violation, bounded};
pub use coarsener::Coarsener;
pub use method::Method;
pub use rounder::CoarseRounder;
pub use split::Split;
pub(crate) use stage::Stage;

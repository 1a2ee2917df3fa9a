//! Algorithms that keep a fractional matching in a changing graph: the *relax* of relax-and-round.
//!
//! All are deterministic. They are reconstructions of published algorithms, and each says which
//! of the published bounds it inherits.

mod buckets;
mod congestion;
mod entropy;
mod flow;
mod interface;
mod ladder;
mod levels;
#[cfg(test)]
mod levels_tests;
mod robust;
#[cfg(test)]
mod robust_tests;
mod solver;

pub use interface::{FractionalMatching, Step};
pub use levels::Levels;
pub use robust::Robust;

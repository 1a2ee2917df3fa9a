//! Algorithm 1 with a choice of way for each trail, which keeps odds, costs and capacities.

mod bits;
mod guide;
mod mending;
mod rounding;
mod stars;
#[cfg(test)]
mod tests;
mod trails;

pub use rounding::Lottery;

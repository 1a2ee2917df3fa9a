//! What an adversary starts from: fractional matchings with a chosen n and x_min, and graphs.

pub(crate) mod family;
mod general;
mod instance;
pub(crate) mod layered;
mod matchings;
mod power_law;
pub(crate) mod shapes;
mod shuffle;
pub(crate) mod x_min;

pub(crate) use instance::{INSTANCE, Instance};
pub(crate) use shuffle::shuffle;

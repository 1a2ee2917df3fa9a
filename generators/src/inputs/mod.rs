//! What an adversary starts from: fractional matchings with a chosen n and x_min, and graphs.

pub(crate) mod family;
mod general;
mod instance;
mod matchings;
mod paths;
mod power_law;
mod x_min;

pub(crate) use instance::{INSTANCE, Instance};
pub(crate) use paths::{PathLength, Paths};

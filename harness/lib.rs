//! The roundbench program.

mod axis;
mod claims;
mod comparison;
mod formula;
mod notation;
mod report;
#[cfg(test)]
mod synthetic;
mod store;

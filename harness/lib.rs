//! The roundbench program.

mod axis;
mod claims;
mod formula;
mod notation;
mod report;
mod store;

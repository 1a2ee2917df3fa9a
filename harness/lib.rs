//! The roundbench program.

mod claims;
mod formula;
mod store;

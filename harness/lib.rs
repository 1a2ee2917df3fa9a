//! The roundbench program.

mod store;

//! Runs many cells.
//!
//! [`schedule`] hands cells to rayon's threads. Each thread supervises a worker process, so that
//! a cell that hangs, aborts or eats memory takes nothing else with it.

pub(crate) mod estimate;
pub(crate) mod schedule;
pub(crate) mod supervisor;
pub(crate) mod worker;

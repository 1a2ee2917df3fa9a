//! Runs many cells.
//!
//! [`schedule`] hands cells to rayon's threads. Each thread supervises a worker process, so that
//! a cell that hangs, aborts or eats memory takes nothing else with it.

pub(crate) mod estimate;
mod pinned;
pub(crate) mod schedule;
pub(crate) mod slurm;
pub(crate) mod supervisor;
pub(crate) mod worker;

pub(crate) use pinned::Run;

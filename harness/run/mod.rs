//! Runs cells: each is played under the referee, then replayed under the clock.
//!
//! [`schedule`] hands cells to rayon's threads. Each thread supervises a worker process, so that
//! a cell that hangs, aborts or eats memory takes nothing else with it.

mod contestant;
pub(crate) mod estimate;
mod heap;
mod measure;
mod play;
mod program;
mod replay;
pub(crate) mod schedule;
mod stopping;
mod supervisor;
mod tally;
mod trace;
pub(crate) mod worker;

pub(crate) use contestant::{Entrant, read_output};
pub(crate) use measure::play_cell;
pub(crate) use play::play;
pub(crate) use stopping::StopRule;
pub(crate) use trace::Trace;

#[cfg(test)]
mod tests;

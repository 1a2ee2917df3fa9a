//! Measures one cell: it is played under the referee, then replayed under the clock.

pub(crate) mod adversaries;
mod backlog;
mod cell;
mod contestant;
mod opponent;
mod play;
mod program;
pub(crate) mod protocol;
mod referee;
mod stopping;
mod tally;
mod timing;
mod trace;

pub(crate) use cell::{measure, play_cell};
pub(crate) use contestant::{Entrant, read_output};
pub(crate) use play::play;
pub(crate) use stopping::StopRule;
pub(crate) use timing::fastest_probe;
pub(crate) use trace::Trace;

#[cfg(test)]
mod tests;

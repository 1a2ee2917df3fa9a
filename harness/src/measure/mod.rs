//! Measures one cell: it is played under the referee, then replayed under the clock.

mod cell;
mod contestant;
mod play;
mod program;
pub(crate) mod protocol;
mod referee;
mod replay;
mod stopping;
mod tally;
mod trace;

pub(crate) use cell::{measure, play_cell};
pub(crate) use contestant::{Entrant, read_output};
pub(crate) use play::play;
pub(crate) use stopping::StopRule;
pub(crate) use trace::Trace;

#[cfg(test)]
mod tests;

//! The adversaries in play.

mod graphs;
mod hybrid;
mod layered;
mod read_state;
mod weights;

//! The adversaries in play.

mod graphs;
mod hybrid;
mod read_state;
mod weights;

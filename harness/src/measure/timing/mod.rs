//! Times a recorded trace.
//!
//! A replay is deterministic, so each part of it does the same work every time, and noise only
//! adds. Replays are therefore repeated, and each part's least time is kept.

mod clock;
mod host;
mod least;
mod parts;
mod replay;

pub(crate) use host::fastest_probe;
pub(super) use replay::{Timed, replay};

//! The commands that speak the line protocol.

pub(super) mod replay;
pub(super) mod serve;
pub(super) mod trace;

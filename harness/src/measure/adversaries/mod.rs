//! The adversaries that speak the line protocol.

pub(super) mod program;
pub(crate) mod trace;

pub(crate) const ALL: &[generators::registry::Generator] = &[trace::TRACE, program::PROGRAM];

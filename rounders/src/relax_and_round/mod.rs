//! A fractional algorithm followed by a rounder (Section 7).

pub(crate) mod matcher;
pub(crate) mod relaxation;

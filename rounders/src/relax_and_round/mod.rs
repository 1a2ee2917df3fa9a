//! A fractional algorithm followed by a rounder (Section 7).

pub(crate) mod matcher;
mod numbering;
pub(crate) mod relaxation;
#[cfg(test)]
mod tests;

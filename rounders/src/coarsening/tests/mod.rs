//! Tests of Section 4.

mod guarantees;
mod repairs;

//! Tests that drive the program.

mod browser;
mod claims;
mod contestants;
mod matching;
mod reference;
mod released;
mod resuming;
mod running;
mod serving;
mod support;

//! Tests that drive the program.

mod matching;
mod browser;
mod claims;
mod running;
mod support;

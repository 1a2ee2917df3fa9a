//! Tests that drive the program.

mod matching;
mod running;
mod support;

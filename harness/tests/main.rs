//! Tests that drive the program.

mod running;
mod support;

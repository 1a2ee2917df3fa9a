//! The roundbench program, as a library, so that it can be built with algorithms of your own.
//!
//! ```no_run
//! use roundbench::rounders::{Hierarchical, registry::Algorithm};
//!
//! fn main() -> std::process::ExitCode {
//!     roundbench::main_with(vec![Algorithm::rounder("mine", "my rounder", Hierarchical::new)])
//! }
//! ```

mod claims;
mod commands;
mod comparison;
mod components;
mod measure;
mod model;
mod report;
mod run;
mod scenario;
mod store;
#[cfg(test)]
mod synthetic;
mod system;
mod text;

pub use rounders;

use clap::Parser;
use commands::{Cli, Outcome};
use rounders::registry::Algorithm;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

/// Runs the command line, with `entered` beside the built-in algorithms.
///
/// Call it from `main`, with the same algorithms every time: each cell runs in a new process of
/// the same executable. This crate also sets the global allocator, to measure memory.
pub fn main_with(entered: Vec<Algorithm>) -> ExitCode {
    let reader_left = |error: &anyhow::Error| {
        error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
    };
    match Cli::parse().execute(&model::Catalog::with(entered)) {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::Unexpected) => ExitCode::from(1),
        Err(error) if reader_left(&error) => ExitCode::SUCCESS,
        Err(error) => {
            writeln!(io::stderr(), "error: {error:#}").ok();
            ExitCode::from(2)
        }
    }
}

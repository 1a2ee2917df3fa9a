//! The roundbench program, as a library, so that it can be built with algorithms and
//! adversaries of your own.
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
mod search;
mod store;
#[cfg(test)]
mod synthetic;
mod system;
mod text;

pub use {generators, rounders};

use clap::Parser;
use commands::{Cli, Outcome};
use generators::registry::Generator;
use model::Catalog;
use rounders::registry::Algorithm;
use std::io::{self, ErrorKind};
use std::process::ExitCode;
use system::signals;
use system::streams::note;

/// The exit status for bad input or usage, and for a lack of memory or disk.
const REFUSED: u8 = 2;

/// Runs the command line, with `entered` beside the built-in algorithms.
///
/// Call it from `main`, with the same algorithms every time: each cell runs in a new process of
/// the same executable. This crate also sets the global allocator, to measure memory.
pub fn main_with(entered: Vec<Algorithm>) -> ExitCode {
    main_with_adversaries(entered, &[])
}

/// As [`main_with`], with `adversaries` beside the built-in ones too.
pub fn main_with_adversaries(algorithms: Vec<Algorithm>, adversaries: &[Generator]) -> ExitCode {
    let catalog = Catalog::with(algorithms).facing(measure::adversaries::ALL).facing(adversaries);
    // A worker's abort is its supervisor's to judge.
    if std::env::args_os().nth(1).is_none_or(|command| command != "worker") {
        signals::exit_instead_of_aborting(REFUSED);
    }
    let outcome = match Cli::try_parse() {
        Ok(cli) => cli.execute(&catalog),
        Err(misuse) if misuse.use_stderr() => {
            misuse.print().ok();
            return ExitCode::from(REFUSED);
        }
        Err(help) => help.print().map(|()| Outcome::Done).map_err(Into::into),
    };
    // Only a command with no verdict to give stops for this: the others write to `streams::out`.
    let reader_left = |error: &anyhow::Error| {
        error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe)
    };
    match outcome {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::Unexpected) => ExitCode::from(1),
        Err(error) if reader_left(&error) => ExitCode::SUCCESS,
        Err(error) => {
            note!("error: {error:#}");
            ExitCode::from(REFUSED)
        }
    }
}

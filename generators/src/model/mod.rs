//! What an adversary is, and what it is asked.

mod adversary;
mod generator;
mod request;

pub use adversary::{Adaptive, Adversary, Oblivious, OutputAdaptive, StateView, Workload};
pub use generator::{Generator, OptionSpec, Takes};
pub use request::{Plan, Refusal, Request, Setting};

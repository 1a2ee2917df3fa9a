//! A named adversary, and its options.

use super::adversary::Workload;
use super::request::{Plan, Refusal, Request};

/// The values that an option takes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Takes {
    /// One of these words. The first is the default.
    Word(&'static [&'static str]),
    /// A number. A scenario may give a formula in ε, n and x_min.
    Number,
    /// Yes or no.
    Flag,
    /// A file. A scenario gives it relative to its own folder.
    Path,
    /// Text. A list in a scenario arrives with commas between its items.
    Text,
    /// An outside program and its arguments. The harness then lets that program play.
    Command,
}

/// One option of an adversary.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OptionSpec {
    /// Its key in a scenario.
    pub name: &'static str,
    /// The values it takes.
    pub takes: Takes,
    /// What it does, in a line.
    pub summary: &'static str,
}

/// One adversary.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Generator {
    /// Its name in scenarios and results.
    pub name: &'static str,
    /// What it does, in a line.
    pub summary: &'static str,
    /// Its options. One that takes a [`Takes::Path`] brings its own n.
    pub options: &'static [OptionSpec],
    /// Checks a request and describes its workload.
    pub plan: fn(&Request) -> Result<Plan, Refusal>,
    /// Builds the workload.
    pub build: fn(&Request) -> Result<Workload, Refusal>,
}

impl Generator {
    /// An adversary with no options.
    pub const fn new(
        name: &'static str,
        summary: &'static str,
        plan: fn(&Request) -> Result<Plan, Refusal>,
        build: fn(&Request) -> Result<Workload, Refusal>,
    ) -> Self {
        Self { name, summary, options: &[], plan, build }
    }

    /// Declares the options that a scenario may give it.
    #[must_use]
    pub const fn with_options(self, options: &'static [OptionSpec]) -> Self {
        Self { options, ..self }
    }
}

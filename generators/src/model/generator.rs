//! A named adversary, and its options.

use super::adversary::Workload;
use super::request::{Plan, Refusal, Request};

/// The values that an option takes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Takes {
    /// One of these words. The first is the default.
    Word(&'static [&'static str]),
    /// A number.
    Number,
    /// Yes or no.
    Flag,
    /// A file. A scenario gives it relative to its own folder.
    Path,
    /// Text. A list in a scenario arrives with commas between its items.
    Text,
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

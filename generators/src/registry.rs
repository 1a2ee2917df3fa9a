//! Every adversary by name, with its options.

use crate::rounding::{churn, decremental, drain_credit, path_flip, reweight};
use crate::{Plan, Refusal, Request, Workload, graphs};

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

/// Every adversary.
pub fn all() -> &'static [Generator] {
    &[
        churn::RANDOM_CHURN,
        churn::SLIDING_WINDOW,
        reweight::REWEIGHT,
        churn::DELETE_MATCHED,
        path_flip::PATH_FLIP,
        path_flip::PATH_FLIP_BALLAST,
        drain_credit::DRAIN_CREDIT,
        churn::READ_STATE,
        decremental::DECREMENTAL,
        decremental::STATIC,
        graphs::GRAPH_DELETIONS,
        graphs::GRAPH_CHURN,
        graphs::GRAPH_WINDOW,
        graphs::GRAPH_FILE,
    ]
}

/// The adversary called `name`.
pub fn find(name: &str) -> Option<&'static Generator> {
    all().iter().find(|generator| generator.name == name)
}

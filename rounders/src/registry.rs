//! Every algorithm by name, with what it solves and which adversaries it withstands.

use crate::hopcroft_karp::HopcroftKarp;
use crate::lazy::Lazy;
use crate::static_rounding::PeriodicStatic;
use crate::{Config, DynamicMatching, Error, Hierarchical, Hybrid, Update};
use std::sync::Arc;

/// The input that an algorithm takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    /// A fractional matching in a bipartite graph.
    BipartiteRounding,
    /// A fractional matching in any graph, each weight 1 or at most ε/8.
    RestrictedRounding,
    /// A bipartite graph under insertions and deletions.
    BipartiteMatching,
    /// A bipartite graph under deletions only.
    DecrementalMatching,
    /// Any graph under insertions and deletions.
    GeneralMatching,
}

impl Problem {
    /// Whether the input is a fractional matching, and not a graph.
    pub fn is_rounding(self) -> bool {
        matches!(self, Self::BipartiteRounding | Self::RestrictedRounding)
    }

    /// Whether the graph must be bipartite, with its sides given.
    pub fn needs_bipartite(self) -> bool {
        !matches!(self, Self::RestrictedRounding | Self::GeneralMatching)
    }
}

/// What holds of M after every update. μ is the size of a maximum matching.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guarantee {
    /// |M| ≥ (1 − ε)‖x‖, and M is not empty unless x is zero.
    NearNorm,
    /// |M| ≥ (1 − ε)μ.
    NearMaximum,
    /// |M| ≥ (1/2 − ε)μ.
    NearHalf,
    /// M is maximal outside a published set U of at most εμ vertices.
    AlmostMaximal,
    /// M is maximal.
    Maximal,
    /// |M| = μ.
    Maximum,
}

/// What an adversary may see, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Power {
    /// Nothing.
    Oblivious,
    /// The changes to M.
    OutputAdaptive,
    /// The changes to M, and the algorithm's private state.
    Adaptive,
}

/// An algorithm's init.
pub type Init =
    Arc<dyn Fn(&Config, &[Update]) -> Result<Box<dyn DynamicMatching>, Error> + Send + Sync>;

/// Makes an [`Init`] of a constructor.
pub fn init_of<A: DynamicMatching + 'static>(
    new: impl Fn(&Config, &[Update]) -> Result<A, Error> + Send + Sync + 'static,
) -> Init {
    Arc::new(move |config, x| Ok(Box::new(new(config, x)?)))
}

/// One algorithm.
#[derive(Clone)]
#[non_exhaustive]
pub struct Algorithm {
    /// Its name in scenarios and results.
    pub name: String,
    /// What it is, in a line.
    pub summary: String,
    /// The input it takes.
    pub problem: Problem,
    /// What it keeps true.
    pub guarantee: Guarantee,
    /// The strongest adversary against which its guarantee and its bound on time are proved.
    pub withstands: Power,
    /// The names and meanings of the constants that [`Config::constants`] may replace.
    pub constants: Vec<(&'static str, &'static str)>,
    /// Its init.
    pub init: Init,
    /// For a relax-and-round algorithm, the same with the rounding left out. Timing both gives
    /// the rounder's share.
    pub fractional_part: Option<Init>,
}

impl Algorithm {
    /// An algorithm that withstands any adversary and has no constants to set.
    pub fn new(
        name: &str,
        summary: &str,
        problem: Problem,
        guarantee: Guarantee,
        init: Init,
    ) -> Self {
        Self {
            name: name.to_owned(),
            summary: summary.to_owned(),
            problem,
            guarantee,
            withstands: Power::Adaptive,
            constants: Vec::new(),
            init,
            fractional_part: None,
        }
    }

    /// A bipartite rounder with the constructor `new`.
    pub fn rounder<A: DynamicMatching + 'static>(
        name: &str,
        summary: &str,
        new: fn(&Config, &[Update]) -> Result<A, Error>,
    ) -> Self {
        Self::new(name, summary, Problem::BipartiteRounding, Guarantee::NearNorm, init_of(new))
    }

    /// Limits the adversaries that it is proved against.
    #[must_use]
    pub fn withstanding(self, withstands: Power) -> Self {
        Self { withstands, ..self }
    }

    /// Declares the constants that a caller may replace.
    #[must_use]
    pub fn with_constants(self, constants: &[(&'static str, &'static str)]) -> Self {
        Self { constants: constants.to_vec(), ..self }
    }
}

/// The bipartite rounders.
fn bipartite_rounders() -> Vec<Algorithm> {
    vec![
        Algorithm::rounder(
            "periodic_static",
            "Algorithm 1, run again whenever its matching gets too small",
            PeriodicStatic::new,
        ),
        Algorithm::rounder(
            "hierarchical",
            "Algorithm 2 with the paper's counters",
            Hierarchical::new,
        ),
        Algorithm::rounder(
            "lazy",
            "the hierarchy, rebuilt only as far as the measured deficit demands",
            Lazy::new,
        ),
        Algorithm::rounder(
            "hybrid",
            "augmenting paths paid from a credit, with the hierarchy behind them",
            Hybrid::new,
        )
        .with_constants(&[("credit", "the share of its credit for searches that it gets (1)")]),
        Algorithm::rounder(
            "hopcroft_karp",
            "warm-started phases, only when its matching gets too small",
            HopcroftKarp::new,
        ),
    ]
    .into_iter()
    .chain(crate::coarsening::algorithms())
    .chain(crate::earlier::algorithms())
    .collect()
}

/// Every algorithm.
pub fn all() -> Vec<Algorithm> {
    let mut all = bipartite_rounders();
    for relaxation in crate::Relaxation::ALL {
        all.extend(bipartite_rounders().iter().map(|rounder| relaxation.with(rounder)));
    }
    all.extend(crate::general::algorithms());
    all.extend(crate::matchers::algorithms());
    all
}

/// The algorithm called `name`.
pub fn find(name: &str) -> Option<Algorithm> {
    all().into_iter().find(|algorithm| algorithm.name == name)
}

//! What the registry says of one algorithm.

use crate::{Config, DynamicMatching, Error, Update};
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

/// Whose algorithm it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Family {
    /// The paper's.
    Paper,
    /// This project's own.
    Project,
    /// Earlier work that the paper improves on.
    Earlier,
    /// What one would do without the paper.
    Baseline,
    /// Entered by a caller.
    Entered,
}

/// When an algorithm does its costly work, which decides how long a run takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cost {
    /// Only when M has become too small.
    OnDemand,
    /// On Algorithm 2's schedule, for about L²/ε an update whatever the input.
    OnSchedule,
}

/// A proved bound on the amortized time of an update, up to a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bound {
    /// The bound with all its logarithms, as a scenario's formula in `epsilon`, `n`, `x_min`, `L`.
    pub formula: &'static str,
    /// The bound as its source states it, such as `Õ(ε⁻¹·log n)`.
    pub stated: &'static str,
    /// Where it is proved.
    pub source: &'static str,
}

/// How an algorithm is drawn. No dozen colours are all safely apart, so both parts tell it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Look {
    /// Red, green and blue, as in `0x0072b2`.
    pub colour: u32,
    /// One of twelve shapes, from 0.
    pub marker: usize,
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
    /// Whose it is.
    pub family: Family,
    /// The paper's names for it.
    pub aliases: Vec<&'static str>,
    /// When it does its costly work.
    pub cost: Cost,
    /// The bound on its update time, if one is proved.
    pub bound: Option<Bound>,
    /// Its colour and marker. Without them a report chooses.
    pub look: Option<Look>,
    /// Whether rankings measure against it. One rounder and one matcher are so marked.
    pub is_yardstick: bool,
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
            family: Family::Entered,
            aliases: Vec::new(),
            cost: Cost::OnDemand,
            bound: None,
            look: None,
            is_yardstick: false,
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
        let (inner, declared) = (self.init, constants.to_vec());
        let init: Init = Arc::new(move |config, x| inner(&config.declaring(&declared), x));
        Self { constants: constants.to_vec(), init, ..self }
    }

    /// Declares the bound on its update time. The arguments are the fields of [`Bound`].
    #[must_use]
    pub fn with_bound(
        self,
        formula: &'static str,
        stated: &'static str,
        source: &'static str,
    ) -> Self {
        Self { bound: Some(Bound { formula, stated, source }), ..self }
    }

    pub(crate) fn in_family(self, family: Family, colour: u32, marker: usize) -> Self {
        Self { family, look: Some(Look { colour, marker }), ..self }
    }

    pub(crate) fn also_called(self, aliases: &[&'static str]) -> Self {
        Self { aliases: aliases.to_vec(), ..self }
    }

    pub(crate) fn on_schedule(self) -> Self {
        Self { cost: Cost::OnSchedule, ..self }
    }

    pub(crate) fn yardstick(self) -> Self {
        Self { is_yardstick: true, ..self }
    }

    /// What `A+R` takes over from R, which is `self`: its colour, with the `marker` of A, but not
    /// what is said of R alone.
    pub(crate) fn behind(&self, first_stage: &str, marker: usize) -> Self {
        Self {
            name: format!("{first_stage}+{}", self.name),
            aliases: Vec::new(),
            bound: None,
            look: self.look.map(|look| Look { marker, ..look }),
            is_yardstick: false,
            ..self.clone()
        }
    }
}

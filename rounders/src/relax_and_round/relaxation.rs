//! The registry's `levels+R`, `congestion+R` and `entropy+R`.

use super::matcher::FractionalOnly;
use crate::fractional::{FractionalMatching, Levels, Robust};
use crate::model::algorithm::{Algorithm, Guarantee, Problem, init_of};
use crate::{Config, Error, RelaxAndRound, Update};

/// A fractional algorithm to put in front of a bipartite rounder.
///
/// ```
/// use rounders::registry::Algorithm;
/// use rounders::{Config, Edge, Hierarchical, Relaxation, Update};
///
/// // Any type that implements `DynamicMatching` can stand where `Hierarchical` does.
/// let mine = Algorithm::rounder("mine", "my own rounder", Hierarchical::new);
/// let algorithm = Relaxation::Congestion.with(&mine);
/// assert_eq!(algorithm.name, "congestion+mine");
///
/// // 0 ─ 2 ─ 1 ─ 3
/// let path = [(0, 2), (1, 2), (1, 3)].map(|(u, v)| Update::insert(Edge::new(u, v)));
/// let mut matcher = (algorithm.init)(&Config::bipartite(4, 2, 0.25), &path)?;
/// assert_eq!(matcher.matching().len(), 2);
/// matcher.update(Update::delete(Edge::new(0, 2)))?;
/// assert_eq!(matcher.matching().len(), 1);
/// # Ok::<(), rounders::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relaxation {
    /// [`Levels`]: |M| ≥ (1/2 − ε)μ under insertions and deletions.
    Levels,
    /// [`Robust::congestion`]: |M| ≥ (1 − ε)μ under deletions.
    Congestion,
    /// [`Robust::entropy`]: |M| ≥ (1 − ε)μ under deletions.
    Entropy,
}

impl Relaxation {
    /// All of them.
    pub const ALL: &[Self] = &[Self::Levels, Self::Congestion, Self::Entropy];

    /// The matcher that rounds this algorithm's x with `rounder`. It takes the rounder's constants
    /// and withstands the same adversaries.
    pub fn with(self, rounder: &Algorithm) -> Algorithm {
        let (name, marker, summary) = match self {
            Self::Levels => ("levels", 0, "level-based fractional matching"),
            Self::Congestion => ("congestion", 1, "congestion balancing"),
            Self::Entropy => ("entropy", 2, "entropy regularization"),
        };
        let summary = format!("{summary}, rounded by {}", rounder.name);
        let rounder = &Algorithm { summary, ..rounder.behind(name, marker) };
        match self {
            Self::Levels => Algorithm {
                problem: Problem::BipartiteMatching,
                guarantee: Guarantee::NearHalf,
                // (1 − ε)²/2 ≥ 1/2 − ε.
                ..compose(Levels::new, rounder, 1.0)
            },
            // (1 − ε/2)² ≥ 1 − ε.
            Self::Congestion => compose(Robust::congestion, rounder, 0.5),
            Self::Entropy => compose(Robust::entropy, rounder, 0.5),
        }
    }
}

/// A decremental matcher whose two parts each run at `share` of the caller's ε.
fn compose<F: FractionalMatching + 'static>(
    new: fn(&Config, &[Update]) -> Result<F, Error>,
    rounder: &Algorithm,
    share: f64,
) -> Algorithm {
    let relax = move |config: &Config, graph: &[Update]| {
        config.check()?;
        config.left.ok_or(Error::NeedsBipartite)?;
        let inner = Config { epsilon: share * config.epsilon, ..config.clone() };
        let fractional = new(&inner, graph).map_err(|error| match error {
            Error::EpsilonTooSmall { least, .. } => {
                Error::EpsilonTooSmall { epsilon: config.epsilon, least: least / share }
            }
            other => other,
        })?;
        Ok((fractional, inner))
    };
    let round = rounder.init.clone();
    Algorithm {
        problem: Problem::DecrementalMatching,
        guarantee: Guarantee::NearMaximum,
        init: init_of(move |config, graph| {
            let (fractional, inner) = relax(config, graph)?;
            RelaxAndRound::new(fractional, round.clone(), &inner)
        }),
        fractional_part: Some(init_of(move |config, graph| {
            Ok(FractionalOnly::new(relax(config, graph)?.0))
        })),
        ..rounder.clone()
    }
}

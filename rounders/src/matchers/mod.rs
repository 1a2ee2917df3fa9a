//! Matchers that work on the graph itself, with no fractional matching: the baselines.

mod exact;
mod greedy;
mod karp_sipser;
#[cfg(test)]
mod tests;

pub use exact::{Exact, PeriodicExact};
pub use greedy::Greedy;

use crate::registry::{Algorithm, Guarantee, Init, Problem, init_of};

/// Their entries in the registry.
pub(crate) fn algorithms() -> [Algorithm; 4] {
    let matcher = |name, summary, guarantee, init: Init| {
        Algorithm::new(name, summary, Problem::GeneralMatching, guarantee, init)
    };
    [
        matcher(
            "greedy",
            "a maximal matching, repaired by scanning neighbours",
            Guarantee::Maximal,
            init_of(Greedy::new),
        ),
        matcher(
            "short_paths",
            "a maximal matching that also takes augmenting paths of three edges",
            Guarantee::Maximal,
            init_of(Greedy::with_short_paths),
        ),
        matcher(
            "periodic_exact",
            "a warm-started maximum matching, again only when (1 − ε) is at risk",
            Guarantee::NearMaximum,
            init_of(PeriodicExact::new),
        ),
        matcher(
            "exact",
            "a maximum matching, brought up to date whenever it is read",
            Guarantee::Maximum,
            init_of(Exact::new),
        ),
    ]
}

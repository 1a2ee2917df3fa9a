//! Rounding in general graphs (Section 6): matching inside the support of a coarsening.

mod almost_maximal;
mod kernel;
mod restricted;
#[cfg(test)]
mod tests;

pub use almost_maximal::AlmostMaximal;
pub use restricted::RestrictedRounder;

use crate::coarsening::Method;
use crate::registry::{Algorithm, Guarantee, Power, Problem, init_of};
use crate::relax_and_round::FractionalOnly;

const EAGER: (&str, &str) = ("eager", "1 hands every change to Algorithm 2 at once");

/// `restricted+C` and `amm+C`, for each coarsener C.
pub(crate) fn algorithms() -> Vec<Algorithm> {
    let methods = || [None].into_iter().chain(Method::ALL.map(Some));
    methods().map(restricted).chain(methods().map(almost_maximal)).collect()
}

fn restricted(method: Option<Method>) -> Algorithm {
    let init = init_of(move |config, x| RestrictedRounder::new(config, x, method));
    let summary = "Theorem 6.15: rounds weights that are 1 or at most epsilon/8";
    let (problem, guarantee) = (Problem::RestrictedRounding, Guarantee::NearNorm);
    let constants =
        [("kernel_delta", "the weight that the kernel's edges get (epsilon/16)"), EAGER];
    behind(method, Algorithm::new("restricted", summary, problem, guarantee, init), &constants)
}

fn almost_maximal(method: Option<Method>) -> Algorithm {
    let init = init_of(move |config, graph| AlmostMaximal::new(config, graph, method));
    let summary = "Theorem 1.5: an almost-maximal matching";
    let (problem, guarantee) = (Problem::GeneralMatching, Guarantee::AlmostMaximal);
    let mut algorithm = Algorithm::new("amm", summary, problem, guarantee, init);
    algorithm.fractional_part = Some(init_of(|config, graph| {
        almost_maximal::fractional(config, graph).map(FractionalOnly::new)
    }));
    let constants = [
        ("kernel_delta", "the weight that the kernel's edges get, to start with (epsilon/4)"),
        ("fractional_epsilon", "the error of the fractional matching (epsilon/8)"),
        EAGER,
    ];
    behind(method, algorithm, &constants)
}

/// `algorithm` with its kernel made by Algorithm 2, after `method` if there is one.
fn behind(
    method: Option<Method>,
    algorithm: Algorithm,
    constants: &[(&'static str, &'static str)],
) -> Algorithm {
    let coarsener = method.map_or("hierarchical", Method::name);
    Algorithm {
        name: format!("{}+{coarsener}", algorithm.name),
        summary: format!("{}, in a kernel from {coarsener}", algorithm.summary),
        withstands: method.map_or(Power::Adaptive, Method::withstands),
        constants: [constants, method.map_or(&[], Method::constants)].concat(),
        ..algorithm
    }
}

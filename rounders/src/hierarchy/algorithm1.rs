//! Algorithm 1.

use crate::hierarchy::levels::{Drops, Levels};
use crate::hierarchy::top_level::TopLevel;
use crate::{Config, Edge, Error, Support, Update};

/// Rounds a bipartite fractional matching once (Algorithm 1, Theorem 3.1).
///
/// The result is a matching M ⊆ supp(x) with |M| ≥ (1 − ε)‖x‖. From the last binary digit of the
/// weights to the first, degree-split passes half of a digit's edges on to the digit before it.
/// Takes O(n + |supp(x)|·log(1/(ε·x_min))) time.
///
/// ```
/// use rounders::{Config, Edge, Update, Weight, round};
///
/// // 0 ─½─ 2 ─½─ 1 ─½─ 3
/// let half = Weight::new(0.5)?;
/// let x = [(0, 2), (1, 2), (1, 3)].map(|(u, v)| Update::new(Edge::new(u, v), half));
/// assert_eq!(round(&Config::bipartite(4, 2, 0.1), &x)?, [Edge::new(0, 2), Edge::new(1, 3)]);
/// # Ok::<(), rounders::Error>(())
/// ```
pub fn round(config: &Config, x: &[Update]) -> Result<Vec<Edge>, Error> {
    let x = Support::bipartite(config, x)?;
    let x_min = x.entries().map(|entry| entry.weight).min();
    let mut levels =
        Levels::new(&Config { x_min, ..config.clone() }, config.epsilon, Drops::Always);
    let mut top = TopLevel::new(config.n);
    run(&x, &mut levels, &mut top);
    Ok(top.matching.edges().collect())
}

/// Algorithm 1 on `x`, in tables that the caller keeps. The result is in `top`.
pub(crate) fn run(x: &Support, levels: &mut Levels, top: &mut TopLevel) {
    levels.load(x);
    levels.rebuild(x, levels.depth(), 0);
    top.replace(levels, x);
}

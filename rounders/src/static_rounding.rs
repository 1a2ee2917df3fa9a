//! Algorithm 1, and the dynamic rounder that merely runs it again.

use crate::levels::{Drops, Levels};
use crate::tolerance::Tolerance;
use crate::top_level::TopLevel;
use crate::{Config, Counter, DynamicMatching, Edge, Error, Matching, Support, Update};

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

fn run(x: &Support, levels: &mut Levels, top: &mut TopLevel) {
    levels.load(x);
    levels.rebuild(x, levels.depth(), 0);
    top.replace(levels, x);
}

/// Runs Algorithm 1 at ε/2 whenever |M| falls below (1 − ε)‖x‖.
///
/// A run lasts for Ω(ε‖x‖) updates, so an update takes O(|supp(x)|·L/(ε‖x‖)) amortized time.
#[derive(Clone, Debug)]
pub(crate) struct PeriodicStatic {
    x: Support,
    tolerance: Tolerance,
    levels: Levels,
    top: TopLevel,
    rebuilds: u64,
}

impl PeriodicStatic {
    pub(crate) fn new(config: &Config, x: &[Update]) -> Result<Self, Error> {
        let x = Support::bipartite(config, x)?;
        let mut levels = Levels::new(config, config.epsilon / 2.0, Drops::Always);
        let mut top = TopLevel::new(config.n);
        run(&x, &mut levels, &mut top);
        Ok(Self { x, tolerance: Tolerance::new(config.epsilon), levels, top, rebuilds: 0 })
    }
}

impl DynamicMatching for PeriodicStatic {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        self.x.set(update)?;
        self.top.matching.clear_changes();
        if update.weight.is_zero() {
            self.top.matching.remove(update.edge);
        }
        if self.top.matching.len() < self.tolerance.required(&self.x) {
            run(&self.x, &mut self.levels, &mut self.top);
            self.rebuilds += 1;
        }
        Ok(())
    }

    fn matching(&mut self) -> &Matching {
        &self.top.matching
    }

    fn work(&self) -> u64 {
        self.x.work() + self.levels.work() + self.top.work
    }

    fn cycles(&self) -> u64 {
        self.rebuilds
    }

    fn counters(&self) -> Vec<Counter> {
        self.levels.counters(self.rebuilds)
    }
}

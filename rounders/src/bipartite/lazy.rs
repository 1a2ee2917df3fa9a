//! The hierarchy, with rebuilds driven by the measured deficit.

use crate::hierarchy::levels::{Drops, Levels};
use crate::structures::tolerance::Tolerance;
use crate::{Config, Counter, DynamicMatching, Edge, Error, Matching, StatePart, Support, Update};

/// Algorithm 2's levels, rebuilt only when M is too small and only as deep as the loss lies.
///
/// Let D ≤ L be the deepest occupied level. Level i *qualifies* if ‖x⁽ⁱ⁾‖ ≥ (1 − εᵢ)‖x‖, where
/// εᵢ = ε·(1 − ¾·(i + 1)/(D + 1)); level D always does. When |M| < (1 − ε)‖x‖, the levels are
/// rebuilt from the shallowest that qualifies, and E₀ ∪ F₀ is laid over M. A rebuild loses no
/// weight, so the guarantee is restored.
///
/// A rebuild from level i takes O(2ⁱ‖x⁽ⁱ⁾‖) work. That may be far more than 2ⁱ‖x‖, because F_i can
/// hold mass that x has lost. But the level above it, or M, has failed a test that is looser by
/// 3ε‖x‖/(4(D + 1)), so it holds at most a share 1 − 3ε/(4(L + 1)) of ‖x⁽ⁱ⁾‖. Level i was not ahead
/// of it after their last rebuild, and gains at most 5·2⁻ⁱ an update. So Ω(2ⁱ·ε‖x⁽ⁱ⁾‖/L) updates
/// pay for the work, at O(L/ε) each. As in Theorem 3.7, an update takes O(L²/ε) amortized time.
#[derive(Clone, Debug)]
pub(crate) struct Lazy {
    x: Support,
    matching: Matching,
    tolerance: Tolerance,
    levels: LazyLevels,
}

/// The levels of [`Lazy`], apart from x and M.
#[derive(Clone, Debug)]
pub(crate) struct LazyLevels {
    pub(crate) levels: Levels,
    pub(crate) rebuilds: u64,
    pub(crate) cycles: u64,
}

impl LazyLevels {
    /// Levels that hold nothing yet.
    pub(crate) fn new(config: &Config) -> Self {
        let levels = Levels::new(config, config.epsilon / 2.0, Drops::AsNeeded);
        Self { levels, rebuilds: 0, cycles: 0 }
    }

    /// Starts afresh from `x`.
    pub(crate) fn load(&mut self, x: &Support) {
        self.levels.load(x);
        self.levels.rebuild(x, self.levels.depth(), 0);
    }

    /// Makes `matching`, which is too small, large enough. `displaced` hears of edges that leave.
    pub(crate) fn restore(
        &mut self,
        x: &Support,
        matching: &mut Matching,
        mut displaced: impl FnMut(Edge),
    ) {
        let epsilon = x.config().epsilon;
        if Tolerance::new(epsilon).required(x) <= 1 {
            return x.any().into_iter().for_each(|edge| matching.add(edge));
        }
        let deepest = self.levels.deepest_occupied();
        let qualifies = |&i: &usize| {
            let share = 1.0 - 0.75 * (i + 1) as f64 / (deepest + 1) as f64;
            self.levels.norm(x, i) >= Tolerance::new(epsilon * share).required_units(x.norm())
        };
        let from = (0..deepest).find(qualifies).unwrap_or(deepest);
        self.levels.rebuild(x, from, 0);
        self.levels.read(x, 0, |edge, _| matching.force(edge, &mut displaced));
        self.rebuilds += 1;
        self.cycles += u64::from(from == deepest);
    }
}

impl Lazy {
    pub(crate) fn new(config: &Config, x: &[Update]) -> Result<Self, Error> {
        let x = Support::bipartite(config, x)?;
        let mut matching = Matching::new(config.n);
        let mut levels = LazyLevels::new(config);
        levels.load(&x);
        levels.restore(&x, &mut matching, |_| ());
        (levels.rebuilds, levels.cycles) = (0, 0);
        Ok(Self { x, matching, tolerance: Tolerance::new(config.epsilon), levels })
    }
}

impl DynamicMatching for Lazy {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        let change = self.x.set(update)?;
        self.matching.clear_changes();
        let Some(change) = change else { return Ok(()) };
        self.levels.levels.record(&self.x, update, change);
        if update.weight.is_zero() {
            self.matching.remove(update.edge);
        }
        if self.matching.len() < self.tolerance.required(&self.x) {
            self.levels.restore(&self.x, &mut self.matching, |_| ());
        }
        Ok(())
    }

    fn matching(&mut self) -> &Matching {
        &self.matching
    }

    fn work(&self) -> u64 {
        self.x.work() + self.levels.levels.work()
    }

    fn cycles(&self) -> u64 {
        self.levels.cycles
    }

    fn counters(&self) -> Vec<Counter> {
        self.levels.levels.counters(self.levels.rebuilds)
    }

    fn inspect(&self, part: StatePart, pick: u64) -> Option<Edge> {
        self.levels.levels.deepest_edge(&self.x, pick).filter(|_| part == StatePart::DeepestLevel)
    }
}

//! Cheap repairs paid from a credit, with the hierarchy behind them.

use crate::bipartite::hopcroft_karp::Repairable;
use crate::bipartite::lazy::LazyLevels;
use crate::model::constants::Constant;
use crate::search::phases::Stop;
use crate::{
    Config, Counter, DynamicMatching, Edge, Error, Matching, Reweighted, StatePart, Update,
};

/// A deterministic bipartite rounder with Theorem 3.7's worst case and the common case of
/// augmenting paths. [`crate::RandomWalk`] is usually faster, if random choices will do.
///
/// It keeps M ⊆ supp(x) with |M| ≥ (1 − ε)‖x‖, against any adversary. With
/// L = 1 + ⌈log₂(2/(ε·x_min))⌉, init and T updates take O(n + |supp(x)|·L + T·L²/ε) time in all.
///
/// When M gets too small, Hopcroft–Karp phases repair it, starting from the free vertices that an
/// update has touched since they were last searched from, and from the others only if that is not
/// enough. If the credit for searching runs out first, Algorithm 2's levels supply a matching.
///
/// # Why the bound holds
///
/// - **Searches.** Init earns |supp(x)|·(L + 1) credit and each update L/ε. A search stops when the
///   credit is spent, and none starts before an overdraft is repaid.
/// - **Rebuilds.** Level i is rebuilt only when it is ahead of the level above it, or of M, by
///   Ω(ε/L) of its own mass ‖x⁽ⁱ⁾‖, which may exceed ‖x‖. That takes Ω(2ⁱ·ε‖x⁽ⁱ⁾‖/L) updates, since
///   searches only make M larger, and the rebuild takes O(2ⁱ‖x⁽ⁱ⁾‖) work. Over L levels this is
///   O(L²/ε) an update.
/// - **Loading.** The levels are loaded, in O(|supp(x)|·L) time, only when they are needed. Init
///   pays for the first time. They follow the updates at O(L) each until |supp(x)| updates have
///   passed without a call on them, and those updates pay for the next time.
///
/// ```
/// use rounders::{Change, Config, DynamicMatching, Edge, Hybrid, Update, Weight};
///
/// // 0 ─½─ 2 ─½─ 1, and then 1 ─½─ 3
/// let half = Weight::new(0.5)?;
/// let x = [(0, 2), (1, 2)].map(|(u, v)| Update::new(Edge::new(u, v), half));
/// let mut rounder = Hybrid::new(&Config::bipartite(4, 2, 0.1), &x)?;
///
/// rounder.update(Update::new(Edge::new(1, 3), half))?;
/// assert_eq!(rounder.matching().changes(), [Change::Added(Edge::new(1, 3))]);
/// # Ok::<(), rounders::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Hybrid {
    state: Repairable,
    credit: Credit,
    fallback: LazyLevels,
    /// For how many more updates the levels follow x; zero while they are not loaded.
    lease: usize,
    repairs: u64,
}

/// The work that searches may still do.
#[derive(Clone, Debug)]
struct Credit {
    /// L/ε, which is about what the levels cost on ordinary inputs.
    per_update: u64,
    earned: u64,
    /// What must be saved up before the next search. It doubles while searches run out, so that
    /// the credit goes to one search that can finish and not to many that cannot.
    stake: u64,
}

impl Hybrid {
    pub(crate) const CONSTANTS: &[Constant] =
        &[("credit", "the share of its credit for searches that it gets (1)")];

    /// Rounds the bipartite fractional matching `x`.
    pub fn new(config: &Config, x: &[Update]) -> Result<Self, Error> {
        let config = &config.declaring(Self::CONSTANTS);
        let state = Repairable::new(config, x)?;
        let fallback = LazyLevels::new(config);
        let depth = fallback.levels.depth();
        let share = config.fraction("credit", 1.0)?;
        let credit = Credit {
            per_update: (share * depth as f64 / config.epsilon) as u64,
            earned: (share * (state.x.len() * (depth + 1)) as f64) as u64,
            stake: 0,
        };
        let mut rounder = Self { state, credit, fallback, lease: 0, repairs: 0 };
        rounder.repair();
        // What init did not need is forfeited, or it would hide the cost of the first updates.
        rounder.credit.earned = rounder.state.phases.search_work();
        (rounder.credit.stake, rounder.repairs) = (0, 0);
        (rounder.fallback.rebuilds, rounder.fallback.cycles) = (0, 0);
        Ok(rounder)
    }

    fn balance(&self) -> u64 {
        self.credit.earned.saturating_sub(self.state.phases.search_work())
    }

    #[inline(never)]
    fn repair(&mut self) {
        self.repairs += 1;
        let balance = self.balance();
        if balance > self.credit.stake {
            let ran_out = self.search() == Stop::OutOfBudget;
            self.credit.stake = if ran_out { balance.saturating_mul(2) } else { 0 };
        }
        if self.state.is_too_small() {
            self.fall_back();
        }
    }

    fn search(&mut self) -> Stop {
        let mut stop = self.state.repair(self.balance());
        if stop == Stop::Maximum && !self.state.has_slack() {
            self.state.phases.wake_resting();
            stop = self.state.repair(self.balance());
        }
        self.state.phases.rest();
        stop
    }

    /// Out of line, so that the common update does not carry the levels' code.
    #[inline(never)]
    fn follow(&mut self, update: Update, change: Reweighted) {
        self.lease -= 1;
        self.fallback.levels.record(&self.state.x, update, change);
    }

    fn fall_back(&mut self) {
        let Repairable { x, matching, phases, .. } = &mut self.state;
        if self.lease == 0 {
            self.fallback.load(x);
        }
        self.lease = x.len() + 1;
        self.fallback.restore(x, matching, |displaced| phases.wake(displaced.u()));
    }
}

impl DynamicMatching for Hybrid {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        let Some(change) = self.state.set(update)? else { return Ok(()) };
        self.credit.earned = self.credit.earned.saturating_add(self.credit.per_update);
        if self.lease > 0 {
            self.follow(update, change);
        }
        if self.state.is_too_small() {
            self.repair();
        }
        Ok(())
    }

    fn matching(&mut self) -> &Matching {
        &self.state.matching
    }

    fn work(&self) -> u64 {
        self.state.work() + self.fallback.levels.work()
    }

    fn cycles(&self) -> u64 {
        self.repairs - self.fallback.rebuilds + self.fallback.cycles
    }

    fn counters(&self) -> Vec<Counter> {
        let mut counters = self.fallback.levels.counters(self.fallback.rebuilds);
        counters.push(Counter::Total("search_work", self.state.phases.search_work()));
        counters
    }

    fn inspect(&self, part: StatePart, pick: u64) -> Option<Edge> {
        let wanted = part == StatePart::DeepestLevel && self.lease > 0;
        wanted.then(|| self.fallback.levels.deepest_edge(&self.state.x, pick))?
    }
}

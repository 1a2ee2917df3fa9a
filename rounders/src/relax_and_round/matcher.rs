//! A fractional algorithm followed by a rounder.

use super::numbering::Numbering;
use crate::fractional::{FractionalMatching, Step};
use crate::model::algorithm::Init;
use crate::{
    Change, Config, Counter, DynamicMatching, Edge, Error, Matching, StatePart, Update, Weight,
};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// With more vertices than this for each edge of supp(x), a phase leaves out those that have none.
const MOST_VERTICES_AN_EDGE: usize = 4;

/// A matcher that keeps a fractional matching x with `F`, and rounds it with any bipartite
/// rounder (Theorem 7.2).
///
/// The rounder is initialized anew at each phase, and within a phase it gets the changes to x.
/// If ‖x‖ ≥ αμ and the rounder runs at ε, then |M| ≥ (1 − ε)αμ. The time is that of `F`, plus an
/// init of the rounder for each phase and an update for each change. [`crate::Relaxation`] divides
/// a single ε between the two. No phase takes time for the vertices that x does not touch.
///
/// ```
/// use rounders::fractional::Levels;
/// use rounders::registry::init_of;
/// use rounders::{Config, DynamicMatching, Edge, Hierarchical, RelaxAndRound, Update};
///
/// // 0 ─ 2 ─ 1 ┄ 3
/// let path = [(0, 2), (1, 2)].map(|(u, v)| Update::insert(Edge::new(u, v)));
/// let config = Config::bipartite(4, 2, 0.1);
/// let x = Levels::new(&config, &path)?;
/// let mut matcher = RelaxAndRound::new(x, init_of(Hierarchical::new), &config)?;
/// assert_eq!(matcher.matching().len(), 1);
/// matcher.update(Update::insert(Edge::new(1, 3)))?;
/// assert_eq!(matcher.matching().len(), 2);
/// # Ok::<(), rounders::Error>(())
/// ```
pub struct RelaxAndRound<F> {
    fractional: F,
    init: Init,
    config: Config,
    seeds: Pcg64Mcg,
    rounder: Box<dyn DynamicMatching>,
    numbering: Numbering,
    /// A copy of the rounder's M, whose log spans its several updates and its replacement.
    matching: Matching,
    phases: u64,
    /// The work of earlier phases' rounders, and of handing x and M over.
    past_work: u64,
    /// Over all phases: the work of starting the rounder, and the edges that it was started on.
    start_work: u64,
    start_edges: u64,
    /// The least x_min of any phase.
    least_weight: Weight,
}

impl<F: FractionalMatching> RelaxAndRound<F> {
    /// Rounds `fractional` with the rounders that `init` makes from `config`.
    pub fn new(fractional: F, init: Init, config: &Config) -> Result<Self, Error> {
        let mut seeds = Pcg64Mcg::seed_from_u64(config.seed);
        let x = fractional.entries();
        let rounder = init(&phase_config(&fractional, config, &mut seeds), &x)?;
        let mut this = Self {
            fractional,
            init,
            config: config.clone(),
            seeds,
            rounder,
            numbering: Numbering::new(config.n),
            matching: Matching::new(config.n),
            phases: 1,
            past_work: 0,
            start_work: 0,
            start_edges: 0,
            least_weight: Weight::ONE,
        };
        this.adopt_rounder(&[], x.len());
        Ok(this)
    }

    /// Replaces M, which is `old`, by that of a rounder just started on `edges` edges.
    fn adopt_rounder(&mut self, old: &[Edge], edges: usize) {
        let new = self.rounder.matching();
        for &edge in old {
            if !self.numbering.inwards(edge).is_some_and(|edge| new.contains(edge)) {
                self.matching.remove(edge);
            }
        }
        for edge in new.edges().map(|edge| self.numbering.outwards(edge)) {
            if !self.matching.contains(edge) {
                self.matching.add(edge);
            }
        }
        let copying = (old.len() + new.len()) as u64;
        self.past_work += copying;
        self.start_work += copying + self.rounder.work();
        self.start_edges += edges as u64;
        self.least_weight = self.least_weight.min(self.fractional.x_min());
    }

    /// Starts a new rounder on the current x, over `all_vertices` or only those that are needed.
    fn restart(&mut self, all_vertices: bool) -> Result<(), Error> {
        let old = self.rounder.matching().edges().map(|edge| self.numbering.outwards(edge));
        let old: Vec<Edge> = old.collect();
        let mut config = phase_config(&self.fractional, &self.config, &mut self.seeds);
        let mut x = self.fractional.entries();
        if all_vertices || config.n as usize <= MOST_VERTICES_AN_EDGE * x.len() {
            self.numbering.keep_numbers();
        } else {
            self.numbering.renumber(&mut config, &mut x);
            self.past_work += x.len() as u64;
        }
        let rounder = (self.init)(&config, &x)?;
        self.past_work += std::mem::replace(&mut self.rounder, rounder).work();
        self.adopt_rounder(&old, x.len());
        Ok(())
    }

    fn forward_changes(&mut self) -> Result<(), Error> {
        for index in 0..self.fractional.changes().len() {
            let Update { edge, weight } = self.fractional.changes()[index];
            let Some(edge) = self.numbering.inwards(edge) else {
                // x has reached a vertex that was left out. This happens at most once a phase.
                self.past_work += u64::from(self.config.n);
                return self.restart(true);
            };
            self.rounder.update(Update::new(edge, weight))?;
            for &change in self.rounder.matching().changes() {
                let edge = self.numbering.outwards(change.edge());
                match change {
                    Change::Removed(_) => drop(self.matching.remove(edge)),
                    Change::Added(_) => self.matching.add(edge),
                }
            }
        }
        Ok(())
    }

    fn rounding_work(&self) -> u64 {
        self.past_work + self.rounder.work()
    }
}

/// What a rounder of the current x is told. Each phase has random choices of its own.
fn phase_config(x: &impl FractionalMatching, config: &Config, seeds: &mut Pcg64Mcg) -> Config {
    config.clone().with_x_min(x.x_min()).with_seed(seeds.random())
}

impl<F: FractionalMatching> DynamicMatching for RelaxAndRound<F> {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        let step = self.fractional.update(update)?;
        self.matching.clear_changes();
        match step {
            Step::Adjusted => self.forward_changes(),
            Step::NewPhase => {
                self.phases += 1;
                self.restart(false)
            }
        }
    }

    fn matching(&mut self) -> &Matching {
        &self.matching
    }

    fn work(&self) -> u64 {
        self.fractional.work() + self.rounding_work()
    }

    fn cycles(&self) -> u64 {
        if self.phases > 1 { self.phases - 1 } else { self.rounder.cycles() }
    }

    fn counters(&self) -> Vec<Counter> {
        let mut counters = self.fractional.counters();
        counters.extend([
            Counter::Total("phases", self.phases),
            Counter::Total("fractional_work", self.fractional.work()),
            Counter::Total("rounding_work", self.rounding_work()),
            Counter::Total("start_work", self.start_work),
            Counter::Total("start_edges", self.start_edges),
            Counter::Gauge("weight_bits", -libm::log2(self.least_weight.to_f64())),
        ]);
        counters
    }

    fn inspect(&self, part: StatePart, pick: u64) -> Option<Edge> {
        match part {
            StatePart::HeaviestEdge => self.fractional.heaviest(pick),
            _ => self.rounder.inspect(part, pick).map(|edge| self.numbering.outwards(edge)),
        }
    }
}

/// A fractional algorithm with the rounding left out, so that it can be timed. M stays empty.
pub(crate) struct FractionalOnly<F> {
    fractional: F,
    empty: Matching,
}

impl<F> FractionalOnly<F> {
    pub(crate) fn new(fractional: F) -> Self {
        Self { fractional, empty: Matching::new(0) }
    }
}

impl<F: FractionalMatching> DynamicMatching for FractionalOnly<F> {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        self.fractional.update(update).map(drop)
    }

    fn matching(&mut self) -> &Matching {
        &self.empty
    }

    fn work(&self) -> u64 {
        self.fractional.work()
    }
}

//! A fractional algorithm followed by a rounder.

use crate::fractional::{FractionalMatching, Step};
use crate::model::algorithm::Init;
use crate::{
    Change, Config, Counter, DynamicMatching, Edge, Error, Matching, StatePart, Update, Weight,
};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// A matcher that keeps a fractional matching x with `F`, and rounds it with any bipartite
/// rounder (Theorem 7.2).
///
/// The rounder is initialized anew at each phase, and within a phase it gets the changes to x.
/// If ‖x‖ ≥ αμ and the rounder runs at ε, then |M| ≥ (1 − ε)αμ. The time is that of `F`, plus an
/// init of the rounder for each phase and an update for each change. [`crate::Relaxation`] divides
/// a single ε between the two.
pub struct RelaxAndRound<F> {
    fractional: F,
    init: Init,
    config: Config,
    seeds: Pcg64Mcg,
    rounder: Box<dyn DynamicMatching>,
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
        let (rounder, edges) = start(&fractional, &init, config, &mut seeds)?;
        let mut this = Self {
            fractional,
            init,
            config: config.clone(),
            seeds,
            rounder,
            matching: Matching::new(config.n),
            phases: 0,
            past_work: 0,
            start_work: 0,
            start_edges: 0,
            least_weight: Weight::ONE,
        };
        this.adopt_rounder(edges);
        Ok(this)
    }

    /// Copies M from a rounder that has just been started on `edges` edges.
    fn adopt_rounder(&mut self, edges: usize) {
        let new = self.rounder.matching();
        let gone: Vec<Edge> = self.matching.edges().filter(|&edge| !new.contains(edge)).collect();
        let copying = (self.matching.len() + new.len()) as u64;
        for edge in gone {
            self.matching.remove(edge);
        }
        for edge in new.edges() {
            if !self.matching.contains(edge) {
                self.matching.add(edge);
            }
        }
        self.phases += 1;
        self.past_work += copying;
        self.start_work += copying + self.rounder.work();
        self.start_edges += edges as u64;
        self.least_weight = self.least_weight.min(self.fractional.x_min());
    }

    fn begin_phase(&mut self) -> Result<(), Error> {
        let (rounder, edges) = start(&self.fractional, &self.init, &self.config, &mut self.seeds)?;
        self.past_work += std::mem::replace(&mut self.rounder, rounder).work();
        self.adopt_rounder(edges);
        Ok(())
    }

    fn forward_changes(&mut self) -> Result<(), Error> {
        for &update in self.fractional.changes() {
            self.rounder.update(update)?;
            for &change in self.rounder.matching().changes() {
                match change {
                    Change::Removed(edge) => drop(self.matching.remove(edge)),
                    Change::Added(edge) => self.matching.add(edge),
                }
            }
        }
        Ok(())
    }

    fn rounding_work(&self) -> u64 {
        self.past_work + self.rounder.work()
    }
}

/// A rounder for the current x, and |supp(x)|. Each phase has random choices of its own.
fn start(
    x: &impl FractionalMatching,
    init: &Init,
    config: &Config,
    seeds: &mut Pcg64Mcg,
) -> Result<(Box<dyn DynamicMatching>, usize), Error> {
    let config = config.clone().with_x_min(x.x_min()).with_seed(seeds.random());
    let entries = x.entries();
    Ok((init(&config, &entries)?, entries.len()))
}

impl<F: FractionalMatching> DynamicMatching for RelaxAndRound<F> {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        let step = self.fractional.update(update)?;
        self.matching.clear_changes();
        match step {
            Step::Adjusted => self.forward_changes(),
            Step::NewPhase => self.begin_phase(),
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
            _ => self.rounder.inspect(part, pick),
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

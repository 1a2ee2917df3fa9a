//! Rounding by matching inside a sparsifier that is read afresh each time.

use super::start::Start;
use crate::search::phases::{Goal, Phases};
use crate::structures::tolerance::Tolerance;
use crate::{
    Config, Counter, DynamicMatching, Edge, EdgeId, Error, Matching, StatePart, Support, Update,
};

/// Keeps a subgraph H of the support that should hold a matching of nearly ‖x‖ edges.
pub(crate) trait Sparsifier: Sized {
    /// The d to start with.
    fn default_degree(config: &Config) -> f64;

    fn new(config: &Config) -> Self;

    /// This and `remove` ignore an entry too light for any class, such as one of weight zero.
    fn insert(&mut self, id: EdgeId, entry: Update);

    fn remove(&mut self, id: EdgeId, entry: Update);

    /// Appends H. A larger `d` makes it denser, in the end the whole support.
    fn read(&mut self, x: &Support, d: u64, subgraph: &mut Vec<Edge>);

    /// Makes the next H owe nothing to the last.
    fn discard(&mut self) {}

    /// How often all of H has been built anew, if that is rarer than a reading.
    fn builds(&self) -> Option<u64> {
        None
    }

    fn work(&self) -> u64;
}

/// The constant `d`, as a whole number.
pub(super) fn degree(config: &Config, default: f64) -> Result<u64, Error> {
    Ok((config.at_least_one("d", default)?.ceil() as u64).clamp(1, 1 << 42))
}

/// How often H is read in vain before d is doubled.
const TRIES: u64 = 3;

/// Reads H only when M gets too small, and grows M inside it. If H falls short it is read again,
/// and then made denser, so the guarantee holds against any adversary.
#[derive(Debug)]
pub(crate) struct Sparsified<S> {
    x: Support,
    sparsifier: S,
    d: u64,
    subgraph: Vec<Edge>,
    phases: Phases,
    start: Start,
    clearing_work: u64,
    matching: Matching,
    tolerance: Tolerance,
    kept_share: f64,
    builds_at_init: u64,
    repairs: u64,
    redraws: u64,
}

impl<S: Sparsifier> Sparsified<S> {
    pub(crate) fn new(config: &Config, x: &[Update], start: Start) -> Result<Self, Error> {
        let x = Support::bipartite(config, x)?;
        let mut sparsifier = S::new(config);
        x.ids().for_each(|id| sparsifier.insert(id, x.slots()[id as usize]));
        let mut rounder = Self {
            x,
            sparsifier,
            d: degree(config, S::default_degree(config))?,
            subgraph: Vec::new(),
            phases: Phases::new(config.left.unwrap_or(0)),
            start,
            clearing_work: 0,
            matching: Matching::new(config.n),
            tolerance: Tolerance::new(config.epsilon),
            kept_share: 0.0,
            builds_at_init: 0,
            repairs: 0,
            redraws: 0,
        };
        rounder.repair();
        rounder.builds_at_init = rounder.sparsifier.builds().unwrap_or(0);
        Ok(rounder)
    }

    fn repair(&mut self) {
        let epsilon = self.x.config().epsilon;
        let size = Tolerance::new(epsilon / 4.0).required(&self.x);
        let enough = Tolerance::new(epsilon * 0.75).required(&self.x);
        self.clearing_work += self.start.before_repair(&mut self.matching, |_| ());
        for attempt in 1.. {
            self.subgraph.clear();
            self.sparsifier.read(&self.x, self.d, &mut self.subgraph);
            self.phases.load(self.subgraph.iter().copied());
            self.phases.augment(&mut self.matching, Goal { size, ..Goal::MAXIMUM });
            if self.matching.is_empty() {
                self.x.any().into_iter().for_each(|edge| self.matching.add(edge));
            }
            if self.matching.len() >= enough {
                break;
            }
            self.redraws += 1;
            self.sparsifier.discard();
            self.d *= if attempt % TRIES == 0 { 2 } else { 1 };
        }
        self.start.after_repair(&self.matching);
        self.kept_share = self.subgraph.len() as f64 / self.x.len().max(1) as f64;
    }
}

impl<S: Sparsifier> DynamicMatching for Sparsified<S> {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        let change = self.x.set(update)?.filter(|change| change.old != update.weight);
        self.matching.clear_changes();
        let Some(change) = change else { return Ok(()) };
        self.sparsifier.remove(change.id, Update::new(update.edge, change.old));
        self.sparsifier.insert(change.id, update);
        if update.weight.is_zero() {
            self.matching.remove(update.edge);
        }
        if self.matching.len() < self.tolerance.required(&self.x) {
            self.repair();
            self.repairs += 1;
        }
        Ok(())
    }

    fn matching(&mut self) -> &Matching {
        &self.matching
    }

    fn work(&self) -> u64 {
        self.x.work() + self.sparsifier.work() + self.phases.work() + self.clearing_work
    }

    fn cycles(&self) -> u64 {
        self.sparsifier.builds().map_or(self.repairs, |builds| builds - self.builds_at_init)
    }

    fn counters(&self) -> Vec<Counter> {
        vec![
            Counter::Gauge("d", self.d as f64),
            Counter::Gauge("kept_share", self.kept_share),
            Counter::Total("matching_work", self.phases.work()),
            Counter::Total("repairs", self.repairs),
            Counter::Total("redraws", self.redraws),
        ]
    }

    fn inspect(&self, part: StatePart, pick: u64) -> Option<Edge> {
        let start = pick.checked_rem(self.subgraph.len() as u64)? as usize;
        let run = self.subgraph.iter().cycle().skip(start).take(64);
        run.copied().find(|&edge| part == StatePart::PieceInUse && self.x.find(edge).is_some())
    }
}

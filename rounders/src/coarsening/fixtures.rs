//! Inputs, and a referee, for the tests of the algorithms that thin out x.

use crate::graph_oracle::{random_edge, rng};
use crate::registry::{self, Power};
use crate::{
    Change, Config, Counter, DynamicMatching, Edge, EdgeId, StatePart, Support, Update, Weight,
};
use rand::RngExt;
use std::collections::BTreeSet;

pub(crate) fn weight(value: f64) -> Weight {
    Weight::new(value).unwrap()
}

pub(crate) fn entry(u: u32, v: u32, value: f64) -> Update {
    Update::new(Edge::new(u, v), weight(value))
}

/// The complete bipartite graph with `side` vertices a side, each of load 1.
pub(crate) fn complete(side: u32, epsilon: f64) -> (Config, Vec<Update>) {
    let x = (0..side * side).map(|i| entry(i / side, side + i % side, 1.0 / f64::from(side)));
    (Config::bipartite(2 * side, side, epsilon), x.collect())
}

pub(crate) fn ids_and_entries(x: &Support) -> impl Iterator<Item = (EdgeId, Update)> + '_ {
    x.ids().map(|id| (id, x.slots()[id as usize]))
}

pub(crate) fn counter(algorithm: &dyn DynamicMatching, name: &str) -> f64 {
    let value = algorithm.counters().into_iter().find_map(|counter| match counter {
        Counter::Total(found, total) => (found == name).then_some(total as f64),
        Counter::Gauge(found, value) => (found == name).then_some(value),
    });
    value.unwrap_or_else(|| panic!("no counter {name}"))
}

/// Applies the logged changes of `algorithm` to `copy`, which must then be its matching's size.
pub(crate) fn follow(algorithm: &mut dyn DynamicMatching, copy: &mut BTreeSet<Edge>) {
    for &change in algorithm.matching().changes() {
        match change {
            Change::Added(edge) => assert!(copy.insert(edge)),
            Change::Removed(edge) => assert!(copy.remove(&edge)),
        }
    }
    assert_eq!(copy.len(), algorithm.matching().len());
}

/// A rounder, with copies of x and M that are checked after every update.
pub(crate) struct Refereed {
    pub rounder: Box<dyn DynamicMatching>,
    pub x: Support,
    pub matched: BTreeSet<Edge>,
    pub name: String,
}

impl Refereed {
    pub(crate) fn new(name: &str, config: &Config, x: &[Update]) -> Self {
        let rounder = (registry::find(name).unwrap().init)(config, x).unwrap();
        let x = Support::new(config, x).unwrap();
        let mut refereed = Self { rounder, x, matched: BTreeSet::new(), name: name.to_owned() };
        assert!(refereed.is_large_enough(), "{name} at init");
        refereed
    }

    fn is_large_enough(&mut self) -> bool {
        follow(&mut *self.rounder, &mut self.matched);
        let mut covered = vec![false; self.x.config().n as usize];
        for edge in &self.matched {
            assert!(self.x.find(*edge).is_some(), "{}: {edge} is outside the support", self.name);
            assert!(
                edge.ends().iter().all(|&v| !std::mem::replace(&mut covered[v as usize], true))
            );
        }
        let required = (1.0 - self.x.config().epsilon) * Weight::mass(self.x.norm());
        self.matched.len() as f64 >= required && self.matched.is_empty() == self.x.is_empty()
    }

    /// Makes the update if it is valid, and says whether the guarantee still holds.
    pub(crate) fn survives(&mut self, update: Update) -> bool {
        let valid = self.x.set(update).is_ok();
        assert_eq!(self.rounder.update(update).is_ok(), valid, "{}: {update:?}", self.name);
        !valid || self.is_large_enough()
    }

    #[track_caller]
    pub(crate) fn update(&mut self, update: Update) {
        assert!(self.survives(update), "{}: M is too small after {update:?}", self.name);
    }

    /// Deletes the edge that `part` shows, or else a matched one. Gives it with its weight.
    pub(crate) fn attack(&mut self, part: Option<StatePart>, pick: u64) -> Option<Update> {
        let seen = part.and_then(|part| self.rounder.inspect(part, pick));
        let edge = seen.or(self.matched.first().copied())?;
        let entry = Update::new(edge, self.x.weight(edge));
        assert!(!entry.weight.is_zero(), "{}: it shows the absent edge {edge}", self.name);
        self.update(Update::delete(edge));
        Some(entry)
    }

    pub(crate) fn counter(&self, name: &str) -> f64 {
        counter(&*self.rounder, name)
    }
}

/// Plays random weights of many scales against `name`, from zero and back to zero, and attacks
/// it if it claims to withstand that. Weights other than 1 are at most `heaviest`.
pub(crate) fn play_random_weights(name: &str, config: &Config, heaviest: f64, updates: usize) {
    let adaptive = registry::find(name).unwrap().withstands > Power::Oblivious;
    let parts = [None, Some(StatePart::PieceInUse), Some(StatePart::NextSample)];
    let mut rng = rng(config.seed);
    let mut game = Refereed::new(name, config, &[]);
    let scale = heaviest * 0.5_f64.powi(rng.random_range(0..6));
    for step in 0..updates {
        let value = match rng.random_range(0..40) {
            0 => 1.0,
            1 => 1e-300,
            2 => heaviest * rng.random::<f64>().powi(8),
            3..8 => 0.0,
            8..12 if adaptive => {
                game.attack(parts[step % 3], rng.random());
                continue;
            }
            12..20 => scale / 2.0,
            _ => scale * rng.random::<f64>(),
        };
        game.update(Update::new(random_edge(&mut rng, config.n, config.left), weight(value)));
    }
    while let Some(edge) = game.x.any() {
        game.update(Update::delete(edge));
        if adaptive {
            game.attack(None, 0);
        }
    }
}

//! A referee for the registry's rounders.

use super::fixtures::{counter, follow, weight};
use crate::registry::{self, Algorithm, Power, Problem};
use crate::testing::graph_oracle::{random_edge, rng};
use crate::{Config, DynamicMatching, Edge, StatePart, Support, Update, Weight};
use rand::RngExt;
use std::collections::BTreeSet;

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

pub(crate) fn bipartite_rounders() -> impl Iterator<Item = Algorithm> {
    registry::all().into_iter().filter(|algorithm| algorithm.problem == Problem::BipartiteRounding)
}

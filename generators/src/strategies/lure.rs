//! The strategy aimed at `hybrid`: it makes every search dear and every search needed.
//!
//! Path flips keep forcing repairs. Beside ballast alone, `hybrid` searches from a block's free
//! vertex once and then leaves it be. Here that vertex keeps losing and regaining an edge, so that
//! each repair floods the blocks again, the credit runs out, and the hierarchy is paid for as well.

use super::flip::Flip;
use super::sampled_set::SampledSet;
use crate::model::OutputAdaptive;
use rand_pcg::Pcg64Mcg;
use rounders::{Change, Update, Vertex};
use std::collections::BTreeMap;

/// A round is a lure, which takes two updates, and then flips. Lures earn the algorithm credit
/// and force nothing, so they are few; there are far more paths than blocks.
const ROUND: u64 = 16;

pub(crate) struct Lure {
    flips: Flip,
    /// The changes to M that `flips` has not heard of.
    untold: Vec<Change>,
    /// One edge at each left vertex of the ballast.
    lures: BTreeMap<Vertex, Update>,
    /// The lures whose left end is free.
    free: SampledSet,
    deleted: Option<Update>,
    updates: u64,
    rng: Pcg64Mcg,
}

impl Lure {
    pub(crate) fn new(flips: Flip, ballast: impl Iterator<Item = Update>, rng: Pcg64Mcg) -> Self {
        let (mut lures, mut free) = (BTreeMap::new(), SampledSet::default());
        ballast.for_each(|entry| _ = lures.insert(entry.edge.u(), entry));
        lures.values().for_each(|lure| _ = free.insert(lure.edge));
        Self { flips, untold: Vec::new(), lures, free, deleted: None, updates: 0, rng }
    }

    fn follow(&mut self, changes: &[Change]) {
        self.untold.extend_from_slice(changes);
        for change in changes {
            match (change, self.lures.get(&change.edge().u())) {
                (Change::Removed(_), Some(lure)) => _ = self.free.insert(lure.edge),
                (Change::Added(_), Some(lure)) => _ = self.free.remove(lure.edge),
                (_, None) => {}
            }
        }
    }
}

impl OutputAdaptive for Lure {
    fn next(&mut self, changes: &[Change]) -> Option<Update> {
        self.follow(changes);
        let starts_round = self.updates.is_multiple_of(ROUND);
        self.updates += 1;
        if let Some(lure) = self.deleted.take() {
            return Some(lure);
        }
        if starts_round && let Some(edge) = self.free.choose(&mut self.rng) {
            self.deleted = Some(self.lures[&edge.u()]);
            return Some(Update::delete(edge));
        }
        let flip = self.flips.next(&self.untold);
        self.untold.clear();
        flip
    }
}

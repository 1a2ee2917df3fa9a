//! The coarsener over weight buckets, fed by a static split (Lemmas 4.5 and 4.16).

use super::light::{Input, LightCoarsener};
use super::split::{Pieces, Splitter};
use crate::structures::weight_classes::WeightClasses;
use crate::{Config, EdgeId, Update};

/// Lemma 4.16's state for one bucket, whose edges count as having their mean weight.
#[derive(Debug, Default)]
struct Bucket {
    pieces: Pieces,
    /// The bucket's size when it was split, and the updates to it since.
    size: usize,
    age: usize,
}

/// Outputs one piece of each bucket. A piece that has lost too many edges gives way to the next,
/// and a bucket that has changed too much is split again.
#[derive(Debug)]
pub(super) struct Buckets {
    buckets: WeightClasses<Bucket>,
    splitter: Splitter,
    staleness: f64,
    work: u64,
}

impl Buckets {
    /// With a `seed` the splits are random.
    pub(super) fn new(config: &Config, staleness: f64, seed: Option<u64>) -> Self {
        Self {
            buckets: WeightClasses::new(config.n, config.epsilon / 16.0),
            splitter: Splitter::new(config, seed),
            staleness,
            work: 0,
        }
    }

    fn split(&mut self, place: usize, input: &Input) {
        let class = &mut self.buckets.classes[place];
        let edges = class.members.iter().map(|&id| input.x.slots()[id as usize].edge).collect();
        let pieces = self.splitter.split(edges, class.mean(), input.delta);
        class.state = Bucket { pieces, size: class.members.len(), age: 0 };
        self.work += class.members.len() as u64;
    }

    /// Appends what is left of the first piece of a bucket that is still good, if there is one.
    /// Pieces only run out by being discarded: were all worn, the bucket would be stale.
    fn read_bucket(
        &mut self,
        place: usize,
        input: &Input,
        out: &mut Vec<(EdgeId, Update)>,
    ) -> bool {
        let mut pieces = std::mem::take(&mut self.buckets.classes[place].state.pieces);
        let (least, weight) = (self.buckets.classes[place].least, pieces.weight());
        let start = out.len();
        while let Some(piece) = pieces.current(&mut self.splitter) {
            self.work += piece.len() as u64;
            out.extend(piece.iter().filter_map(|&edge| {
                let id = input.x.find(edge)?;
                let now = input.x.slots()[id as usize].weight;
                let stayed = input.is_light(now) && self.buckets.least(now.units()) == Some(least);
                stayed.then_some((id, Update::new(edge, weight)))
            }));
            let lost = piece.len() - (out.len() - start);
            if lost as f64 <= 2.0 * self.staleness * piece.len() as f64 {
                self.buckets.classes[place].state.pieces = pieces;
                return true;
            }
            out.truncate(start);
            pieces.advance();
        }
        false
    }
}

impl LightCoarsener for Buckets {
    fn insert(&mut self, _: &Input, id: EdgeId, entry: Update) {
        if let Some(class) = self.buckets.insert(id, entry.weight.units()) {
            class.state.age += 1;
        }
        self.work += 1;
    }

    fn remove(&mut self, _: &Input, id: EdgeId, entry: Update) {
        if let Some(class) = self.buckets.remove(id, entry.weight.units()) {
            class.state.age += 1;
        }
        self.work += 1;
    }

    fn read(&mut self, input: &Input, output: &mut Vec<(EdgeId, Update)>) -> bool {
        let mut any_split = false;
        for place in 0..self.buckets.classes.len() {
            let Bucket { size, age, .. } = self.buckets.classes[place].state;
            let stale = age as f64 > self.staleness * size as f64;
            if stale || !self.read_bucket(place, input, output) {
                self.split(place, input);
                self.read_bucket(place, input, output);
                any_split = true;
            }
        }
        any_split
    }

    fn discard(&mut self) {
        self.buckets.classes.iter_mut().for_each(|class| class.state.pieces.advance());
    }

    fn buckets(&self) -> usize {
        self.buckets.classes.len()
    }

    fn work(&self) -> u64 {
        self.work + self.splitter.work()
    }
}

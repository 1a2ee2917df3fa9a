//! The coarsener on the set sampler (Lemma 4.10).

use super::light::{Input, LightCoarsener};
use crate::model::constants::positive_units;
use crate::{Edge, EdgeId, SetSampler, Support, Update, Weight};

/// Gives weight δ to a sample that holds each light edge with probability x_e/δ.
///
/// A sample is kept only if it passes C1 and C2 with error s = max(ε, 2√δ). By its variance it
/// does so three times in four.
#[derive(Debug)]
pub(super) struct Sampled {
    /// Its items are the slots of x.
    sampler: SetSampler,
    /// s, in units.
    error: u64,
    /// Σ (x_light(v) − s)⁺: the distance in C2 of the empty sample.
    excess: u128,
    sample: Vec<(EdgeId, Edge)>,
    /// The light updates since the sample was drawn; `None` if there is no sample.
    age: Option<u64>,
    /// Zero between uses.
    degrees: Vec<u32>,
    work: u64,
}

impl Sampled {
    pub(super) fn new(x: &Support, delta: u64, seed: u64) -> Self {
        let config = x.config();
        Self {
            sampler: SetSampler::with_items(x.slots().len(), seed),
            error: positive_units(config.epsilon.max(2.0 * Weight::mass(delta).sqrt())),
            excess: 0,
            sample: Vec::new(),
            age: None,
            degrees: vec![0; config.n as usize],
            work: 0,
        }
    }

    /// What an edge of weight `units` adds to the excess of a vertex that has `rest` besides.
    #[inline]
    fn excess_of(&self, units: u64, rest: u64) -> u128 {
        u128::from((rest + units).saturating_sub(self.error).min(units))
    }

    /// The budget is a share of the norm as it is now, which may be far below that at the draw.
    fn is_stale(&self, input: &Input) -> bool {
        let budget = Weight::mass(self.error) / 8.0 * input.light_norm as f64;
        self.age.is_none_or(|age| age as f64 * input.delta as f64 > budget)
    }

    fn draw(&mut self, input: &Input) {
        let slots = input.x.slots();
        self.sample.clear();
        self.sample.extend(self.sampler.sample().iter().map(|&id| (id, slots[id as usize].edge)));
        self.age = Some(0);
    }

    /// Checks C1 and C2 by visiting only the sample's vertices.
    fn passes(&mut self, input: &Input) -> bool {
        let ends = || self.sample.iter().flat_map(|(_, edge)| edge.ends()).map(|end| end as usize);
        ends().for_each(|end| self.degrees[end] += 1);
        let mut distance = self.excess;
        for end in ends() {
            let coarse = u64::from(std::mem::take(&mut self.degrees[end])) * input.delta;
            let load = input.light_loads[end];
            distance += u128::from(load.abs_diff(coarse).saturating_sub(self.error));
            distance -= u128::from(load.saturating_sub(self.error));
        }
        self.work += 2 * self.sample.len() as u64;
        let gap = (self.sample.len() as u128 * u128::from(input.delta))
            .abs_diff(u128::from(input.light_norm));
        gap.max(distance) as f64 <= self.error as f64 * (Weight::mass(input.light_norm) + 1.0)
    }
}

impl LightCoarsener for Sampled {
    fn insert(&mut self, input: &Input, id: EdgeId, Update { edge, weight }: Update) {
        let units = weight.units();
        for end in edge.ends() {
            self.excess += self.excess_of(units, input.light_loads[end as usize] - units);
        }
        self.sampler.assign(id, units as f64 / input.delta as f64);
        self.age = self.age.map(|age| age + 1);
    }

    fn remove(&mut self, input: &Input, id: EdgeId, Update { edge, weight }: Update) {
        for end in edge.ends() {
            self.excess -= self.excess_of(weight.units(), input.light_loads[end as usize]);
        }
        self.sampler.assign(id, 0.0);
        self.age = self.age.map(|age| age + 1);
    }

    fn read(&mut self, input: &Input, output: &mut Vec<(EdgeId, Update)>) -> bool {
        let stale = self.is_stale(input);
        if stale {
            self.draw(input);
            while !self.passes(input) {
                self.draw(input);
            }
        }
        self.work += self.sample.len() as u64;
        let weight = Weight::from_units(input.delta);
        let present = self.sample.iter().filter(|&&(id, edge)| {
            let slot = input.x.slots()[id as usize];
            slot.edge == edge && input.is_light(slot.weight)
        });
        output.extend(present.map(|&(id, edge)| (id, Update::new(edge, weight))));
        stale
    }

    fn discard(&mut self) {
        self.age = None;
    }

    fn upcoming(&self, pick: u64) -> Option<EdgeId> {
        self.sampler.upcoming().take(1 + pick as usize % 4).last()
    }

    fn work(&self) -> u64 {
        self.work + self.sampler.work()
    }
}

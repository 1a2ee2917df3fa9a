//! The light edges of x, and what a method must do with them.

use crate::{EdgeId, Support, Update, Weight};

/// x, and its light part.
#[derive(Debug)]
pub(super) struct Input {
    pub x: Support,
    /// δ, in units.
    pub delta: u64,
    pub light_loads: Vec<u64>,
    pub light_norm: u64,
}

impl Input {
    #[inline]
    pub(super) fn is_light(&self, weight: Weight) -> bool {
        !weight.is_zero() && weight.units() < self.delta
    }
}

/// The part of a coarsener that deals with the light edges. It hears of each change after the
/// light loads have taken it, and puts off all other work until it is read.
pub(super) trait LightCoarsener: std::fmt::Debug + Send {
    fn insert(&mut self, input: &Input, id: EdgeId, entry: Update);

    fn remove(&mut self, input: &Input, id: EdgeId, entry: Update);

    /// Appends the output, and says whether anything was split or sampled for it.
    fn read(&mut self, input: &Input, output: &mut Vec<(EdgeId, Update)>) -> bool;

    /// Gives up the present output, so that the next one is different.
    fn discard(&mut self);

    /// A slot that is bound for the next sample.
    fn upcoming(&self, _pick: u64) -> Option<EdgeId> {
        None
    }

    /// B, the number of weight buckets in use.
    fn buckets(&self) -> usize {
        0
    }

    fn work(&self) -> u64;
}

/// The light part of a coarsener that leaves x as it is.
#[derive(Debug)]
pub(super) struct Idle;

impl LightCoarsener for Idle {
    fn insert(&mut self, _: &Input, _: EdgeId, _: Update) {}

    fn remove(&mut self, _: &Input, _: EdgeId, _: Update) {}

    fn read(&mut self, _: &Input, _: &mut Vec<(EdgeId, Update)>) -> bool {
        false
    }

    fn discard(&mut self) {}

    fn work(&self) -> u64 {
        0
    }
}

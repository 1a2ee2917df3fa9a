//! What chooses between the two ways of a trail.

use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use std::ops::{Add, Neg};

/// Chooses the way of each trail that is free to go either way.
pub(super) trait Guide {
    /// What one way of a trail gains. The other way gains its negative.
    type Gain: Copy + Default + Add<Output = Self::Gain> + Neg<Output = Self::Gain>;

    /// What raising a spoke gains.
    fn gain(&self, spoke: usize) -> Self::Gain;

    /// Whether to take the way that gains `gain`.
    fn takes(&mut self, gain: Self::Gain) -> bool;
}

/// Takes the way of greater value, so the total value of x never falls.
pub(super) struct Values(pub(super) Vec<f64>);

impl Guide for Values {
    type Gain = f64;

    #[inline]
    fn gain(&self, spoke: usize) -> f64 {
        self.0[spoke]
    }

    #[inline]
    fn takes(&mut self, gain: f64) -> bool {
        gain >= 0.0
    }
}

/// Tosses a fair coin, so the expectation of each weight never changes.
pub(super) struct Coin(pub(super) Pcg64Mcg);

/// A gain that takes no room, which lets four times as many trails fit in the cache.
#[derive(Clone, Copy, Default)]
pub(super) struct NoGain;

impl Add for NoGain {
    type Output = Self;

    fn add(self, _: Self) -> Self {
        self
    }
}

impl Neg for NoGain {
    type Output = Self;

    fn neg(self) -> Self {
        self
    }
}

impl Guide for Coin {
    type Gain = NoGain;

    #[inline]
    fn gain(&self, _: usize) -> NoGain {
        NoGain
    }

    #[inline]
    fn takes(&mut self, _: NoGain) -> bool {
        self.0.random()
    }
}

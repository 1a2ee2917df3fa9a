//! The size that a rounder's matching must have.

use crate::{Support, Weight};

/// An error ε as a 64-bit binary fraction, so that sizes are compared without rounding.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tolerance(u64);

impl Tolerance {
    /// Takes a hair less than `epsilon`, so that a tie never rests on a caller's float arithmetic.
    pub(crate) fn new(epsilon: f64) -> Self {
        Self(((epsilon * 2_f64.powi(64)) as u64).saturating_sub(1 << 16))
    }

    /// (1 − ε)·`norm`, in units, rounded up.
    #[inline]
    pub(crate) fn required_units(self, norm: u64) -> u64 {
        norm - ((u128::from(norm) * u128::from(self.0)) >> 64) as u64
    }

    /// The least size of an ε-approximate rounding of x: 1 or more unless x is zero.
    #[inline]
    pub(crate) fn required(self, x: &Support) -> usize {
        let size = self.required_units(x.norm()).div_ceil(Weight::UNITS_IN_ONE);
        (size as usize).max(usize::from(!x.is_empty()))
    }
}

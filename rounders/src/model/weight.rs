//! Fixed-point weights.

use crate::Error;
use std::fmt;

/// A weight in [0, 1], rounded down to a whole number of *units* of 2⁻⁴⁰.
///
/// Sums of units are exact: ten edges of weight 0.1 do not overload a vertex, and ‖x‖ does not
/// drift. A positive weight below one unit counts zero units but keeps its edge in the support.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Weight(
    /// Twice the units; 1 stands for a positive weight below one unit.
    u64,
);

impl Weight {
    /// The number of binary digits after the point.
    pub const FRACTION_BITS: u32 = 40;
    /// The units in a weight of 1.
    pub const UNITS_IN_ONE: u64 = 1 << Self::FRACTION_BITS;
    /// The weight of an absent edge.
    pub const ZERO: Self = Self(0);
    /// The weight of a whole edge.
    pub const ONE: Self = Self(2 * Self::UNITS_IN_ONE);
    const BELOW_ONE_UNIT: Self = Self(1);

    /// Rounds `value` down. Fails if it is NaN, negative or above 1.
    pub fn new(value: f64) -> Result<Self, Error> {
        if !(0.0..=1.0).contains(&value) {
            return Err(Error::WeightOutOfRange { weight: value });
        }
        Ok(match (value * Self::UNITS_IN_ONE as f64) as u64 {
            0 if value > 0.0 => Self::BELOW_ONE_UNIT,
            units => Self(2 * units),
        })
    }

    /// The weight of `units` units, or 1 if that is less.
    #[inline]
    pub fn from_units(units: u64) -> Self {
        Self(2 * units.min(Self::UNITS_IN_ONE))
    }

    /// The weight as a whole number of units.
    #[inline]
    pub fn units(self) -> u64 {
        self.0 >> 1
    }

    /// Whether an edge of this weight is outside the support.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.0 == 0
    }

    /// The weight as a float, which [`Weight::new`] turns back into the same weight.
    #[inline]
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / Self::ONE.0 as f64
    }

    /// A sum of units, such as a load or a norm, as a float.
    #[inline]
    pub fn mass(units: u64) -> f64 {
        units as f64 / Self::UNITS_IN_ONE as f64
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_f64().fmt(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_shares_never_sum_above_one() {
        for parts in 1..5000_u64 {
            let share = Weight::new(1.0 / parts as f64).unwrap();
            assert!(share.units() * parts <= Weight::UNITS_IN_ONE);
            assert_eq!(Weight::new(share.to_f64()), Ok(share));
        }
    }

    #[test]
    fn a_tiny_weight_stays_in_the_support() {
        let tiny = Weight::new(1e-300).unwrap();
        assert!(!tiny.is_zero());
        assert_eq!(tiny.units(), 0);
        assert_eq!(Weight::new(tiny.to_f64()), Ok(tiny));
    }

    #[test]
    fn values_outside_the_unit_interval_are_refused() {
        for value in [f64::NAN, -0.1, 1.000001, f64::INFINITY] {
            assert!(matches!(Weight::new(value), Err(Error::WeightOutOfRange { .. })));
        }
    }
}

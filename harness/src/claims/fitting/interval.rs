//! Estimates with Student's 95 % intervals, which keep their coverage on a handful of points.

use super::curve::{Curve, Line};
use crate::model::axis::mean;
use crate::text::notation::exponent;
use std::fmt;

/// An estimate with its 95 % interval, which is unbounded where nothing shows the scatter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Estimate {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Estimate {
    /// The geometric mean of the ratios whose logarithms are `logs`.
    pub(crate) fn geometric_mean(logs: &[f64]) -> Option<Self> {
        let centre = mean(logs.iter().copied())?;
        let squares = logs.iter().map(|log| (log - centre).powi(2)).sum();
        let leverage = (logs.len() as f64).sqrt().recip();
        let Self { value, low, high } = Self::around(centre, squares, logs.len() - 1, leverage);
        Some(Self { value: value.exp(), low: low.exp(), high: high.exp() })
    }

    /// The least-squares slope of a curve; `None` under three points.
    pub(in crate::claims) fn slope(curve: &Curve) -> Option<Self> {
        let freedom = curve.logs.len().checked_sub(2).filter(|&freedom| freedom > 0)?;
        let line = Line::through(&curve.logs);
        let squares = curve.logs.iter().map(|&(x, y)| (y - line.at(x)).powi(2)).sum();
        Some(Self::around(line.slope, squares, freedom, line.leverage))
    }

    fn around(value: f64, squares: f64, freedom: usize, leverage: f64) -> Self {
        let margin = match freedom {
            0 => f64::INFINITY,
            _ => student(freedom) * (squares / freedom as f64).sqrt() * leverage,
        };
        Self { value, low: value - margin, high: value + margin }
    }
}

/// The 97.5 % quantile of Student's t. From 5 degrees of freedom, its series is right to 0.2 %.
fn student(freedom: usize) -> f64 {
    let inverse = 1.0 / freedom as f64;
    let series = 1.96 + inverse * (2.372 + inverse * (2.823 + inverse * 2.556));
    [12.706, 4.303, 3.182, 2.776].get(freedom - 1).copied().unwrap_or(series)
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [value, low, high] = [self.value, self.low, self.high].map(exponent);
        write!(f, "{value} [{low}, {high}]")
    }
}

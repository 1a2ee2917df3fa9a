//! A quantity measured along an axis, on logarithmic scales, and straight lines through it.

use crate::model::axis::{mean, span};

/// Axis values closer than this factor count as one.
pub(in crate::claims) const SAME_PLACE: f64 = 1.02;

/// The least relative error of a point. Periods are rounded and L is a ceiling, so a count is off
/// its law in ways that no number of seeds shows.
const NOISE_FLOOR: f64 = 0.01;

/// A positive axis value, and what each seed measured there.
#[derive(Clone, Debug)]
pub(in crate::claims) struct Point {
    pub at: f64,
    pub values: Vec<f64>,
}

/// The points that have a logarithm, in the order of the axis.
#[derive(Clone, Debug)]
pub(in crate::claims) struct Curve {
    /// ln(axis) and ln(mean over the seeds), at distinct places.
    pub logs: Vec<(f64, f64)>,
    /// The standard error of one such logarithm, as far as the seeds show it.
    pub noise: f64,
}

impl Curve {
    pub(in crate::claims) fn new(points: &[Point]) -> Self {
        let mut places = points.to_vec();
        places.sort_by(|a, b| a.at.total_cmp(&b.at));
        places.dedup_by(|next, kept| {
            let is_same = next.at < kept.at * SAME_PLACE;
            if is_same {
                kept.values.append(&mut next.values);
            }
            is_same
        });
        let (mut logs, mut squares, mut freedom) = (Vec::new(), 0.0, 0.0);
        for Point { at, values } in &places {
            let Some(level) =
                mean(values.iter().copied()).filter(|&level| level > 0.0 && level.is_finite())
            else {
                continue;
            };
            let seeds = values.len() as f64;
            logs.push((at.ln(), level.ln()));
            squares +=
                values.iter().map(|value| (value / level - 1.0).powi(2)).sum::<f64>() / seeds;
            freedom += seeds - 1.0;
        }
        Self { logs, noise: (squares / f64::max(freedom, 1.0)).sqrt().max(NOISE_FLOOR) }
    }

    /// The greatest axis value over the least.
    pub(in crate::claims) fn fold(&self) -> f64 {
        span(self.logs.iter().map(|point| point.0)).map_or(1.0, |(from, to)| (to - from).exp())
    }

    /// Whether it has so many points over so many times the least axis value.
    pub(in crate::claims) fn covers(&self, (points, fold): (usize, f64)) -> bool {
        self.logs.len() >= points && self.fold() * SAME_PLACE >= fold
    }

    /// The error of a point, given the least `misfit` that a smooth law with so many `constants`
    /// leaves. What no such law explains, such as the steps of a staircase, counts as noise.
    pub(in crate::claims) fn noise_given(&self, misfit: f64, constants: usize) -> f64 {
        let freedom = self.logs.len().saturating_sub(constants).max(1);
        self.noise.max((misfit / freedom as f64).sqrt())
    }

    /// The sum of squares that `ln_law` leaves, and the logarithm of the factor with which it does.
    /// The sum is infinite if the law has no logarithm somewhere.
    pub(in crate::claims) fn misfit(&self, ln_law: impl Fn(usize) -> f64) -> (f64, f64) {
        let (mut sum, mut squares) = (0.0, 0.0);
        for (index, point) in self.logs.iter().enumerate() {
            let residual = point.1 - ln_law(index);
            (sum, squares) = (sum + residual, squares + residual * residual);
        }
        let level = sum / self.logs.len() as f64;
        (if sum.is_finite() { (squares - sum * level).max(0.0) } else { f64::INFINITY }, level)
    }
}

/// The number of distinct axis values.
pub(in crate::claims) fn places(values: impl Iterator<Item = f64>) -> usize {
    Curve::new(&values.map(|at| Point { at, values: vec![1.0] }).collect::<Vec<_>>()).logs.len()
}

/// What one logarithm of the axis multiplies by, as a function of ln(axis), for an axis that starts
/// at ln(axis) = `start`. One that starts below 2 is counted from 2, to keep the factor positive.
pub(in crate::claims) fn logarithm_from(start: f64) -> impl Fn(f64) -> f64 + Copy {
    use std::f64::consts::LN_2;
    move |ln_axis| (ln_axis + (LN_2 - start).max(0.0)) / LN_2
}

/// A least-squares line.
#[derive(Clone, Copy, Debug)]
pub(in crate::claims) struct Line {
    pub intercept: f64,
    pub slope: f64,
    /// The standard error of the slope, where a point of weight 1 has an error of 1.
    pub leverage: f64,
}

impl Line {
    /// Through points of equal weight.
    pub(in crate::claims) fn through(points: &[(f64, f64)]) -> Self {
        Self::weighted(points.iter().map(|&(x, y)| (x, y, 1.0)))
    }

    /// Through positive values whose errors are in proportion to them.
    pub(in crate::claims) fn relative(points: impl Iterator<Item = (f64, f64)> + Clone) -> Self {
        Self::weighted(points.map(|(x, y)| (x, y, 1.0 / (y * y))))
    }

    fn weighted(points: impl Iterator<Item = (f64, f64, f64)> + Clone) -> Self {
        let (mut total, mut centre, mut level) = (0.0, 0.0, 0.0);
        for (x, y, weight) in points.clone() {
            (total, centre, level) = (total + weight, centre + weight * x, level + weight * y);
        }
        let (centre, level, mut spread, mut covariance) = (centre / total, level / total, 0.0, 0.0);
        for (x, y, weight) in points {
            spread += weight * (x - centre) * (x - centre);
            covariance += weight * (x - centre) * (y - level);
        }
        let slope = covariance / spread;
        Self { intercept: level - slope * centre, slope, leverage: spread.sqrt().recip() }
    }

    pub(in crate::claims) fn at(self, x: f64) -> f64 {
        self.intercept + self.slope * x
    }
}

//! Exponents fitted on log axes, their bootstrap intervals, and the rule that judges them.

use crate::model::Verdict;
use crate::model::axis::{mean, span};
use crate::text::notation::exponent;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use std::fmt;

/// A fit needs one of these: so many distinct points, over so many times the smallest.
pub(super) const ENOUGH: [(usize, f64); 2] = [(3, 4.0), (5, 2.0)];

const RESAMPLES: usize = 1000;

/// Axis values closer than this factor count as one.
const SAME_PLACE: f64 = 1.02;

/// A positive axis value, and what each seed measured there.
#[derive(Clone, Debug)]
pub(super) struct Point {
    pub at: f64,
    pub values: Vec<f64>,
}

/// An estimate with its 95 % interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Estimate {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Estimate {
    /// `value`, with the percentile interval of `resample`. The stream is fixed, so the same data
    /// give the same interval. A resample that has no value is left out.
    pub(crate) fn bootstrap(value: f64, resample: impl Fn(&mut Pcg64) -> Option<f64>) -> Self {
        let mut rng = Pcg64::seed_from_u64(0);
        let mut draws: Vec<f64> = (0..RESAMPLES).filter_map(|_| resample(&mut rng)).collect();
        draws.sort_unstable_by(f64::total_cmp);
        let tail = draws.len() / 40;
        let low = draws.get(tail).map_or(f64::NEG_INFINITY, |low| low.min(value));
        let high = draws.iter().nth_back(tail).map_or(f64::INFINITY, |high| high.max(value));
        Self { value, low, high }
    }

    pub(super) fn negated(self) -> Self {
        Self { value: -self.value, low: -self.high, high: -self.low }
    }

    /// The verdict on an exponent that should not exceed `tolerance`.
    pub(super) fn against(self, tolerance: f64) -> Verdict {
        if self.high <= tolerance {
            Verdict::Consistent
        } else if self.low > tolerance {
            Verdict::Violated
        } else {
            Verdict::Inconclusive
        }
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [value, low, high] = [self.value, self.low, self.high].map(exponent);
        write!(f, "{value} [{low}, {high}]")
    }
}

/// As many of `items` as there are, drawn with replacement.
pub(crate) fn redraw<'a, T>(items: &'a [T], rng: &mut Pcg64) -> impl Iterator<Item = &'a T> {
    items.iter().map(move |_| &items[rng.random_range(0..items.len() as u32) as usize])
}

/// The number of distinct axis values, and the ratio of the largest to the smallest.
pub(super) fn coverage(places: impl IntoIterator<Item = f64>) -> (usize, f64) {
    let mut places: Vec<f64> = places.into_iter().collect();
    let fold = span(places.iter().copied()).map_or(1.0, |(least, most)| most / least);
    places.sort_unstable_by(f64::total_cmp);
    places.dedup_by(|next, kept| *next < *kept * SAME_PLACE);
    (places.len(), fold)
}

/// The slope of log(mean over seeds) against log(axis), resampling points and then their seeds.
/// Points whose mean is zero have no logarithm and are left out. `None` if too little remains.
pub(super) fn fit(points: &[Point]) -> Option<Estimate> {
    let logs = |at: f64, mean: Option<f64>| Some((at.ln(), mean.filter(|&m| m > 0.0)?.ln()));
    let observed: Vec<_> =
        points.iter().filter_map(|p| logs(p.at, mean(p.values.iter().copied()))).collect();
    let (distinct, fold) = coverage(observed.iter().map(|point| point.0.exp()));
    if !ENOUGH.iter().any(|&(least, range)| distinct >= least && fold * SAME_PLACE >= range) {
        return None;
    }
    Some(Estimate::bootstrap(slope(&observed)?, |rng| {
        let chosen: Vec<&Point> = redraw(points, rng).collect();
        let drawn = chosen.iter().filter_map(|p| logs(p.at, mean(redraw(&p.values, rng).copied())));
        slope(&drawn.collect::<Vec<_>>())
    }))
}

/// The least-squares slope; `None` if all points lie at one place.
fn slope(points: &[(f64, f64)]) -> Option<f64> {
    let (least, most) = span(points.iter().map(|point| point.0))?;
    let centre = mean(points.iter().map(|point| point.0))?;
    let covariance: f64 = points.iter().map(|(x, y)| (x - centre) * y).sum();
    let variance: f64 = points.iter().map(|(x, _)| (x - centre).powi(2)).sum();
    (most - least >= SAME_PLACE.ln()).then(|| covariance / variance)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::DEFAULT_TOLERANCE;

    const TRIALS: usize = 400;

    /// Points, range, seeds, and the noise between seeds. The first two are the least that a fit
    /// accepts; the last is as noisy as a clock.
    const DESIGNS: [(usize, f64, usize, f64); 5] = [
        (3, 4.0, 1, 0.05),
        (5, 2.0, 2, 0.05),
        (4, 8.0, 2, 0.05),
        (6, 32.0, 3, 0.05),
        (5, 256.0, 3, 0.25),
    ];

    /// A log-normal factor, by Box and Muller's method.
    fn noise(rng: &mut Pcg64, deviation: f64) -> f64 {
        let (radius, turn) = (1.0 - rng.random::<f64>(), rng.random::<f64>());
        (deviation * (-2.0 * radius.ln()).sqrt() * (std::f64::consts::TAU * turn).cos()).exp()
    }

    /// Fits of metric/bound = axis^excess. Each point is off by 8 % in a way that seeds do not
    /// average out, and a lower-order term of 15 % fades along the axis, pulling the fit towards
    /// the wrong verdict.
    fn trials(design: (usize, f64, usize, f64), excess: f64) -> Vec<Estimate> {
        let (points, fold, seeds, seed_noise) = design;
        let lower_order = if excess == 0.0 { -0.15 } else { 0.15 };
        let mut rng = Pcg64::seed_from_u64(1);
        let mut point = |step: usize| {
            let at = fold.powf(step as f64 / (points - 1) as f64);
            let level = at.powf(excess) * (1.0 + lower_order / at) * noise(&mut rng, 0.08);
            Point { at, values: (0..seeds).map(|_| level * noise(&mut rng, seed_noise)).collect() }
        };
        (0..TRIALS)
            .map(|_| fit(&(0..points).map(&mut point).collect::<Vec<_>>()).unwrap())
            .collect()
    }

    fn share(fits: &[Estimate], tolerance: f64, verdict: Verdict) -> f64 {
        fits.iter().filter(|fit| fit.against(tolerance) == verdict).count() as f64 / TRIALS as f64
    }

    /// The default is the strictest multiple of 0.05 that keeps both errors within 5 %.
    #[test]
    fn calibration() {
        let fits = DESIGNS.map(|design| (trials(design, 0.0), trials(design, 0.5)));
        let errors = |tolerance| {
            fits.each_ref().map(|(held, exceeded)| {
                let false_alarms = share(held, tolerance, Verdict::Violated);
                [false_alarms, share(exceeded, tolerance, Verdict::Consistent)]
            })
        };
        let acceptable =
            |&tolerance: &f64| errors(tolerance).as_flattened().iter().all(|&e| e <= 0.05);
        let strictest = (0..10).map(|step| f64::from(step) / 20.0).find(acceptable);
        println!("[false violated, false consistent] by design: {:?}", errors(DEFAULT_TOLERANCE));
        assert_eq!(strictest, Some(DEFAULT_TOLERANCE));

        // A rule that always said `inconclusive` would make no errors either.
        let (held, exceeded) = &fits[3];
        assert!(share(held, DEFAULT_TOLERANCE, Verdict::Consistent) >= 0.8);
        assert!(share(exceeded, DEFAULT_TOLERANCE, Verdict::Violated) >= 0.8);
    }

    #[test]
    fn an_exact_power_is_found_exactly_given_enough_range() {
        let squares = |places: &[f64]| {
            fit(&places.iter().map(|&at| Point { at, values: vec![at * at] }).collect::<Vec<_>>())
        };
        assert_eq!(squares(&[2.0, 4.0, 8.0]).unwrap().to_string(), "2.00 [2.00, 2.00]");
        assert_eq!(squares(&[2.0, 3.0, 4.0]), None);
        assert_eq!(squares(&[2.0, 2.0, 64.0, 64.0]), None);
    }
}

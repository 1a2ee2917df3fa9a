//! The weak rule: one slope on logarithmic scales, held against a tolerance.
//!
//! Released scenarios expect this rule's verdicts, so its resampling must stay as it is, down to
//! the random stream. The resampled slopes spread less than a 95 % interval would, and are never
//! shown as one.

use super::curve::{Curve, Line, Point, SAME_PLACE};
use crate::model::axis::{mean, span};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// The rule takes one of these: so many points, over so many times the least axis value.
pub(in crate::claims) const ENOUGH: [(usize, f64); 2] = [(3, 4.0), (5, 2.0)];

const RESAMPLES: usize = 1000;

pub(in crate::claims) fn has_enough(curve: &Curve) -> bool {
    ENOUGH.into_iter().any(|enough| curve.covers(enough))
}

/// The least and the greatest slope among resamples of the points and of their seeds, but for one
/// in forty at each end.
pub(in crate::claims) fn resampled(points: &[Point]) -> (f64, f64) {
    let mut rng = Pcg64::seed_from_u64(0);
    let mut resample = || {
        let chosen: Vec<&Point> = redraw(points, &mut rng).collect();
        slope(chosen.iter().map(|p| (p.at, mean(redraw(&p.values, &mut rng).copied()))))
    };
    let mut draws: Vec<f64> = (0..RESAMPLES).filter_map(|_| resample()).collect();
    draws.sort_unstable_by(f64::total_cmp);
    let kept = &draws[draws.len() / 40..draws.len() - draws.len() / 40];
    let observed = slope(points.iter().map(|p| (p.at, mean(p.values.iter().copied()))));
    span(kept.iter().copied().chain(observed)).unwrap_or((f64::NEG_INFINITY, f64::INFINITY))
}

/// As many of `items` as there are, drawn with replacement.
fn redraw<'a, T>(items: &'a [T], rng: &mut Pcg64) -> impl Iterator<Item = &'a T> {
    items.iter().map(move |_| &items[rng.random_range(0..items.len() as u32) as usize])
}

/// Of the means that are above zero; `None` if they all lie at one place.
fn slope(means: impl Iterator<Item = (f64, Option<f64>)>) -> Option<f64> {
    let logs = means.filter_map(|(at, mean)| Some((at.ln(), mean.filter(|&m| m > 0.0)?.ln())));
    let logs: Vec<(f64, f64)> = logs.collect();
    let (least, most) = span(logs.iter().map(|point| point.0))?;
    (most - least >= SAME_PLACE.ln()).then(|| Line::through(&logs).slope)
}

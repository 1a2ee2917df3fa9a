//! Where a value falls along an axis, and where the ticks go.

use super::Spacing;
use crate::model::axis::span;
use crate::text::notation::parameter;

/// The share of an axis set aside for zeros, or for failures: neither has a place on a log scale.
const STRIP: f64 = 0.09;

/// A narrower range would blow noise up into a trend.
const LEAST_FOLD: f64 = 4.0;

/// A map from values to the interval from 0 to 1.
pub(super) struct Scale {
    /// The ends, as powers of ten if `is_log`.
    ends: (f64, f64),
    is_log: bool,
    has_zeros: bool,
    has_failures: bool,
    /// Positions and labels, in order.
    pub ticks: Vec<(f64, String)>,
}

impl Scale {
    /// A scale that holds all of `values`; `None` stands for a failure.
    pub(super) fn new(spacing: &Spacing, values: &[Option<f64>]) -> Self {
        let numbers: Vec<f64> = values.iter().flatten().map(|&value| bounded(value)).collect();
        let fits_log = numbers.iter().any(|&v| v > 0.0) && numbers.iter().all(|&v| v >= 0.0);
        let (mut scale, ticks) = match spacing {
            Spacing::Names(names) | Spacing::Rows(names) => named(names),
            Spacing::Log(spell) if fits_log => logarithmic(&numbers, *spell),
            Spacing::Grid if fits_log => grid(&numbers),
            Spacing::Log(spell) | Spacing::Linear(spell) => linear(&numbers, *spell),
            Spacing::Grid => linear(&numbers, parameter),
        };
        scale.has_zeros = scale.is_log && numbers.contains(&0.0);
        scale.has_failures = values.contains(&None);
        let zero = scale.has_zeros.then(|| (Some(0.0), "0".to_owned()));
        let failed = scale.has_failures.then(|| (None, "failed".to_owned()));
        let ticks = ticks.into_iter().map(|(value, label)| (Some(value), label));
        let all = zero.into_iter().chain(ticks).chain(failed);
        scale.ticks = all.map(|(value, label)| (scale.place(value), label)).collect();
        scale
    }

    fn between(ends: (f64, f64), is_log: bool) -> Self {
        Self { ends, is_log, has_zeros: false, has_failures: false, ticks: Vec::new() }
    }

    pub(super) fn place(&self, value: Option<f64>) -> f64 {
        let Some(value) = value.map(bounded) else { return 1.0 - STRIP / 2.0 };
        if self.is_log && value <= 0.0 {
            return STRIP / 2.0;
        }
        let along = if self.is_log { value.log10() } else { value };
        let from = if self.has_zeros { STRIP } else { 0.0 };
        let to = if self.has_failures { 1.0 - STRIP } else { 1.0 };
        from + (to - from) * (along - self.ends.0) / (self.ends.1 - self.ends.0)
    }

    /// Where the scale gives way to a strip.
    pub(super) fn breaks(&self) -> impl Iterator<Item = f64> {
        self.has_zeros.then_some(STRIP).into_iter().chain(self.has_failures.then_some(1.0 - STRIP))
    }
}

/// Keeps the arithmetic on ranges finite.
fn bounded(value: f64) -> f64 {
    if value.abs() >= 1e-100 { value.clamp(-1e100, 1e100) } else { 0.0 }
}

type Ticks = Vec<(f64, String)>;

fn named(names: &[String]) -> (Scale, Ticks) {
    let ticks = (0..).map(f64::from).zip(names.iter().cloned()).collect();
    (Scale::between((-0.5, names.len().max(1) as f64 - 0.5), false), ticks)
}

/// The span of `values`, at least `least` wide, with a margin for the markers.
fn padded(values: impl Iterator<Item = f64>, least: f64) -> (f64, f64) {
    let (low, high) = span(values).unwrap_or((0.0, 1.0));
    let (middle, reach) = (low.midpoint(high), 0.56 * (high - low).max(least));
    (middle - reach, middle + reach)
}

fn powers(numbers: &[f64]) -> impl Iterator<Item = f64> {
    numbers.iter().filter(|&&value| value > 0.0).map(|value| value.log10())
}

fn logarithmic(numbers: &[f64], spell: fn(f64) -> String) -> (Scale, Ticks) {
    let (low, high) = padded(powers(numbers), LEAST_FOLD.log10());
    let multiples: &[f64] = match high - low {
        ..1.0 => &[1.0, 2.0, 3.0, 5.0],
        ..2.2 => &[1.0, 2.0, 5.0],
        ..3.5 => &[1.0, 3.0],
        _ => &[1.0],
    };
    let ticks = (low.floor() as i32..=high.ceil() as i32)
        .step_by(1 + ((high - low) / 9.0) as usize)
        .flat_map(|power| multiples.iter().map(move |multiple| multiple * 10f64.powi(power)))
        .filter(|value| (low..=high).contains(&value.log10()))
        .map(|value| (value, spell(value)));
    (Scale::between((low, high), true), ticks.collect())
}

fn grid(numbers: &[f64]) -> (Scale, Ticks) {
    let mut values: Vec<f64> = numbers.iter().copied().filter(|&value| value > 0.0).collect();
    values.sort_unstable_by(f64::total_cmp);
    values.dedup_by(|next, kept| *next < *kept * 1.02);
    let ticks = values.iter().map(|&value| (value, parameter(value))).collect();
    (Scale::between(padded(powers(numbers), 0.2), true), ticks)
}

fn linear(numbers: &[f64], spell: fn(f64) -> String) -> (Scale, Ticks) {
    let largest = numbers.iter().fold(0.0, |largest, value| value.abs().max(largest));
    let least = if largest > 0.0 { largest / 20.0 } else { 1.0 };
    let (low, high) = padded(numbers.iter().copied(), least);
    let rough = (high - low) / 7.0;
    let power = 10f64.powf(rough.log10().floor());
    let step = power * [1.0, 2.0, 5.0].into_iter().find(|m| m * power >= rough).unwrap_or(10.0);
    let ticks = ((low / step).ceil() as i32..=(high / step).floor() as i32)
        .map(|index| f64::from(index) * step)
        .filter(|&value| !numbers.is_empty() && (value >= 0.0 || numbers.iter().any(|&v| v < 0.0)))
        .map(|value| (value, spell(value)));
    (Scale::between((low, high), false), ticks.collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::notation::number;

    #[test]
    fn degenerate_values_all_find_a_place() {
        let cases: [&[f64]; 7] = [
            &[],
            &[0.0],
            &[7.0],
            &[0.0, 5.0],
            &[-1.0, 2.0],
            &[1e-320, f64::MAX],
            &[1.0, f64::INFINITY],
        ];
        for numbers in cases {
            for spacing in [Spacing::Log(number), Spacing::Linear(number), Spacing::Grid] {
                let values: Vec<_> = numbers.iter().copied().map(Some).chain([None]).collect();
                let scale = Scale::new(&spacing, &values);
                assert!(
                    values.iter().all(|&v| (0.0..=1.0).contains(&scale.place(v))),
                    "{numbers:?}"
                );
                assert!(scale.ticks.len() > numbers.len().min(1) && scale.ticks.len() < 13);
            }
        }
    }

    #[test]
    fn zeros_and_failures_have_their_own_ticks() {
        let scale = Scale::new(&Spacing::Log(number), &[Some(0.0), Some(1.0), Some(1e4), None]);
        let labels: Vec<_> = scale.ticks.iter().map(|tick| tick.1.as_str()).collect();
        assert_eq!(labels, ["0", "1", "10", "100", "1,000", "10,000", "failed"]);
        assert!(scale.ticks.is_sorted_by(|a, b| a.0 < b.0));
    }
}

//! An axis for plotters. Its own ranges place the values; this adds ticks that read well, and a
//! place for zeros and failures, which a logarithmic range lacks.

use super::model::Spacing;
use crate::model::axis::span;
use crate::text::notation::parameter;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::{combinators::LogCoord, types::RangedCoordf64};
use plotters::prelude::IntoLogRange;
use std::ops::Range;

#[derive(Clone)]
pub(super) struct Scale {
    pub ends: Range<f64>,
    pub is_log: bool,
    /// Where zeros and failures go.
    strips: [f64; 2],
    pub ticks: Vec<(f64, String)>,
    pub spell: fn(f64) -> String,
}

impl Scale {
    /// A scale that holds all of `values`; `None` stands for a failure.
    pub(super) fn new(spacing: &Spacing, values: &[Option<f64>]) -> Self {
        let mut numbers: Vec<f64> = values.iter().flatten().map(|&value| bounded(value)).collect();
        numbers.sort_unstable_by(f64::total_cmp);
        let fits_log = numbers.first() >= Some(&0.0) && numbers.last() > Some(&0.0);
        let (is_log, spell) = match *spacing {
            Spacing::Log(spell) => (fits_log, spell),
            Spacing::Linear(spell) => (false, spell),
            Spacing::Grid => (fits_log, parameter as _),
            Spacing::Names(_) | Spacing::Rows(_) => (false, parameter as _),
        };
        let has_zeros = is_log && numbers[0] == 0.0;
        numbers.retain(|&value| !is_log || value > 0.0);
        let along = numbers.iter().map(|&value| if is_log { value.log10() } else { value });
        let (low, high) = span(along).unwrap_or((0.0, 1.0));
        // A narrower range would blow noise up into a trend.
        let least = if is_log { 0.6 } else { (low.abs().max(high.abs()) / 20.0).max(1e-9) };
        let (middle, reach) = (low.midpoint(high), 0.54 * (high - low).max(least));
        let at = |share: f64| {
            if is_log { 10f64.powf(middle + share * reach) } else { middle + share * reach }
        };
        let ticks = match spacing {
            Spacing::Grid => {
                numbers.dedup_by(|next, kept| *next <= *kept * 1.02);
                numbers
            }
            _ if is_log => round_numbers(at(-1.0)..at(1.0)),
            _ => RangedCoordf64::from(at(-1.0)..at(1.0)).key_points(7),
        };
        let mut ticks: Vec<_> = ticks.into_iter().map(|tick| (tick, spell(tick))).collect();
        let (mut ends, strips) = (at(-1.0)..at(1.0), [at(-1.16), at(1.16)]);
        if has_zeros {
            ends.start = at(-1.26);
            ticks.insert(0, (strips[0], "0".to_owned()));
        }
        if values.contains(&None) {
            ends.end = at(1.26);
            ticks.push((strips[1], "failed".to_owned()));
        }
        if let Spacing::Names(names) | Spacing::Rows(names) = spacing {
            ticks = (0..).map(f64::from).zip(names.iter().cloned()).collect();
            let last = names.len().max(1) as f64 - 0.5;
            ends = if matches!(spacing, Spacing::Rows(_)) { last..-0.5 } else { -0.5..last };
        }
        Self { ends, is_log, strips, ticks, spell }
    }

    /// The coordinate at which `value` is drawn.
    pub(super) fn place(&self, value: Option<f64>) -> f64 {
        match value.map(bounded) {
            Some(value) if self.is_log && value <= 0.0 => self.strips[0],
            value => value.unwrap_or(self.strips[1]),
        }
    }
}

/// Keeps the arithmetic on ranges finite.
fn bounded(value: f64) -> f64 {
    if value.abs() >= 1e-100 { value.clamp(-1e100, 1e100) } else { 0.0 }
}

/// Plotters gives no ticks to a logarithmic range that holds no power of ten.
fn round_numbers(range: Range<f64>) -> Vec<f64> {
    let (low, high) = (range.start.log10(), range.end.log10());
    let multiples: &[f64] = match high - low {
        ..1.0 => &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0],
        ..2.0 => &[1.0, 2.0, 5.0],
        ..3.2 => &[1.0, 3.0],
        _ => &[1.0],
    };
    (low.floor() as i32..=high as i32)
        .step_by(1 + ((high - low) / 9.0) as usize)
        .flat_map(|power| multiples.iter().map(move |multiple| multiple * 10f64.powi(power)))
        .filter(|value| range.contains(value))
        .collect()
}

impl Ranged for Scale {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, limit: (i32, i32)) -> i32 {
        match self.is_log {
            true => LogCoord::from(self.range().log_scale()).map(value, limit),
            false => RangedCoordf64::from(self.range()).map(value, limit),
        }
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let ticks = self.ticks.iter().map(|tick| tick.0);
        ticks.filter(|_| !hint.weight().allow_light_points()).collect()
    }

    fn range(&self) -> Range<f64> {
        self.ends.clone()
    }
}

impl ValueFormatter<f64> for Scale {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.ticks.iter().find(|tick| tick.0 == *value);
        tick.map_or_else(|| (self.spell)(*value), |tick| tick.1.clone())
    }
}

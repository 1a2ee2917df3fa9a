//! From a line to its fields, and from a field to a number or a time.

use super::error::{Fault, quote};
use super::lines::Line;

/// What stands between fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    /// A run of spaces and tabs, a comma or a semicolon.
    Any,
    /// A run of spaces and tabs.
    Blank,
    /// This byte alone, so that a field may hold the others.
    Only(u8),
}

impl Separator {
    #[inline]
    fn ends_field(self, byte: u8) -> bool {
        match self {
            Self::Any => matches!(byte, b' ' | b'\t' | b',' | b';'),
            Self::Blank => matches!(byte, b' ' | b'\t'),
            Self::Only(separator) => byte == separator,
        }
    }

    #[inline]
    fn skip_padding(self, text: &[u8]) -> &[u8] {
        let pads = |&&byte: &&u8| byte == b' ' || (byte == b'\t' && self != Self::Only(b'\t'));
        &text[text.iter().take_while(pads).count()..]
    }

    /// The fields of `text`. A quoted one keeps its quotes; see [`unquote`].
    #[inline]
    pub(super) fn split(self, text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
        let mut rest = text;
        std::iter::from_fn(move || {
            let text = Some(self.skip_padding(rest)).filter(|text| !text.is_empty())?;
            let mut in_quotes = false;
            let length = text.iter().position(|&byte| {
                in_quotes ^= byte == b'"' && text[0] == b'"';
                !in_quotes && self.ends_field(byte)
            });
            let (field, after) = text.split_at(length.unwrap_or(text.len()));
            rest = match self.skip_padding(after) {
                [byte, next @ ..] if self.ends_field(*byte) => next,
                next => next,
            };
            Some(field.trim_ascii_end())
        })
    }
}

/// `field` without the quotes around it. Quotes inside stay doubled.
#[inline]
pub(super) fn unquote(field: &[u8]) -> &[u8] {
    match field {
        [b'"', inner @ .., b'"'] => inner.trim_ascii(),
        _ => field,
    }
}

/// The value of a field of digits.
#[inline]
pub(super) fn whole_number(field: &[u8]) -> Option<u64> {
    let digits = Some(unquote(field)).filter(|digits| !digits.is_empty())?;
    digits.iter().try_fold(0_u64, |value, &byte| {
        value.checked_mul(10)?.checked_add(byte.is_ascii_digit().then(|| (byte - b'0').into())?)
    })
}

/// The value of a finite number, which may have a decimal comma.
pub(super) fn number(field: &[u8]) -> Option<f64> {
    let parse = || str::from_utf8(unquote(field)).ok()?.replace(',', ".").parse().ok();
    whole_number(field).map(|value| value as f64).or_else(parse).filter(|value| value.is_finite())
}

/// A number that sorts as the time does: a number itself, or a date such as `2024-03-01 17:30`.
pub(super) fn time(field: &[u8]) -> Option<f64> {
    number(field).or_else(|| {
        let parts = unquote(field).split(|byte| b"-/T :.Z+".contains(byte));
        let parts: Vec<u64> = parts.map_while(whole_number).take(6).collect();
        let is_date = matches!(parts[..], [1000..=9999, 1..=12, 1..=31, ..]);
        let padded = parts.iter().copied().chain([0; 3]).take(6);
        is_date.then(|| padded.fold(0.0, |time, part| 100.0 * time + part as f64))
    })
}

/// The first `N` fields of `line` as whole numbers. `expected` describes the line.
#[inline]
pub(super) fn whole_numbers<const N: usize>(
    line: Line<'_>,
    expected: &str,
) -> Result<[u64; N], Fault> {
    let mut fields = Separator::Any.split(line.text);
    let mut numbers = [0; N];
    for number in &mut numbers {
        *number = fields.next().and_then(whole_number).ok_or_else(|| unexpected(line, expected))?;
    }
    Ok(numbers)
}

pub(super) fn unexpected(line: Line<'_>, expected: &str) -> Fault {
    line.fault(format!("expected {expected}, found {}", quote(line.text)))
}

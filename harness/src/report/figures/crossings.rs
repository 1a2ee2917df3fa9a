//! Says where curves cross, or that they do not.

use crate::report::chart::{Dot, Series};
use crate::text::notation::parameter;

/// Two values are level if one is within this factor of the other, or their seeds overlap.
const LEVEL_WITHIN: f64 = 1.1;

/// Compares each series with `hierarchical`, or else with the first. All pairs would be too many
/// to read.
pub(super) fn describe(series: &[Series], axis: &str) -> Option<String> {
    let base = series.iter().find(|series| series.label == "hierarchical").or(series.first())?;
    let (mut crossing, mut below, mut above, mut equal) = (vec![], vec![], vec![], vec![]);
    for other in series.iter().filter(|other| other.label != base.label) {
        let shared = shared_points(other, base);
        let apart: Vec<(f64, bool)> =
            shared.iter().filter_map(|(own, base)| Some((own.x, is_below(own, base)?))).collect();
        let turns: Vec<String> = (apart.windows(2).filter(|pair| pair[0].1 != pair[1].1))
            .map(|pair| {
                let way = if pair[1].1 { "falls below" } else { "rises above" };
                format!(
                    "{way} it between {axis} = {} and {}",
                    parameter(pair[0].0),
                    parameter(pair[1].0)
                )
            })
            .collect();
        match apart.first() {
            _ if shared.len() < 2 => {}
            _ if !turns.is_empty() => {
                crossing.push(format!("{} {}", other.label, turns.join(" and ")))
            }
            Some((_, true)) => below.push(other.label.as_str()),
            Some((_, false)) => above.push(other.label.as_str()),
            None => equal.push(other.label.as_str()),
        }
    }
    let sides = [("below it", below), ("above it", above), ("level with it", equal)];
    let sides: Vec<String> = (sides.iter().filter(|side| !side.1.is_empty()))
        .map(|(side, labels)| format!("{} {side}", labels.join(", ")))
        .collect();
    if !sides.is_empty() {
        crossing.push(format!("no crossing in the range tried for {}", sides.join(", nor for ")));
    }
    (!crossing.is_empty()).then(|| format!("Against {}: {}.", base.label, crossing.join("; ")))
}

/// The two dots at each x at which both have a value.
fn shared_points<'a>(one: &'a Series, other: &'a Series) -> Vec<(&'a Dot, &'a Dot)> {
    let measured = |series: &'a Series| series.dots.iter().filter(|dot| dot.y.is_some());
    measured(one).filter_map(|dot| Some((dot, measured(other).find(|o| o.x == dot.x)?))).collect()
}

/// Whether `one` is below `other`; `None` if they are level, so that noise makes no crossing.
fn is_below(one: &Dot, other: &Dot) -> Option<bool> {
    let clearly_below = |low: &Dot, high: &Dot| {
        low.y.zip(high.y).is_some_and(|(low, high)| low * LEVEL_WITHIN < high)
            && low.spread.zip(high.spread).is_none_or(|(low, high)| low.1 < high.0)
    };
    let below = clearly_below(one, other);
    (below || clearly_below(other, one)).then_some(below)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::chart::Palette;

    #[test]
    fn names_the_crossing_and_its_absence() {
        let series = |(label, ys): (&str, [f64; 3])| Series {
            label: label.to_owned(),
            style: Palette::new([label]).style(label),
            dots: [8.0, 16.0, 32.0].into_iter().zip(ys).map(|(x, y)| Dot::plain(x, y)).collect(),
        };
        let all = [
            ("flat", [3.0; 3]),
            ("hierarchical", [1.0, 2.0, 4.0]),
            ("slow", [9.0; 3]),
            ("twin", [1.05, 1.9, 4.1]),
        ];
        assert_eq!(
            describe(&all.map(series), "n").unwrap(),
            "Against hierarchical: flat falls below it between n = 16 and 32; \
             no crossing in the range tried for slow above it, nor for twin level with it."
        );
    }
}

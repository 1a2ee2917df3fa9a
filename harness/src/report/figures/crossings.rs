//! Says where curves cross the baseline's.

use super::series;
use crate::report::chart::{Dot, Series};
use crate::report::roster::Roster;
use crate::report::view::Line;
use crate::text::notation::parameter;
use rounders::registry::Family;
use std::collections::BTreeMap;

/// Two values are level if one is within this factor of the other, or their seeds overlap.
const LEVEL_WITHIN: f64 = 1.1;

/// Compares each series with `base`. All pairs would be too many to read.
pub(super) fn describe(series: &[Series], base: &Series, axis: &str) -> String {
    let turns = |other: &Series| {
        let side =
            |own: &Dot| Some((own.x, is_below(own, base.dots.iter().find(|dot| dot.x == own.x)?)?));
        let apart: Vec<(f64, bool)> = other.dots.iter().filter_map(side).collect();
        let turn = |pair: &[(f64, bool)]| {
            let way = if pair[1].1 { "falls below" } else { "rises above" };
            format!(
                "{way} it between {axis} = {} and {}",
                parameter(pair[0].0),
                parameter(pair[1].0)
            )
        };
        let turns: Vec<String> =
            apart.windows(2).filter(|pair| pair[0].1 != pair[1].1).map(turn).collect();
        (!turns.is_empty()).then(|| format!("{} {}", other.label, turns.join(" and ")))
    };
    match series.iter().filter_map(turns).collect::<Vec<_>>().join("; ") {
        _ if series.len() < 2 || base.dots.len() < 2 => String::new(),
        none if none.is_empty() => {
            format!("No curve crosses that of {} in the range tried.", base.label)
        }
        some => format!("Against {}: {some}.", base.label),
    }
}

/// For each algorithm, the first place along `line` from which, to its end, one of the paper's is
/// clearly below it in `column`.
pub(in crate::report) fn overtakings(
    line: &Line,
    column: &str,
    roster: &Roster,
) -> BTreeMap<String, f64> {
    let all = series::along(line, column, roster);
    let papers = all.iter().filter(|series| roster.family(&series.label) == Family::Paper);
    let papers = Vec::from_iter(papers.flat_map(|series| &series.dots));
    let is_beaten = |theirs: &&Dot| {
        papers.iter().any(|own| own.x == theirs.x && is_below(own, theirs) == Some(true))
    };
    let overtaking = |rival: &Series| {
        Some((rival.label.clone(), rival.dots.iter().rev().take_while(is_beaten).last()?.x))
    };
    all.iter().filter_map(overtaking).collect()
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
    use crate::report::chart::{Mark, Style};

    #[test]
    fn names_the_crossing_and_its_absence() {
        let dot = |(x, y)| Dot { x, y: Some(y), spread: None, mark: Mark::Plain };
        let series = |(label, ys): (&str, [f64; 3])| Series {
            label: label.to_owned(),
            style: Style { colour: [0; 3], marker: 0 },
            dots: [8.0, 16.0, 32.0].into_iter().zip(ys).map(dot).collect(),
            twins: Vec::new(),
        };
        let all =
            [("base", [1.0, 2.0, 4.0]), ("twin", [1.05, 1.9, 4.1]), ("flat", [3.0; 3])].map(series);
        assert_eq!(
            describe(&all, &all[0], "n"),
            "Against base: flat falls below it between n = 16 and 32."
        );
        assert_eq!(
            describe(&all[..2], &all[0], "n"),
            "No curve crosses that of base in the range tried."
        );
    }
}

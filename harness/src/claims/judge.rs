//! Picks the cells that a claim speaks of, and checks them one by one or hands them to a fit.

use super::growth;
use super::judgement::{Finding, Judgement, Standing};
use crate::model::axis::{Axis, by_algorithm, extent, span};
use crate::model::{Bound, Claim, Record, Results, Side, Status, Test, Verdict};
use crate::text::formula::Formula;
use crate::text::notation::{self, counted, number};
use std::collections::BTreeSet;

/// Room for rounding where a metric meets its bound exactly.
const ROUNDING: f64 = 1e-9;

/// Every claim of the scenario, for each algorithm that it covers.
pub(crate) fn judge(results: &Results) -> Vec<Judgement> {
    results.manifest.claims.iter().flat_map(|claim| judge_claim(claim, results)).collect()
}

fn judge_claim(claim: &Claim, results: &Results) -> Vec<Judgement> {
    let missing = results.manifest.cells.saturating_sub(results.records.len());
    let covered = claim.scope.cells(&results.records);
    let mistake = unknown_column(claim, results).filter(|_| missing == 0);
    let standing = match (&mistake, missing) {
        (Some(_), _) => Standing::Mistaken,
        (None, 0) => Standing::Final,
        (None, _) => Standing::Provisional,
    };
    let judgement = |cells: Vec<&Record>| {
        let mut finding = match &mistake {
            Some(why) => Finding::new(Verdict::Inconclusive, why.clone()),
            None => examine(claim, &cells, results),
        };
        if missing > 0 {
            finding.doubt(&format!("The scenario still lacks {}.", counted(missing, "cell")));
        }
        let (scenario, algorithm) = (results.manifest.name.clone(), cells[0].algorithm.clone());
        Judgement { scenario, claim: claim.clone(), algorithm, finding, standing }
    };
    by_algorithm(&covered).into_iter().map(judgement).collect()
}

/// Says which column the claim names in vain, if any. Where every cell failed, none can tell.
fn unknown_column(claim: &Claim, results: &Results) -> Option<String> {
    results.records.iter().find(|cell| cell.status == Status::Ok)?;
    let stored = results.records.iter().flat_map(|c| c.counts.keys().chain(c.timings.keys()));
    let known: BTreeSet<&str> =
        stored.map(String::as_str).chain(Axis::ALL.map(Axis::column)).collect();
    let mut names = claim.formulas().into_iter().flat_map(Formula::variables);
    let name = names.find(|name| !known.contains(name.as_str()))?;
    let nearest = known.iter().min_by_key(|column| strsim::damerau_levenshtein(column, name))?;
    Some(format!("No cell has a column `{name}`; the nearest is `{nearest}`."))
}

fn examine(claim: &Claim, cells: &[&Record], results: &Results) -> Finding {
    let (admitted, excluded): (Vec<&Record>, Vec<&Record>) =
        cells.iter().partition(|cell| claim.scope.admits(cell));
    let conditions: Vec<_> = claim.scope.conditions.iter().map(ToString::to_string).collect();
    let conditions = conditions.join(" and ");
    if admitted.is_empty() {
        return Finding::new(Verdict::Inconclusive, format!("No cell meets {conditions}."));
    }
    let mut finding = match &claim.test {
        Test::Guarantee => guarantee(&admitted),
        Test::Explicit(bound) => bounded(bound, &admitted, |cells| explicit(bound, cells)),
        Test::Growth { bound, axis, tolerance, time } => bounded(bound, &admitted, |cells| {
            let question = growth::Question { bound, axis, tolerance: *tolerance, time };
            question.answer(cells, &results.manifest)
        }),
    };
    if !excluded.is_empty() {
        let count = counted(excluded.len(), "cell");
        finding.why += &format!(" Left out for not meeting {conditions}: {count}.");
    }
    finding
}

fn guarantee(cells: &[&Record]) -> Finding {
    let (held, broken) = (
        cells.iter().filter(|cell| cell.status == Status::Ok).count(),
        cells.iter().filter(|cell| cell.status.breaks_guarantee()).count(),
    );
    let least = span(cells.iter().filter_map(|cell| cell.figure("min_ratio")));
    let least = least.map(|(least, _)| format!("; the least ratio was {}", number(least)));
    let (verdict, what, count) = match broken {
        0 => (Verdict::Consistent, "held after every update", held),
        _ => (Verdict::Violated, "broke", broken),
    };
    let (all, least) = (counted(cells.len(), "cell"), least.unwrap_or_default());
    let why = format!("The guarantee {what} in {count} of {all}{least}.");
    let range = extent(cells, &Axis::ALL);
    let mut finding = Finding { cells: held + broken, range, ..Finding::new(verdict, why) };
    if held + broken < cells.len() {
        finding.doubt("The others ended early.");
    }
    finding
}

/// Runs `check` on the cells that can be compared with `bound`, and accounts for the others.
fn bounded(bound: &Bound, cells: &[&Record], check: impl Fn(&[&Record]) -> Finding) -> Finding {
    let (ok, failed): (Vec<&Record>, Vec<&Record>) =
        cells.iter().partition(|cell| cell.status == Status::Ok);
    let usable: Vec<&Record> = ok.iter().copied().filter(|c| bound.sides(c).is_some()).collect();
    let mut finding = match usable.len() {
        0 => Finding::new(Verdict::Inconclusive, "No cell can be judged.".to_owned()),
        _ => check(&usable),
    };
    if usable.len() < ok.len() {
        let (metric, limit, count) = (&bound.metric, &bound.limit, ok.len() - usable.len());
        finding
            .doubt(&format!("`{metric}` or `{limit}` has no value in {}.", counted(count, "cell")));
    }
    // The cells that run out of time are just those that would have broken a ceiling.
    if !failed.is_empty() {
        finding.doubt(&format!("{} failed.", counted(failed.len(), "cell")));
    }
    let unsettled = usable.iter().filter(|cell| cell.figure("settled") == Some(0.0)).count();
    if unsettled > 0 && bound.metric.variables().iter().any(|name| name.ends_with("_per_update")) {
        finding.why += &format!(" The mean had not settled in {}.", counted(unsettled, "cell"));
    }
    finding
}

fn explicit(bound: &Bound, cells: &[&Record]) -> Finding {
    let breaks = |(metric, limit): (f64, f64)| match bound.side {
        Side::Upper => metric > limit + ROUNDING * limit.abs(),
        Side::Lower => metric < limit - ROUNDING * limit.abs(),
    };
    let broken: Vec<&Record> =
        cells.iter().copied().filter(|cell| bound.sides(cell).is_some_and(breaks)).collect();
    let all = counted(cells.len(), "cell");
    let (verdict, mut why) = match broken.len() {
        0 => (Verdict::Consistent, format!("The bound holds in {} of {all}", cells.len())),
        count => {
            let place = extent(&broken, &Axis::ALL);
            (Verdict::Violated, format!("The bound fails in {count} of {all} ({place})"))
        }
    };
    if let Some((least, most)) = span(cells.iter().filter_map(|cell| bound.ratio(cell))) {
        let (metric, ratios) =
            (notation::formula(&bound.metric), crate::model::axis::from_to(least, most, number));
        why += &format!("; {metric} is {ratios} times the bound");
    }
    let (range, constant) = (extent(cells, &Axis::ALL), bound.constant(cells));
    Finding { cells: cells.len(), range, constant, ..Finding::new(verdict, why + ".") }
}

impl Finding {
    /// Adds a reason why the cells may not tell the whole story. A violation stands regardless.
    pub(super) fn doubt(&mut self, sentence: &str) {
        self.why += &format!(" {sentence}");
        if self.verdict == Verdict::Consistent {
            self.verdict = Verdict::Inconclusive;
        }
    }
}

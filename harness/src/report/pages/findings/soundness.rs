//! Findings on trust: whether the bounds and guarantees held, and what is missing or unexpected.

use super::finding::Finding;
use crate::claims::{Outcome, Part, Statement};
use crate::model::columns::UPDATES;
use crate::model::doubt::doubts;
use crate::model::{Record, Status, Test};
use crate::report::pages::study::Study;
use crate::report::tables::is_main_result;
use crate::text::notation::{counted, number, whole};
use maud::{Markup, html};

/// The most statements that a sentence names.
const MOST_NAMED: usize = 3;

pub(super) fn soundness(study: &Study) -> Option<Finding> {
    let cells: Vec<&Record> = study.scenarios.iter().flat_map(|results| &results.records).collect();
    let has_papers = study.statements.iter().any(|statement| statement.part.is_papers());
    let claimed = study.statements.iter().filter(|statement| statement.part != Part::Controls);
    let (rows, others): (Vec<&Statement>, Vec<&Statement>) =
        claimed.partition(|statement| statement.part.is_papers() || !has_papers);
    if rows.is_empty() {
        let answer = match cells.iter().filter(|cell| cell.status != Status::Ok).count() {
            0 => "Every matching was as large as promised".to_owned(),
            failed => format!("{failed} of {} failed", counted(cells.len(), "cell")),
        };
        let grounds = html! { (referee(&cells)) " No bound is claimed." };
        return (!cells.is_empty()).then_some(Finding { answer, grounds });
    }
    let with = |outcome| Vec::from_iter(rows.iter().copied().filter(|row| row.outcome == outcome));
    let (failed, open) = (with(Outcome::Fails), with(Outcome::Undecided));
    let tests = || rows.iter().map(|row| &row.decided_by.claim.test);
    let main =
        Vec::from_iter(study.statements.iter().filter(|statement| is_main_result(statement)));
    let main_holds = !main.is_empty() && main.iter().all(|row| row.outcome.holds());
    let rises = open.iter().any(|row| row.movement.is_some_and(|moved| moved.rose()));
    let answer = match (failed.len(), open.len()) {
        (0, 0) if tests().all(|test| *test == Test::Guarantee) => "The guarantee holds".to_owned(),
        (0, 0) if has_papers => "The paper's bounds hold".to_owned(),
        (0, 0) => "The bounds hold".to_owned(),
        (0, open) if study.is_reproduction && main_holds => {
            format!("The main results hold; {} undecided", counted(open, "other"))
        }
        (0, open) if rises => format!("{open} undecided, with a ratio that rises"),
        (0, open) => format!("No bound fails; {open} undecided"),
        (failed, _) => format!("{failed} of {} failed", counted(rows.len(), "statement")),
    };
    let besides =
        |outcome| Vec::from_iter(others.iter().copied().filter(|row| row.outcome == outcome));
    let (others_failed, others_open) = (besides(Outcome::Fails), besides(Outcome::Undecided));
    let grounds = html! {
        "Of " (counted(rows.len(), "statement")) @if has_papers { " on the paper's algorithms" } ", "
        (rows.len() - failed.len() - open.len()) " held. "
        @if !failed.is_empty() { "Failed: " (named(&failed, study)) ". " }
        @if !open.is_empty() {
            "Undecided" @if rises { ", with a ratio that rises" } ": " (named(&open, study)) ". "
        }
        @if !tests().any(|test| test.axis().is_some()) { "None is about growth. " }
        @if !others_failed.is_empty() { "Failed besides: " (named(&others_failed, study)) ". " }
        @if !others_open.is_empty() { "On other algorithms, " (others_open.len()) " stayed undecided. " }
        (referee(&cells))
    };
    Some(Finding { answer, grounds })
}

fn named(rows: &[&Statement], study: &Study) -> Markup {
    html! {
        @for (index, row) in rows.iter().take(MOST_NAMED).enumerate() {
            @if index > 0 { "; " } a href=(study.address(row.decided_by)) { (row.source) }
            @if row.substitute.is_some() { " (on a substitute)" }
        }
        @if rows.len() > MOST_NAMED { " and " (rows.len() - MOST_NAMED) " more" }
    }
}

fn referee(cells: &[&Record]) -> String {
    let updates: f64 = cells.iter().filter_map(|cell| cell.figure(UPDATES)).sum();
    let updates =
        if updates < 1e6 { whole(updates) } else { format!("{} million", number(updates / 1e6)) };
    let faults = Vec::from_iter(cells.iter().filter(|cell| cell.status != Status::Ok));
    let found = match faults.iter().filter(|cell| !cell.as_expected()).count() {
        0 if faults.is_empty() => " and found no fault".to_owned(),
        0 => " and found only the faults expected".to_owned(),
        surprises => format!("; {} failed that should not have", counted(surprises, "cell")),
    };
    format!("A referee checked {updates} updates{found}.")
}

/// What a reader must know before trusting anything else.
pub(in crate::report::pages) fn warnings(study: &Study) -> Vec<String> {
    let mut warnings = Vec::new();
    for results in study.scenarios {
        let (name, all) = (&results.manifest.name, counted(results.manifest.cells, "cell"));
        let missing = results.manifest.cells.saturating_sub(results.records.len());
        if missing > 0 {
            warnings.push(format!(
                "Missing from {name}: {missing} of {all}. Everything here is provisional."
            ));
        }
        let surprises = results.records.iter().filter(|cell| !cell.as_expected()).count();
        if surprises > 0 {
            warnings.push(format!("Not as {name} expects: {surprises} of {all}."));
        }
    }
    // The first page shows the times of this scenario alone. A sweep's page speaks for its own.
    warnings.extend(doubts(&study.leading.records, |_| true));
    let surprises = study.judgements.iter().filter(|judgement| !judgement.as_expected()).count();
    if surprises > 0 {
        warnings.push(format!("Not as expected: {}.", counted(surprises, "verdict")));
    }
    if study.scenarios.iter().any(|results| results.manifest.build.profile != "release") {
        warnings.push("These times come from a build that is not fully optimized.".to_owned());
    }
    warnings
}

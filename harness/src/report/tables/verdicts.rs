//! The tables with which a report opens.

use super::{Entry, Form, Kind, Table};
use crate::claims::Judgement;
use crate::model::axis::{from_to, group_by, span};
use crate::model::{Side, Test, Verdict};
use crate::text::notation::{self, counted, exponent, number};

/// With more algorithms than this, those of one verdict share a row.
const MOST_SINGLE_ROWS: usize = 4;

/// One claim's judgements, and the anchor of its figure.
pub(in crate::report) struct Judged<'a> {
    pub judgements: Vec<&'a Judgement>,
    pub anchor: String,
}

/// How many verdicts of each kind each source got, controls aside.
pub(in crate::report) fn by_source(claims: &[Judged]) -> Option<Table> {
    let judgements: Vec<&Judgement> = (claims.iter().flat_map(|judged| &judged.judgements))
        .copied()
        .filter(|judgement| !judgement.claim.control)
        .collect();
    let row = |alike: &Vec<&Judgement>| {
        let counts = Verdict::ALL.map(|verdict| {
            let count = alike.iter().filter(|j| j.finding.verdict == verdict).count();
            Entry::number((count > 0).then_some(count as f64), number)
        });
        [Entry::new(statement_of(alike[0]))].into_iter().chain(counts).collect()
    };
    let rows = group_by(&judgements, statement_of).iter().map(row).collect();
    let header: Vec<&str> = ["source"].into_iter().chain(Verdict::ALL.map(Verdict::word)).collect();
    let note = "The next table has each verdict, and the cause of each that is not consistent.";
    Some(Table::new("verdicts-by-source", "At a glance", &header, rows)?.noted(note))
}

/// A source without its item or table: Theorem 1.2 for "Theorem 1.2(3)".
fn statement_of(judgement: &Judgement) -> &str {
    judgement.claim.source.split(['(', ',']).next().unwrap_or_default()
}

/// The table of the controls, or of the other claims.
pub(in crate::report) fn verdicts(claims: &[Judged], controls: bool) -> Option<Table> {
    let chosen = claims.iter().filter(|judged| judged.judgements[0].claim.control == controls);
    let (name, title, note) = if controls {
        (
            "controls",
            "Controls",
            "False on purpose. Each must come out violated, or the check could not fail.",
        )
    } else {
        let note = "An exponent is a slope on log axes, with its 95 % interval. The verdict rests on the \
                    drift, the exponent of metric/bound, which is 0 where the bound is tight. The drift of \
                    time is shown beside it, and c is the hidden constant.";
        ("verdicts", "Claims", note)
    };
    let header = ["statement", "bound", "measured", "verdict", "figure"];
    Some(
        Table::new(name, title, &header, chosen.flat_map(rows).collect())?
            .noted(note)
            .shown_as(Form::Verdicts),
    )
}

fn rows(Judged { judgements, anchor }: &Judged) -> Vec<Vec<Entry>> {
    let claim = &judgements[0].claim;
    let apart = judgements.len() <= MOST_SINGLE_ROWS;
    let groups = group_by(judgements, |j| {
        (apart.then_some(&j.algorithm), j.finding.verdict.word(), j.as_expected())
    });
    let mut rows: Vec<Vec<Entry>> = (groups.iter())
        .map(|alike| {
            vec![
                Entry::default(),
                Entry::default(),
                measured(alike),
                verdict(alike[0]),
                Entry::default(),
            ]
        })
        .collect();
    let heading = match claim.source.as_str() {
        "" if claim.control => "Control",
        "" => &claim.name,
        source => source,
    };
    rows[0][0] = Entry::new(heading).with(&claim.statement);
    let last_in_doubt =
        groups.iter().rposition(|alike| alike[0].finding.verdict != Verdict::Consistent);
    if let Some(row) = last_in_doubt.filter(|_| !claim.control) {
        rows[row][2] = std::mem::take(&mut rows[row][2]).with(&claim.note);
    }
    rows[0][1] =
        claim.scope.conditions.iter().fold(bound(&claim.test), |e, c| e.with(format!("where {c}")));
    rows[0][4] = Entry { link: Some(anchor.clone()), ..Entry::new(&claim.name) };
    rows
}

fn bound(test: &Test) -> Entry {
    let relation = |side| if side == Side::Upper { "≤" } else { "≥" };
    match test {
        Test::Guarantee => Entry::new("the guarantee holds"),
        Test::Explicit(bound) => {
            let [metric, limit] = [&bound.metric, &bound.limit].map(notation::formula);
            Entry::new(format!("{metric} {} {limit}", relation(bound.side))).with("in every cell")
        }
        Test::Growth { bound, axis, .. } => {
            let factor = format!("·{}", notation::factor(&bound.limit));
            let factor = if factor == "·1" { "" } else { &factor };
            Entry::new(format!(
                "{} {} c{factor}",
                notation::formula(&bound.metric),
                relation(bound.side)
            ))
            .with(format!("along {}", notation::formula(axis)))
        }
    }
}

fn measured(alike: &[&Judgement]) -> Entry {
    let findings = || alike.iter().map(|judgement| &judgement.finding);
    let Judgement { claim, finding, .. } = alike[0];
    let names: Vec<&str> = alike.iter().map(|judgement| judgement.algorithm.as_str()).collect();
    let constants = span(findings().filter_map(|finding| finding.constant));
    let constants = constants.map(|(least, most)| from_to(least, most, number)).unwrap_or_default();
    let drifts = span(findings().filter_map(|finding| Some(finding.growth?.excess.value)));
    let cells = counted(findings().map(|finding| finding.cells).sum(), "cell");
    let entry = Entry::new(names.join(", "));
    let entry = match (alike, finding.growth, drifts) {
        ([_], Some(growth), _) => {
            let time =
                growth.time_excess.map(|time| format!("; of time {time}")).unwrap_or_default();
            (entry.with(format!("exponent {}; c = {constants}", growth.metric)))
                .with(format!("drift {}{time}", growth.excess))
        }
        ([_], None, _) => entry.with(&finding.why),
        (_, _, Some((least, most))) => {
            entry.with(format!("drift {}; c = {constants}", from_to(least, most, exponent)))
        }
        _ if matches!(claim.test, Test::Explicit(_)) && !constants.is_empty() => {
            entry.with(format!("at worst {constants} times the bound"))
        }
        _ => entry,
    };
    entry.with(if finding.range.is_empty() { cells } else { format!("{}; {cells}", finding.range) })
}

fn verdict(judgement: &Judgement) -> Entry {
    let Judgement { claim, finding, .. } = judgement;
    let kind = match finding.verdict {
        _ if !judgement.as_expected() => Kind::Bad,
        Verdict::Inconclusive => Kind::Unsure,
        Verdict::Violated if !claim.control => Kind::Bad,
        _ => Kind::Good,
    };
    let entry = Entry::of_kind(kind, finding.verdict.word());
    if judgement.as_expected() {
        entry
    } else {
        entry.with(format!("expected: {}", judgement.expected_words()))
    }
}

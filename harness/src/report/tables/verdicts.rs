//! Statements and claims, with what the measurements say of them.

use super::table::{Entry, Form, Kind, Table};
use crate::claims::{Judgement, Outcome, Part, Statement};
use crate::model::axis::group_by;
use crate::model::{Side, Test, Verdict};
use crate::text::notation;

/// The address of the evidence for a judgement.
pub(in crate::report) type Address<'a> = &'a dyn Fn(&Judgement) -> String;

/// A row for each statement. A brief table leaves the causes, and most laws, to the link.
pub(in crate::report) fn statements(
    rows: &[&Statement],
    is_brief: bool,
    address: Address,
) -> Option<Table> {
    let row = |statement: &Statement| {
        let first = &statement.measured[0];
        let (says, measured) = if is_brief {
            (
                first.judgement.claim.statement.clone(),
                other_axes(statement).fold(Entry::new(&first.law), Entry::with),
            )
        } else {
            let mut laws = statement.measured.iter().map(|it| format!("{} ({})", it.law, it.range));
            let first = Entry::new(laws.next().unwrap_or_default());
            (statement.says.join(" "), laws.fold(first, Entry::with))
        };
        let source = Entry::new(&statement.source).linked(&address(first.judgement));
        let why = match &statement.doubtful_axes[..] {
            _ if !is_brief => statement.why.clone(),
            [] => String::new(),
            axes => format!("along {}; holds along the rest", notation::listed(axes)),
        };
        vec![source, Entry::new(says), measured, outcome(statement).with(why)]
    };
    let parts = rows.chunk_by(|a, b| a.part == b.part);
    let headed = |part: &[&Statement]| {
        let heading = (part.len() < rows.len()).then(|| vec![Entry::new(part[0].part.title())]);
        heading.into_iter().chain(part.iter().map(|statement| row(statement))).collect::<Vec<_>>()
    };
    let header = ["statement", "says", "measured", "outcome"];
    Some(
        Table::new("statements", "Statements", &header, parts.flat_map(headed).collect())?
            .shown_as(Form::Prose),
    )
}

/// The laws of a statement's first metric along its other axes.
fn other_axes(statement: &Statement) -> impl Iterator<Item = String> {
    let laws = statement.measured.iter().filter_map(|it| match &it.judgement.claim.test {
        Test::Growth { bound, axis, .. } => {
            Some((&bound.metric, axis, it.judgement.finding.law.as_ref()))
        }
        _ => None,
    });
    let mut laws: Vec<_> = laws.collect();
    let metric = laws.first().map(|it| it.0);
    laws.retain(|it| Some(it.0) == metric);
    let axes = group_by(&laws, |it| notation::formula(it.1)).into_iter().skip(1);
    axes.filter_map(|it| Some(format!("along {}: {}", notation::formula(it[0].1), it[0].2?)))
}

pub(in crate::report) fn outcome(statement: &Statement) -> Entry {
    let (kind, words) = match (statement.outcome, statement.part == Part::Controls) {
        (Outcome::CannotTell, _) => (Kind::Unsure, statement.outcome.words()),
        (Outcome::Fails, true) => (Kind::Good, "fails, as it must"),
        (Outcome::Fails, _) | (_, true) => (Kind::Bad, statement.outcome.words()),
        _ => (Kind::Good, statement.outcome.words()),
    };
    Entry::of_kind(kind, words).with(if statement.weak { "by slope alone" } else { "" })
}

/// A row for each claim and algorithm.
pub(in crate::report) fn verdicts(judgements: &[Judgement], address: Address) -> Option<Table> {
    let row = |it: &Judgement| {
        let claim = Entry::new(&it.claim.name).linked(&address(it)).with(&it.claim.source);
        let law = it.finding.law.as_ref().map(ToString::to_string).unwrap_or_default();
        vec![
            claim,
            Entry::new(&it.algorithm),
            Entry::new(bound(&it.claim.test)),
            Entry::new(law),
            verdict(it),
        ]
    };
    let header = ["claim", "algorithm", "bound", "law", "verdict"];
    Some(
        Table::new("verdicts", "Every verdict", &header, judgements.iter().map(row).collect())?
            .shown_as(Form::Folded),
    )
}

/// What a test asks, as a formula.
pub(in crate::report) fn bound(test: &Test) -> String {
    let relation = |side| if side == Side::Upper { "≤" } else { "≥" };
    match test {
        Test::Guarantee => "the guarantee holds".to_owned(),
        Test::Explicit(bound) => {
            let [metric, limit] = [&bound.metric, &bound.limit].map(notation::formula);
            format!("{metric} {} {limit}", relation(bound.side))
        }
        Test::Growth { bound, axis, .. } => {
            let [metric, axis] = [&bound.metric, axis].map(notation::formula);
            let factor = format!("·{}", notation::factor(&bound.limit));
            let factor = if factor == "·1" { "" } else { &factor };
            format!("{metric} {} c{factor} along {axis}", relation(bound.side))
        }
    }
}

pub(in crate::report) fn verdict(judgement: &Judgement) -> Entry {
    let Judgement { claim, finding, .. } = judgement;
    let kind = match finding.verdict {
        _ if !judgement.as_expected() => Kind::Bad,
        Verdict::Inconclusive => Kind::Unsure,
        Verdict::Violated if !claim.control => Kind::Bad,
        _ => Kind::Good,
    };
    let expected =
        (!judgement.as_expected()).then(|| format!("expected: {}", judgement.expected_words()));
    let marks = [
        finding.weak.map(|_| "by slope alone"),
        finding.sharp.filter(|&sharp| sharp).map(|_| "sharp"),
        expected.as_deref(),
    ];
    Entry::of_kind(kind, finding.verdict.word())
        .with(Vec::from_iter(marks.into_iter().flatten()).join(", "))
}

//! Rolls the judgements up into one row for each statement.

use super::judgement::Judgement;
use crate::model::axis::group_by;
use crate::model::{Test, Verdict};
use crate::text::notation::{self, counted, number};
use rounders::registry::Family;

/// One statement, with all that was measured of it.
#[derive(Clone, Debug)]
pub(crate) struct Statement<'a> {
    pub part: Part,
    /// Such as `Theorem 1.2(1)`. Outside the paper, a row on growth also names its algorithm.
    pub source: String,
    pub says: Vec<&'a str>,
    pub outcome: Outcome,
    /// What the outcome does not say by itself; may be empty.
    pub why: String,
    /// The axes along which it does not hold, if it holds along others.
    pub doubtful_axes: Vec<String>,
    /// Whether the outcome rests on a slope alone.
    pub weak: bool,
    /// One for each claim. If the statement does not hold, those on the part in doubt come first.
    pub measured: Vec<Measured<'a>>,
    pub judgements: Vec<&'a Judgement>,
}

/// What one claim measured, for the algorithm that came out worst.
#[derive(Clone, Debug)]
pub(crate) struct Measured<'a> {
    pub judgement: &'a Judgement,
    pub law: String,
    pub range: String,
}

/// The kinds of statement that are counted apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Part {
    PaperGrowth,
    Guarantees,
    Explicit,
    OwnRounders,
    /// Earlier work, baselines and entrants.
    OtherAlgorithms,
    Controls,
}

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Outcome {
    /// Of a guarantee or an explicit bound, which has no growth to be tight in.
    Holds,
    Tight,
    Slack,
    CannotTell,
    Fails,
}

impl Part {
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::PaperGrowth => "The paper's growth bounds",
            Self::Guarantees => "Guarantees",
            Self::Explicit => "Explicit bounds",
            Self::OwnRounders => "This project's own rounders",
            Self::OtherAlgorithms => "Other algorithms",
            Self::Controls => "Controls",
        }
    }

    fn of(judgement: &Judgement) -> Self {
        match (judgement.family, &judgement.claim.test) {
            _ if judgement.claim.control => Self::Controls,
            (Family::Paper, Test::Growth { .. }) => Self::PaperGrowth,
            (Family::Paper, Test::Guarantee) => Self::Guarantees,
            (Family::Paper, Test::Explicit(_)) => Self::Explicit,
            (Family::Project, _) => Self::OwnRounders,
            _ => Self::OtherAlgorithms,
        }
    }
}

impl Outcome {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Holds => "holds",
            Self::Tight => "holds and is tight here",
            Self::Slack => "holds with slack",
            Self::CannotTell => "cannot tell",
            Self::Fails => "fails",
        }
    }

    fn of(Judgement { finding, .. }: &Judgement) -> Self {
        match (finding.verdict, finding.sharp, finding.weak.zip(finding.growth)) {
            (Verdict::Violated, ..) => Self::Fails,
            (Verdict::Inconclusive, ..) => Self::CannotTell,
            (_, None, _) => Self::Holds,
            (_, Some(true), None) => Self::Tight,
            (_, Some(false), None) => Self::Slack,
            // A slope within its tolerance may hide a logarithm. One far on the safe side cannot.
            (_, Some(_), Some((weak, growth))) => {
                let (low, high) = (growth.excess.low, growth.excess.high);
                let is_far = low > weak.tolerance() || high < -weak.tolerance();
                if is_far && finding.sharp == Some(false) { Self::Slack } else { Self::CannotTell }
            }
        }
    }
}

/// The rows by part, and within a part in the order of their numbers.
pub(crate) fn roll_up(judgements: &[Judgement]) -> Vec<Statement<'_>> {
    let all: Vec<&Judgement> = judgements.iter().collect();
    let key = |judgement: &Judgement| {
        (Part::of(judgement), heading(judgement), std::mem::discriminant(&judgement.claim.test))
    };
    let mut rows: Vec<Statement> = group_by(&all, key).into_iter().map(statement).collect();
    rows.sort_by_cached_key(|row| (row.part, numbering(&row.source)));
    rows
}

fn heading(judgement: &Judgement) -> String {
    let claim = &judgement.claim;
    let source = claim.source.split(',').next().unwrap_or_default().trim();
    let source = if source.is_empty() || claim.control { &claim.name } else { source };
    match (Part::of(judgement), &claim.test) {
        (Part::OwnRounders | Part::OtherAlgorithms, Test::Growth { .. }) => {
            format!("{source}, {}", judgement.algorithm)
        }
        _ => source.to_owned(),
    }
}

/// Sorts `Lemma 4.8` before `Lemma 4.10`, those before `Lemma C.1`, and the unnumbered last.
fn numbering(source: &str) -> (bool, Vec<Result<u32, String>>) {
    let label = source.split([' ', ',']).find(|word| word.contains('.')).unwrap_or_default();
    let parts = label.split(['.', '(', ')']).filter(|part| !part.is_empty());
    (label.is_empty(), parts.map(|part| part.parse().map_err(|_| part.to_owned())).collect())
}

fn statement(judgements: Vec<&Judgement>) -> Statement<'_> {
    // A worst-case bound is tight along an axis if any input makes it so.
    let questions = group_by(&judgements, |judgement| match &judgement.claim.test {
        Test::Growth { bound, axis, .. } => {
            Some((notation::formula(&bound.metric), notation::formula(axis)))
        }
        _ => None,
    });
    let answers = questions.iter().map(|alike| deciding(alike));
    let worst = answers.min_by_key(|&j| std::cmp::Reverse(Outcome::of(j))).unwrap_or(judgements[0]);
    let outcome = Outcome::of(worst);
    let weak = judgements.iter().find(|judgement| judgement.finding.weak.is_some());
    let weak = if outcome >= Outcome::CannotTell { worst } else { weak.unwrap_or(&worst) };
    let mut claims = group_by(&judgements, |j| (&j.scenario, &j.claim.name));
    if outcome >= Outcome::CannotTell {
        claims.sort_by_key(|alike| alike[0].claim.statement != worst.claim.statement);
    }
    let says = judgements.iter().map(|judgement| judgement.claim.statement.as_str());
    let says: Vec<&str> = says.filter(|text| !text.is_empty()).collect();
    Statement {
        part: Part::of(worst),
        source: heading(worst),
        says: group_by(&says, |text| text).into_iter().map(|same| same[0]).collect(),
        outcome,
        why: why(outcome, worst, weak),
        doubtful_axes: doubtful_axes(&judgements),
        weak: weak.finding.weak.is_some(),
        measured: claims.iter().map(|alike| measured(alike)).collect(),
        judgements,
    }
}

fn doubtful_axes(judgements: &[&Judgement]) -> Vec<String> {
    let axis = |judgement: &Judgement| match &judgement.claim.test {
        Test::Growth { axis, .. } => notation::formula(axis),
        _ => String::new(),
    };
    let (doubtful, held): (Vec<_>, Vec<_>) = group_by(judgements, axis)
        .into_iter()
        .partition(|alike| Outcome::of(deciding(alike)) >= Outcome::CannotTell);
    if held.is_empty() {
        return Vec::new();
    }
    doubtful.iter().map(|alike| axis(alike[0])).collect()
}

/// The worst judgement; but among those that hold, the one that comes closest to its bound.
fn deciding<'a>(judgements: &[&'a Judgement]) -> &'a Judgement {
    let rank = |judgement: &Judgement| {
        let outcome = Outcome::of(judgement);
        let sign = judgement.claim.test.bound().map_or(0.0, |bound| bound.side.sign());
        let closeness = judgement.finding.constant.map(|constant| sign * constant);
        (outcome.max(Outcome::Slack), outcome == Outcome::Tight, closeness)
    };
    let worse = |a: &'a Judgement, b: &'a Judgement| if rank(b) > rank(a) { b } else { a };
    judgements.iter().copied().fold(judgements[0], worse)
}

fn why(outcome: Outcome, worst: &Judgement, weakest: &Judgement) -> String {
    let Judgement { claim, algorithm, finding, .. } = worst;
    let cause = match (outcome, &claim.test) {
        (Outcome::Slack, Test::Growth { bound, axis, .. }) => {
            let [metric, axis] = [&bound.metric, axis].map(notation::formula);
            format!("Along {axis}, {metric} could be one logarithm worse and pass. ")
        }
        (Outcome::CannotTell | Outcome::Fails, _) if finding.verdict != Verdict::Consistent => {
            return format!("{algorithm}: {} {}", finding.why, claim.note).trim_end().to_owned();
        }
        _ => String::new(),
    };
    let weak = weakest.finding.weak.map(|weak| {
        format!(
            "`{}` passes by its slope, which cannot tell a logarithm: {weak}.",
            weakest.claim.name
        )
    });
    (cause + &weak.unwrap_or_default()).trim_end().to_owned()
}

fn measured<'a>(judgements: &[&'a Judgement]) -> Measured<'a> {
    let judgement = deciding(judgements);
    let Judgement { claim, finding, .. } = judgement;
    let cells = counted(judgements.iter().map(|each| each.finding.cells).sum(), "cell");
    let law = match (&claim.test, &finding.law, finding.constant) {
        (Test::Guarantee, ..) if finding.verdict == Verdict::Violated => "broke".to_owned(),
        (Test::Guarantee, ..) => format!("held in {cells}"),
        (Test::Explicit(_), _, Some(ratio)) => {
            format!("at worst {} times the bound", number(ratio))
        }
        (Test::Explicit(_), ..) => format!("checked in {cells}"),
        (Test::Growth { bound, .. }, Some(law), _) => {
            let relation = if law.fits { " = " } else { " " };
            format!("{}{relation}{law}", notation::formula(&bound.metric))
        }
        (Test::Growth { .. }, None, _) => "no law".to_owned(),
    };
    Measured { judgement, law, range: finding.range.clone() }
}

//! What a scenario asserts about its results.

use crate::formula::Formula;
use crate::store::Record;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt;

/// One statement, judged once for each algorithm that it covers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Claim {
    pub name: String,
    /// Where the statement comes from, such as "Theorem 3.7".
    pub source: String,
    pub statement: String,
    /// The author's account of the outcome, shown beside the verdict.
    pub note: String,
    /// Whether it is false on purpose, to show that the check can fail.
    pub control: bool,
    pub scope: Scope,
    pub test: Test,
    /// The verdicts that count as expected.
    pub expected: Vec<Verdict>,
    /// Replaces `expected` for single algorithms.
    pub expected_of: BTreeMap<String, Vec<Verdict>>,
}

/// The cells that a claim speaks of. An empty list excludes nothing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Scope {
    pub sweeps: Vec<String>,
    pub adversaries: Vec<String>,
    pub algorithms: Vec<String>,
    pub conditions: Vec<Condition>,
}

/// How a claim is checked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Test {
    /// The referee found no fault in any cell.
    Guarantee,
    /// The bound holds in every cell, constant and all.
    Explicit(Bound),
    /// metric/bound does not drift the wrong way faster than axis^tolerance.
    Growth { bound: Bound, axis: Formula, tolerance: f64, time: Option<Formula> },
}

/// `metric ≤ limit`, or `metric ≥ limit`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Bound {
    pub metric: Formula,
    pub side: Side,
    pub limit: Formula,
}

/// Whether a bound is a ceiling or a floor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Side {
    Upper,
    Lower,
}

/// What the measurements say of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Verdict {
    Consistent,
    Violated,
    Inconclusive,
}

impl Verdict {
    pub(crate) const ALL: [Self; 3] = [Self::Consistent, Self::Violated, Self::Inconclusive];

    /// The word in scenarios and in verdicts.csv.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Consistent => "consistent",
            Self::Violated => "violated",
            Self::Inconclusive => "inconclusive",
        }
    }
}

/// A comparison of two formulas, such as `in_regime = 1`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Condition {
    left: Formula,
    /// An index into [`RELATIONS`].
    relation: usize,
    right: Formula,
}

type Relation = (&'static str, fn(&f64, &f64) -> bool);

/// A symbol comes before those that it contains.
const RELATIONS: [Relation; 9] = [
    ("<=", f64::le),
    (">=", f64::ge),
    ("!=", f64::ne),
    ("==", f64::eq),
    ("≤", f64::le),
    ("≥", f64::ge),
    ("=", f64::eq),
    ("<", f64::lt),
    (">", f64::gt),
];

impl Condition {
    /// Reads `text`, or says in a clause what is wrong with it.
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        let (relation, (left, right)) = (RELATIONS.iter().enumerate())
            .find_map(|(index, (symbol, _))| Some((index, text.split_once(symbol)?)))
            .ok_or("a condition compares two formulas with one of = != < <= > >=")?;
        Ok(Self { left: Formula::parse(left)?, relation, right: Formula::parse(right)? })
    }

    /// Whether the cell meets it. A cell that lacks one of its columns does not.
    pub(crate) fn holds(&self, record: &Record) -> bool {
        let [left, right] = self.sides().map(|side| side.eval(&|name| record.figure(name)));
        left.zip(right).is_some_and(|(left, right)| RELATIONS[self.relation].1(&left, &right))
    }

    pub(crate) fn sides(&self) -> [&Formula; 2] {
        [&self.left, &self.right]
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.left, RELATIONS[self.relation].0, self.right)
    }
}

impl TryFrom<String> for Condition {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        Self::parse(&text)
    }
}

impl From<Condition> for String {
    fn from(condition: Condition) -> Self {
        condition.to_string()
    }
}

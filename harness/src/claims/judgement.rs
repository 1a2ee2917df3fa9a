//! The outcome of one claim for one algorithm.

use super::Estimate;
use crate::model::{Claim, Verdict};
use crate::text::names::printable;
use std::fmt;

/// A claim, an algorithm, and what the cells said.
#[derive(Clone, Debug)]
pub(crate) struct Judgement {
    pub scenario: String,
    pub claim: Claim,
    pub algorithm: String,
    pub finding: Finding,
    pub standing: Standing,
}

/// A verdict and the evidence for it.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub verdict: Verdict,
    /// The reason, in full sentences.
    pub why: String,
    /// The number of cells that were judged.
    pub cells: usize,
    /// What those cells span, in words.
    pub range: String,
    /// metric/bound in the cell that comes closest to the bound, or goes furthest past it.
    pub constant: Option<f64>,
    pub growth: Option<Growth>,
}

/// Exponents along a claim's axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Growth {
    /// Of the metric itself.
    pub metric: Estimate,
    /// Of metric/bound. The verdict rests on this one.
    pub excess: Estimate,
    /// Of time/bound.
    pub time_excess: Option<Estimate>,
}

/// Whether a verdict can be held against the scenario's expectation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Final,
    /// Some of the scenario's cells have not been run yet.
    Provisional,
    /// The claim names a column that does not exist.
    Mistaken,
}

impl Finding {
    pub(super) fn new(verdict: Verdict, why: String) -> Self {
        Self { verdict, why, cells: 0, range: String::new(), constant: None, growth: None }
    }
}

impl Judgement {
    /// The verdicts that the scenario accepts.
    pub(crate) fn expected(&self) -> &[Verdict] {
        self.claim.expected_of.get(&self.algorithm).unwrap_or(&self.claim.expected)
    }

    /// The same in words: `consistent or inconclusive`.
    pub(crate) fn expected_words(&self) -> String {
        self.expected().iter().map(|verdict| verdict.word()).collect::<Vec<_>>().join(" or ")
    }

    /// False if the claim came out otherwise than its scenario expects. One that still waits for
    /// cells, as in a single shard, has not come out at all.
    pub(crate) fn as_expected(&self) -> bool {
        match self.standing {
            Standing::Final => self.expected().contains(&self.finding.verdict),
            Standing::Provisional => true,
            Standing::Mistaken => false,
        }
    }
}

impl fmt::Display for Judgement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { claim, algorithm, finding, .. } = self;
        let role = if claim.control { " (control)" } else { "" };
        let verdict = finding.verdict.word();
        let mut line = format!("{verdict:<12}  {}{role}, {algorithm}: {}", claim.name, finding.why);
        if !self.as_expected() {
            line += &format!(" NOT AS EXPECTED ({}).", self.expected_words());
        }
        f.write_str(&printable(&line))
    }
}

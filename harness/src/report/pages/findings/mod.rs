//! The few sentences with which a report opens, made from its results.

mod costs;
mod finding;
mod soundness;

pub(super) use soundness::warnings;

use super::study::Study;
use costs::Case;
use finding::Finding;

/// Who is cheapest, on easy inputs and at worst; where that turns; and whether the bounds held.
pub(super) fn findings(study: &Study) -> Vec<Finding> {
    let findings = [
        costs::cheapest(study, Case::Easy),
        costs::cheapest(study, Case::Worst),
        costs::crossings(study).or_else(|| costs::growth(study)),
        soundness::soundness(study),
    ];
    findings.into_iter().flatten().collect()
}

//! Verdicts on results whose laws are known.

use super::*;
use crate::model::Side::{self, Lower, Upper};
use crate::model::Verdict::{self, Consistent, Inconclusive, Violated};
use crate::model::{Claim, Condition, Test};
use crate::model::{Record, Results, Status};
use crate::synthetic::{self, claim};

fn law(work: impl Fn(&Record) -> f64) -> Results {
    synthetic::results(&["a"], &[1024], work)
}

fn judged(mut results: Results, claim: Claim) -> Judgement {
    results.manifest.claims = vec![claim];
    judge(&results).remove(0)
}

fn along_epsilon(side: Side, limit: &str) -> Claim {
    claim(side, limit, Some("1/epsilon"))
}

#[test]
fn growth_is_held_against_ceilings_and_floors() {
    let quadratic = || law(|cell| 3.0 / cell.epsilon.powi(2));
    let verdicts = [Upper, Lower].map(|side| {
        ["ε^-1", "ε^-2", "ε^-3"]
            .map(|limit| judged(quadratic(), along_epsilon(side, limit)).finding.verdict)
    });
    assert_eq!(verdicts, [[Violated, Consistent, Consistent], [Consistent, Consistent, Violated]]);

    let finding = judged(quadratic(), along_epsilon(Upper, "1/ε")).finding;
    let growth = finding.growth.unwrap();
    let fits = [growth.metric, growth.excess, growth.time_excess.unwrap()];
    assert_eq!(fits.map(|fit| (fit.value * 1e6).round() / 1e6), [2.0, 1.0, 1.0]);
    assert_eq!((finding.range.as_str(), finding.constant), ("1/ε = 4 to 64", Some(192.0)));
}

#[test]
fn one_bad_curve_is_not_averaged_away() {
    let exponent = |cell: &Record| if cell.n == 64 { -0.5 } else { 0.5 };
    let results =
        synthetic::results(&["a"], &[16, 64, 256], |cell| cell.epsilon.powf(exponent(cell)));
    let finding = judged(results, along_epsilon(Upper, "1")).finding;
    assert_eq!(finding.verdict, Violated);
    assert!(finding.why.contains("worst of 3 curves"), "{}", finding.why);
}

#[test]
fn sweeps_of_one_point_each_make_one_curve() {
    let mut results = law(|cell| 1.0 / cell.epsilon);
    results.records.iter_mut().for_each(|cell| cell.sweep = cell.epsilon.to_string());
    assert_eq!(judged(results, along_epsilon(Upper, "1")).finding.verdict, Violated);
}

#[test]
fn an_explicit_bound_fails_by_one_cell_and_holds_at_equality() {
    let mut results = law(|cell| 0.1 * 3.0 / cell.epsilon);
    for side in [Upper, Lower] {
        assert_eq!(judged(results.clone(), claim(side, "0.3/ε", None)).finding.verdict, Consistent);
    }
    results.records[3].counts.insert("work_per_update".to_owned(), 2.5);
    let finding = judged(results, claim(Upper, "0.3/ε", None)).finding;
    assert_eq!(finding.verdict, Violated);
    assert!(finding.why.contains("1 of 10 cells (ε = 1/8,"), "{}", finding.why);
}

#[test]
fn conditions_choose_the_cells() {
    let results = law(|cell| (0.0625 / cell.epsilon).max(1.0).powi(3));
    let verdict = |condition| {
        let mut claim = along_epsilon(Upper, "1");
        claim.scope.conditions.push(Condition::parse(condition).unwrap());
        judged(results.clone(), claim).finding.verdict
    };
    let conditions = ["epsilon >= 1/16", "epsilon <= 1/16", "epsilon < 1/16", "in_regime = 0"];
    assert_eq!(conditions.map(verdict), [Consistent, Violated, Inconclusive, Inconclusive]);
}

#[test]
fn zero_meets_every_ceiling_and_no_floor() {
    let verdict = |side| judged(law(|_| 0.0), along_epsilon(side, "1/ε")).finding.verdict;
    assert_eq!([Upper, Lower].map(verdict), [Consistent, Violated]);
}

#[test]
fn failed_and_missing_cells_never_leave_a_claim_consistent() {
    let guarantee = Claim { test: Test::Guarantee, ..claim(Upper, "1", None) };
    let verdicts = |status| {
        let mut results = law(|_| 1.0);
        results.records[9].status = status;
        [guarantee.clone(), along_epsilon(Upper, "1")]
            .map(|c| judged(results.clone(), c).finding.verdict)
    };
    assert_eq!(verdicts(Status::Ok), [Consistent, Consistent]);
    assert_eq!(verdicts(Status::TooSmall), [Violated, Inconclusive]);
    assert_eq!(verdicts(Status::TimedOut), [Inconclusive, Inconclusive]);

    let mut shard = law(|_| 1.0);
    shard.records.pop();
    let judgement = judged(shard, guarantee);
    assert_eq!((judgement.finding.verdict, judgement.as_expected()), (Inconclusive, true));
}

#[test]
fn an_unknown_column_is_named_and_never_as_expected() {
    let claim = Claim { expected: Verdict::ALL.into(), ..along_epsilon(Upper, "1/epsilom") };
    let judgement = judged(law(|_| 1.0), claim);
    assert_eq!(judgement.finding.why, "No cell has a column `epsilom`; the nearest is `epsilon`.");
    assert!(!judgement.as_expected());
}

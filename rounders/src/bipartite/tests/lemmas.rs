//! The lemmas of Section 3.2, at every level.

use crate::bipartite::lazy::LazyLevels;
use crate::hierarchy::algorithm2::Hierarchy;
use crate::hierarchy::levels::Levels;
use crate::testing::churn::{Churn, PALETTES};
use crate::{Config, Edge, Matching, Support, Weight};
use std::collections::BTreeMap;

/// The terms of x⁽ⁱ⁾ with the current supp_j(x) for E_j, which is the larger vector.
fn terms(levels: &mut Levels, x: &Support, i: usize) -> Vec<(Edge, u64)> {
    let mut terms = Vec::new();
    levels.read(x, i, |edge, units| terms.push((edge, units)));
    terms
}

fn loads(n: u32, terms: &[(Edge, u64)]) -> Vec<u64> {
    let mut loads = vec![0; n as usize];
    for &(edge, units) in terms {
        edge.ends().into_iter().for_each(|end| loads[end as usize] += units);
    }
    loads
}

fn assert_lemmas_3_8_and_3_10(churn: &Churn, terms: &[(Edge, u64)], i: usize) {
    assert!(terms.iter().all(|(edge, _)| churn.x.contains_key(edge)), "Lemma 3.10 at {i}");
    let feasible = loads(churn.config.n, terms).iter().all(|&load| load <= Weight::UNITS_IN_ONE);
    assert!(feasible || churn.config.left.is_none(), "Lemma 3.8 at {i}");
}

/// Lemmas 3.11 and 3.14. The hierarchy runs at half of the configured ε.
fn assert_close(churn: &Churn, terms: &[(Edge, u64)], missing: u64, i: usize) {
    let (epsilon, norm) = (churn.config.epsilon / 2.0, churn.norm());
    let size = Weight::mass(terms.iter().map(|term| term.1).sum::<u64>() - missing);
    assert!(size >= (1.0 - 2.0 * epsilon) * norm, "Lemma 3.11 at {i}: {size} of {norm}");
    let allowed = 2 * (Weight::UNITS_IN_ONE >> i);
    let beyond = |(a, &b): (u64, &u64)| a.abs_diff(b).saturating_sub(allowed);
    let distance = loads(churn.config.n, terms).into_iter().zip(&churn.loads).map(beyond).sum();
    assert!(Weight::mass(distance) <= epsilon * norm, "Lemma 3.14 at {i}");
}

/// Each level is read from a copy, so that the levels fall as far behind as they do in use.
fn check_algorithm_2(mut churn: Churn) {
    let mut hierarchy = Hierarchy::new(Support::new(&churn.config, &churn.entries()).unwrap(), 0);
    let mut updated_at = BTreeMap::new();
    let mut time = 0;
    for step in 0..600 {
        let update = churn.next(step > 450);
        if hierarchy.x.weight(update.edge) != update.weight {
            time += 1;
            updated_at.insert(update.edge, time);
        }
        hierarchy.update(update).unwrap();
        if step % 13 != 0 {
            continue;
        }
        let mut levels = hierarchy.levels.clone();
        // The part of supp_j(x), j ≤ i, that is not in E_j because it came after level j's rebuild.
        let mut missing = 0;
        for i in 0..=levels.depth() {
            let late = updated_at.iter().filter(|&(_, &at)| at > time - hierarchy.counts[i]);
            let digit = |(&edge, _)| hierarchy.x.weight(edge).units() & Weight::UNITS_IN_ONE >> i;
            missing += late.map(digit).sum::<u64>();
            let terms = terms(&mut levels, &hierarchy.x, i);
            assert_lemmas_3_8_and_3_10(&churn, &terms, i);
            if churn.norm() >= 1.0 {
                assert_close(&churn, &terms, missing, i);
            }
        }
    }
}

#[test]
fn algorithm_2_meets_its_lemmas_at_every_level() {
    for (seed, palette) in (0..).zip(PALETTES) {
        for (n, epsilon) in [(16, 0.2), (600, 0.9)] {
            check_algorithm_2(Churn::new(
                Config::bipartite(n, n / 2, epsilon),
                palette,
                4 * n,
                seed,
            ));
            check_algorithm_2(Churn::new(Config::general(n, epsilon), palette, 4 * n, seed + 1));
        }
    }
}

#[test]
fn lazy_levels_stay_feasible_with_fewer_drops() {
    for (seed, palette) in (0..).zip(PALETTES) {
        let mut churn = Churn::new(Config::bipartite(40, 20, 0.3), palette, 400, seed);
        let mut x = Support::new(&churn.config, &churn.entries()).unwrap();
        let mut lazy = LazyLevels::new(&churn.config);
        lazy.load(&x);
        for step in 0..1500 {
            let update = churn.next(false);
            if let Some(change) = x.set(update).unwrap() {
                lazy.levels.record(&x, update, change);
            }
            if step % 50 == 0 {
                lazy.restore(&x, &mut Matching::new(40), |_| ());
            }
            let i = step % (lazy.levels.depth() + 1);
            assert_lemmas_3_8_and_3_10(&churn, &terms(&mut lazy.levels, &x, i), i);
        }
    }
}

//! Definition 1.1, for every bipartite rounder.

use crate::registry::{self, Algorithm, Power};
use crate::testing::churn::{Churn, PALETTES};
use crate::testing::fixtures::entry;
use crate::testing::refereed::bipartite_rounders;
use crate::{Change, Config, DynamicMatching, Edge, Hierarchical, Matching, Update, Weight, round};
use rand::RngExt;
use std::collections::BTreeSet;

fn assert_rounds(matching: &BTreeSet<Edge>, churn: &Churn, name: &str) {
    let ends: BTreeSet<_> = matching.iter().flat_map(|edge| edge.ends()).collect();
    assert_eq!(ends.len(), 2 * matching.len(), "{name}: a shared vertex");
    assert!(matching.iter().all(|edge| churn.x.contains_key(edge)), "{name}: a stale edge");
    let (size, norm, config) = (matching.len(), churn.norm(), &churn.config);
    assert!(size as f64 >= (1.0 - config.epsilon) * norm, "{name}: {size} of {norm}, {config:?}");
    assert_eq!(size == 0, churn.x.is_empty(), "{name}: empty at {norm}, {config:?}");
}

/// Follows the log of changes, and checks that it leads to M.
fn follow(logged: &mut BTreeSet<Edge>, matching: &Matching) {
    for change in matching.changes() {
        match *change {
            Change::Added(edge) => assert!(logged.insert(edge)),
            Change::Removed(edge) => assert!(logged.remove(&edge)),
        }
    }
    assert!(logged.iter().copied().eq(matching.edges()) && logged.len() == matching.len());
}

/// Churns, drains x to zero and churns again, deleting matched edges where that is fair.
fn play(algorithm: &Algorithm, mut churn: Churn, updates: u32) {
    let mut rounder = (algorithm.init)(&churn.config, &churn.entries()).unwrap();
    let mut logged = BTreeSet::new();
    for step in 0..updates {
        follow(&mut logged, rounder.matching());
        assert_rounds(&logged, &churn, &algorithm.name);
        let attacks = algorithm.withstands > Power::Oblivious && churn.rng.random_ratio(1, 4);
        let update = match logged.first() {
            Some(&edge) if attacks => churn.set(edge, Weight::ZERO),
            _ => churn.next((updates / 3..3 * updates / 4).contains(&step)),
        };
        rounder.update(update).unwrap();
    }
}

#[test]
fn every_rounder_keeps_its_guarantee() {
    let shapes =
        [(2, 1, 0.5), (7, 2, 0.999), (12, 6, 1e-3), (24, 11, 0.25), (90, 45, 0.1), (200, 100, 0.6)];
    for algorithm in bipartite_rounders() {
        for (shape, (n, left, epsilon)) in (0..).zip(shapes) {
            for (index, palette) in (0..).zip(PALETTES) {
                let config = Config::bipartite(n, left, epsilon);
                play(&algorithm, Churn::new(config, palette, 2 * n, 7 * shape + index), 300);
            }
        }
    }
}

/// With little credit the searches and the levels take turns, and the levels lapse in between.
#[test]
fn hybrid_keeps_its_guarantee_on_any_credit() {
    let hybrid = registry::find("hybrid").unwrap();
    for credit in [1e-9, 0.003, 0.01, 0.03] {
        for (seed, palette) in (0..).zip(PALETTES) {
            let config = Config::bipartite(60, 30, 0.04).with_constant("credit", credit);
            play(&hybrid, Churn::new(config, palette, 200, seed), 2000);
        }
    }
}

#[test]
fn an_epsilon_below_every_weight_leaves_no_slack() {
    for algorithm in bipartite_rounders() {
        for (seed, epsilon) in [(0, 1e-15), (1, f64::MIN_POSITIVE)] {
            play(
                &algorithm,
                Churn::new(Config::bipartite(10, 5, epsilon), PALETTES[1], 20, seed),
                60,
            );
        }
    }
}

#[test]
fn a_graph_with_an_empty_side_has_an_empty_matching() {
    for algorithm in bipartite_rounders() {
        for (n, left) in [(0, 0), (3, 0), (3, 3)] {
            let mut rounder = (algorithm.init)(&Config::bipartite(n, left, 0.1), &[]).unwrap();
            assert!(rounder.update(entry(0, 1, 0.5)).is_err());
            assert!(rounder.matching().is_empty());
        }
    }
}

#[test]
fn algorithm_1_rounds_any_fractional_matching() {
    for seed in 0..240 {
        let (side, epsilon) = (1 + seed as u32 % 31, [0.9, 0.3, 0.05, 1e-6][seed / 60]);
        let config = Config::bipartite(2 * side, side, epsilon);
        let churn = Churn::new(config, PALETTES[seed % 6], 12 * side, seed as u64);
        let matching = round(&churn.config, &churn.entries()).unwrap();
        assert_rounds(&matching.into_iter().collect(), &churn, "round");
    }
}

#[test]
fn starting_again_logs_the_difference_and_costs_nothing_in_n() {
    let config = Config::bipartite(100_000, 20, 0.2);
    let mut rounder = Hierarchical::new(&config, &[]).unwrap();
    let mut logged = BTreeSet::new();
    for (seed, palette) in (0..).zip(PALETTES) {
        let churn = Churn::new(config.clone(), palette, 40, 2 * seed + 1);
        let before = rounder.work();
        rounder.reinit(&churn.entries()).unwrap();
        assert!(rounder.work() - before < 20_000);
        follow(&mut logged, rounder.matching());
        assert_rounds(&logged, &churn, "reinit");
    }
    assert!(rounder.reinit(&[Update::insert(Edge::new(0, 20)), entry(0, 21, 0.5)]).is_err());
    assert!(rounder.matching().is_empty());
}

#[test]
fn the_public_algorithms_can_be_handed_to_a_thread() {
    fn on_another_thread(rounder: Result<impl DynamicMatching + Send + 'static, crate::Error>) {
        let mut rounder = rounder.unwrap();
        assert_eq!(std::thread::spawn(move || rounder.matching().len()).join().unwrap(), 1);
    }
    use crate::coarsening::{CoarseRounder, Method};
    use crate::general::{AlmostMaximal, RestrictedRounder};
    let (config, x) = (Config::bipartite(2, 1, 0.25), [entry(0, 1, 1.0)]);
    on_another_thread(Hierarchical::new(&config, &x));
    on_another_thread(crate::Hybrid::new(&config, &x));
    on_another_thread(CoarseRounder::new(&config, &x, Method::SetSampler));
    on_another_thread(RestrictedRounder::new(&config, &x, Some(Method::EulerSplit)));
    on_another_thread(AlmostMaximal::new(&config, &x, Some(Method::RandomSplit)));
    on_another_thread(crate::matchers::Exact::new(&config, &x));
}

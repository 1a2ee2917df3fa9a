//! Inputs on which the text of Sections 4 and 5, taken literally, is wrong or slow. Each has an
//! entry in docs/departures.md.

use crate::coarsening::*;
use crate::structures::weight_classes::WeightClasses;
use crate::testing::fixtures::{complete, entry, weight};
use crate::testing::refereed::Refereed;
use crate::{Config, Edge, StatePart, Support, Update, Weight};

fn error_of(coarsener: &mut Coarsener, delta: f64) -> f64 {
    let output = coarsener.output();
    Comparison::new(coarsener.x(), &output, weight(delta)).unwrap().least_epsilon()
}

#[test]
fn the_budget_follows_a_falling_norm() {
    let (side, whole, epsilon) = (40, 1000, 0.25);
    let config = Config::bipartite(2 * whole, whole, epsilon);
    let first: Vec<Update> = (0..whole).map(|v| entry(v, whole + v, 1.0)).collect();
    let light = (0..side * side).map(|i| entry(i / side, whole + i % side, 1.0 / 128.0));
    let deletions = first.iter().map(|entry| Update::delete(entry.edge));
    let updates: Vec<Update> = deletions.chain(light).collect();
    // The paper's counter gains ε³ a light update, and would not reach ε times the first norm.
    assert!(f64::from(side * side) * epsilon.powi(3) < epsilon * f64::from(whole));
    for method in Method::ALL {
        let mut coarsener = Coarsener::new(&config, &first, method, weight(1.0 / 64.0)).unwrap();
        coarsener.output();
        updates.iter().for_each(|&update| coarsener.update(update).unwrap());
        assert!(error_of(&mut coarsener, 1.0 / 64.0) < epsilon);
        let mut game = Refereed::new(method.name(), &config, &first);
        updates.iter().for_each(|&update| game.update(update));
    }
}

#[test]
fn a_change_of_weight_counts_as_a_deletion_and_an_insertion() {
    let (config, x) = complete(48, 0.5);
    for method in Method::ALL {
        let mut coarsener = Coarsener::new(&config, &x, method, weight(1.0 / 32.0)).unwrap();
        let mut game = Refereed::new(method.name(), &config, &x);
        for new_weight in [1e-4, 1.0 / 48.0, 1e-9].map(weight) {
            for update in x.iter().map(|entry| Update::new(entry.edge, new_weight)) {
                coarsener.update(update).unwrap();
                game.update(update);
            }
            assert!(error_of(&mut coarsener, 1.0 / 32.0) < 0.2);
        }
    }
}

#[test]
fn an_edge_of_weight_exactly_delta_is_heavy() {
    let (config, x) = complete(16, 0.5);
    let delta = weight(1.0 / 16.0);
    for method in Method::ALL {
        assert_eq!(Coarsener::new(&config, &x, method, delta).unwrap().output(), x);
    }
    assert_eq!(bounded(&Support::new(&config, &x).unwrap(), &x, 0.0, delta), x);
}

#[test]
fn the_test_of_a_sample_refuses_the_empty_one() {
    let (config, x) = complete(64, 0.5);
    let (support, delta) = (Support::new(&config, &x).unwrap(), weight(1.0 / 16.0));
    Comparison::new(&support, &[], delta).unwrap().check(100.0 * 0.01).unwrap();
    let mut coarsener = Coarsener::new(&config, &x, Method::SetSampler, delta).unwrap();
    while let Some(edge) = coarsener.upcoming(0) {
        coarsener.update(Update::delete(edge)).unwrap();
    }
    assert!(error_of(&mut coarsener, 1.0 / 16.0) < 0.2);
}

#[test]
fn a_tiny_norm_splits_into_single_edges_of_weight_delta_and_empty_pieces_cost_nothing() {
    let (config, delta) = (Config::bipartite(6, 3, 0.5), weight(1.0 / 64.0));
    let x = [0, 1, 2].map(|v| entry(v, 3 + v, 0.5_f64.powi(38)));
    let support = Support::new(&config, &x).unwrap();
    assert!(Comparison::new(&support, &[entry(0, 3, 24.0 / 64.0)], delta).is_err());
    for split in [Split::euler, Split::random] {
        let split = split(&config, &x.map(|entry| entry.edge), x[0].weight, delta).unwrap();
        assert_eq!(split.pieces().map(<[Edge]>::len).collect::<Vec<_>>(), [1; 3]);
        assert_eq!(split.weight(), delta);
        assert!(split.work() < 20);
    }
}

#[test]
fn a_worn_piece_gives_way_to_the_next_without_a_new_split() {
    let (config, x) = complete(256, 0.5);
    let mut coarsener = Coarsener::new(&config, &x, Method::RandomSplit, weight(0.25)).unwrap();
    let mut used = std::collections::BTreeSet::new();
    coarsener.output();
    let after_split = coarsener.work();
    for _ in 0..8 {
        let piece = coarsener.output();
        assert!(piece.iter().all(|entry| used.insert(entry.edge)), "a piece came back");
        for entry in &piece[..piece.len() / 30] {
            coarsener.update(Update::delete(entry.edge)).unwrap();
        }
    }
    assert!(coarsener.work() - after_split < x.len() as u64 / 2);
}

#[test]
fn isolated_vertices_and_absent_pairs_cost_no_work() {
    for method in Method::ALL {
        let work_with = |n: u32| {
            let (config, x) = complete(80, 0.5);
            let mut game = Refereed::new(method.name(), &Config { n, ..config }, &x);
            (0..2000).for_each(|pick| _ = game.attack(Some(StatePart::PieceInUse), pick));
            assert!(game.counter("snapshots") > 1.0);
            game.rounder.work()
        };
        assert!(work_with(200_000) <= work_with(160) * 11 / 10);
    }
}

#[test]
fn a_bucket_that_empties_is_gone() {
    let mut buckets = WeightClasses::<()>::new(1000, 1.0 / 32.0);
    let weights = || (0..100).map(|id| (id, weight(0.01 / 1.04_f64.powi(id as i32)).units()));
    weights().for_each(|(id, units)| _ = buckets.insert(id, units));
    assert_eq!(buckets.classes.len(), 100);
    weights().filter(|&(id, _)| id != 37).for_each(|(id, units)| _ = buckets.remove(id, units));
    assert_eq!(buckets.classes.iter().map(|class| &class.members).collect::<Vec<_>>(), [&[37]]);
}

#[test]
fn checking_a_sample_of_a_star_does_not_visit_its_leaves() {
    let (leaves, delta) = (20_000, 1.0 / 16.0);
    let x: Vec<Update> = (1..=leaves).map(|v| entry(0, v, 1.0 / f64::from(leaves))).collect();
    let config = Config::bipartite(leaves + 1, 1, 0.5);
    let mut coarsener = Coarsener::new(&config, &x, Method::SetSampler, weight(delta)).unwrap();
    let at_init = coarsener.work();
    for entry in &x[..200] {
        coarsener.update(Update::delete(entry.edge)).unwrap();
        coarsener.output();
    }
    assert!(((coarsener.work() - at_init) / 200) as f64 <= 6.0 / delta);
}

#[test]
fn a_snapshot_costs_its_size_and_a_deletion_changes_three_entries_at_most() {
    let (config, x) = complete(300, 0.5);
    for method in Method::ALL {
        let support = Support::new(&config, &x).unwrap();
        let mut stage = Stage::new(support, Some(method), 1.0 / 32.0, 0.125).unwrap();
        stage.retake();
        for entry in &x[..300] {
            stage.update(Update::delete(entry.edge)).unwrap();
            assert!(stage.changes().len() <= 3);
        }
        let before = stage.work();
        stage.retake();
        assert!(stage.work() - before <= 8 * stage.len() as u64);
        assert!(stage.work() - before < x.len() as u64);
    }
}

#[test]
fn the_errors_of_buckets_add_up_at_a_hub_and_the_snapshot_trims_them() {
    let (delta, slack) = (1.0 / 64.0, 0.0625);
    let x: Vec<Update> = (1..=60).map(|v| entry(0, v, 1e-3 / 1.04_f64.powi(v as i32))).collect();
    let config = Config::bipartite(61, 1, 0.25);
    let load = |entries: Vec<Update>| Weight::mass(entries.iter().map(|e| e.weight.units()).sum());
    let mut coarsener = Coarsener::new(&config, &x, Method::EulerSplit, weight(delta)).unwrap();
    assert!(load(coarsener.output()) > load(x.clone()) + 60.0 * delta / 2.0);
    let support = Support::new(&config, &x).unwrap();
    let mut stage = Stage::new(support, Some(Method::EulerSplit), delta, slack).unwrap();
    stage.retake();
    assert!(load(stage.entries().collect()) <= load(x) + slack);
}

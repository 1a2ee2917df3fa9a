use crate::coarsening::*;
use crate::testing::fixtures::{complete, entry, weight};
use crate::testing::graph_oracle::{random_edge, random_edges, rng};
use crate::testing::refereed::{Refereed, play_random_weights};
use crate::{Config, Edge, Error, StatePart, Support, Update, Weight};
use rand::RngExt;
use rand::seq::IndexedRandom;

fn uniform(edges: &[Edge], weight: Weight) -> Vec<Update> {
    edges.iter().map(|&edge| Update::new(edge, weight)).collect()
}

/// A random uniform fractional matching, in a general graph for odd seeds.
fn random_uniform(seed: u64) -> (Support, Vec<Edge>, Weight) {
    let mut rng = rng(seed);
    let n = rng.random_range(20..200);
    let left = seed.is_multiple_of(2).then_some(n / 2);
    let draws = rng.random_range(1..40 * n as usize);
    let edges = random_edges(&mut rng, n, left, draws);
    let degree = |v| edges.iter().filter(|edge| edge.ends().contains(&v)).count();
    let lambda = weight(1.0 / (0..n).map(degree).fold(40, usize::max) as f64);
    let config = Config { left, ..Config::general(n, 0.25).with_seed(seed) };
    (Support::new(&config, &uniform(&edges, lambda)).unwrap(), edges, lambda)
}

fn assert_partition(split: &Split, edges: &[Edge]) {
    let (mut all, mut edges) = (split.pieces().collect::<Vec<_>>().concat(), edges.to_vec());
    all.sort_unstable();
    edges.sort_unstable();
    assert_eq!(all, edges);
    assert!(split.pieces().all(|piece| !piece.is_empty()));
}

#[test]
fn the_checker_names_each_property_that_fails() {
    let x = [entry(0, 1, 0.1), entry(0, 2, 0.1), entry(3, 4, 0.1), entry(5, 6, 0.5)];
    let x = Support::new(&Config::general(8, 0.5), &x).unwrap();
    let verdict = |light: &[Update], epsilon: f64| {
        let coarse = [light, &[entry(5, 6, 0.5)]].concat();
        let checked =
            Comparison::new(&x, &coarse, weight(0.25)).and_then(|c| c.check_bounded(epsilon));
        checked.map_or_else(|violation| violation.to_string()[..2].to_owned(), |()| "ok".to_owned())
    };
    assert_eq!(verdict(&[entry(0, 1, 0.25)], 0.2), "ok");
    assert_eq!(verdict(&[entry(0, 7, 0.25)], 0.2), "C0");
    assert_eq!(verdict(&[entry(0, 1, 0.25); 2], 0.2), "C0");
    assert_eq!(verdict(&[], 0.1), "C1");
    assert_eq!(verdict(&[entry(3, 4, 0.3)], 0.05), "C2");
    assert_eq!(verdict(&[entry(0, 1, 0.5)], 0.2), "C3");
    assert_eq!(verdict(&[entry(0, 1, 0.2)], 0.2), "C3");
    assert_eq!(verdict(&[entry(0, 1, 0.25)], 0.12), "C4");
    let without_heavy = Comparison::new(&x, &[], weight(0.25));
    assert!(matches!(without_heavy, Err(Violation::EdgeValue { .. })));
    let least = Comparison::new(&x, &[entry(5, 6, 0.5)], weight(0.25)).unwrap().least_epsilon();
    assert!((least - 0.3 / 1.8).abs() < 1e-6);
}

#[test]
fn every_piece_of_the_deterministic_split_is_within_four_delta() {
    for seed in 0..40 {
        let (x, edges, lambda) = random_uniform(seed);
        let delta = weight(0.03 * (1 + seed % 3) as f64);
        let split = Split::euler(x.config(), &edges, lambda, delta).unwrap();
        assert_partition(&split, &edges);
        for piece in split.pieces() {
            let comparison = Comparison::new(&x, &uniform(piece, split.weight()), delta).unwrap();
            comparison.check_bounded(4.0 * delta.to_f64()).unwrap();
        }
    }
}

#[test]
fn every_piece_of_the_random_split_is_within_its_deviation() {
    for seed in 0..40 {
        let ((x, edges, lambda), delta) = (random_uniform(seed), weight(0.03));
        let split = Split::random(x.config(), &edges, lambda, delta).unwrap();
        assert_partition(&split, &edges);
        for piece in split.pieces() {
            let comparison = Comparison::new(&x, &uniform(piece, split.weight()), delta).unwrap();
            // A load's variance is below the piece weight.
            comparison.check(split.weight().to_f64().sqrt()).unwrap();
        }
    }
}

#[test]
fn bounding_a_coarsening_at_most_triples_its_error() {
    let mut trimmed = 0;
    for seed in 0..40 {
        let ((x, edges, lambda), delta) = (random_uniform(seed), weight(0.026));
        let split = Split::random(x.config(), &edges, lambda, delta).unwrap();
        let coarse = uniform(split.pieces().next().unwrap(), split.weight());
        let epsilon = Comparison::new(&x, &coarse, delta).unwrap().least_epsilon();
        let result = bounded(&x, &coarse, epsilon, delta);
        let comparison = Comparison::new(&x, &result, delta).unwrap();
        comparison.check_bounded(3.0 * (epsilon + delta.to_f64())).unwrap();
        trimmed += coarse.len() - result.len();
    }
    assert!(trimmed > 0);
}

/// Lemma 4.14, with the updates aimed at the coarsening.
#[test]
fn a_coarsening_survives_a_few_updates() {
    for seed in 0..40 {
        let ((mut x, edges, lambda), delta) = (random_uniform(seed), weight(0.03));
        let split = Split::euler(x.config(), &edges, lambda, delta).unwrap();
        let mut coarse = uniform(split.pieces().next().unwrap(), split.weight());
        let gamma = Comparison::new(&x, &coarse, delta).unwrap().least_epsilon();
        let epsilon = 0.005;
        for _ in 0..(Weight::mass(x.norm()) * epsilon / delta.to_f64()) as usize {
            x.set(Update::delete(coarse.pop().unwrap().edge)).unwrap();
        }
        Comparison::new(&x, &coarse, delta).unwrap().check(30.0 * epsilon + 2.0 * gamma).unwrap();
    }
}

#[test]
fn each_coarsener_keeps_its_error_while_its_output_is_deleted() {
    let (epsilon, delta) = (0.1, weight(1.0 / 256.0));
    for (method, seed) in Method::ALL.into_iter().flat_map(|method| [(method, 0), (method, 1)]) {
        let left = (seed == 0).then_some(200);
        let config = Config { left, ..Config::general(400, epsilon).with_seed(seed) };
        let mut rng = rng(seed);
        let weights = [0.001, 0.0025, 0.02].map(weight);
        let x = uniform(&random_edges(&mut rng, 400, left, 12_000), weights[1]);
        let mut coarsener = Coarsener::new(&config, &x, method, delta).unwrap();
        for _ in 0..25 {
            let output = coarsener.output();
            assert!(output.len() < coarsener.x().len() * 4 / 5);
            let error = epsilon + 4.0 * delta.to_f64() * 2.0;
            Comparison::new(coarsener.x(), &output, delta).unwrap().check(error).unwrap();
            for victim in output.sample(&mut rng, 150) {
                coarsener.update(Update::delete(victim.edge)).unwrap();
                let new_weight = weights[rng.random_range(0..21) / 10];
                let edge = random_edge(&mut rng, 400, left);
                coarsener.update(Update::new(edge, new_weight)).unwrap();
            }
        }
    }
}

#[test]
fn the_rounders_keep_their_guarantee_under_any_weights() {
    for (method, seed) in Method::ALL.into_iter().flat_map(|m| (0..18).map(move |seed| (m, seed))) {
        let (n, epsilon) = ([6, 30, 70][seed as usize % 3], [0.9, 0.5, 0.2][seed as usize / 6]);
        let config = Config::bipartite(n, n / 2, epsilon).with_seed(seed);
        play_random_weights(method.name(), &config, 0.25, 25 * n as usize);
    }
}

#[test]
fn no_choice_of_constants_breaks_the_guarantee() {
    let constants = [("delta", 1.0), ("delta", 1e-300), ("literal", 1.0), ("staleness", 1.0)];
    for (method, (name, value)) in Method::ALL.into_iter().flat_map(|m| constants.map(|c| (m, c))) {
        if method.constants().iter().all(|constant| constant.0 != name) {
            continue;
        }
        let config = Config::bipartite(40, 20, 0.3).with_constant(name, value);
        play_random_weights(method.name(), &config.with_constant("draws", 1.0), 0.5, 400);
    }
    for epsilon in [1e-3, 1e-9, 1e-300] {
        play_random_weights("euler_split", &Config::bipartite(8, 4, epsilon), 1.0, 200);
    }
}

#[test]
fn bad_constants_and_general_graphs_are_refused() {
    for (name, value) in [("delta", 0.0), ("delta", f64::NAN), ("literal", 2.0), ("draws", 0.0)] {
        let config = Config::bipartite(4, 2, 0.5).with_constant(name, value);
        let refusal = CoarseRounder::new(&config, &[], Method::EulerSplit).unwrap_err();
        assert!(matches!(refusal, Error::BadConstant { name: found, .. } if found == name));
    }
    let refusal = CoarseRounder::new(&Config::general(4, 0.5), &[], Method::SetSampler);
    assert_eq!(refusal.unwrap_err(), Error::NeedsBipartite);
}

#[test]
fn a_dense_input_is_thinned_under_every_attack() {
    let (config, x) = complete(256, 0.5);
    for method in Method::ALL {
        let mut game = Refereed::new(method.name(), &config, &x);
        for part in [None, Some(StatePart::PieceInUse), Some(StatePart::DeepestLevel)] {
            for pick in 0..1500 {
                let entry = game.attack(part, pick * 7919).unwrap();
                game.update(entry);
            }
        }
        assert!(game.counter("snapshots") > 1.0);
        assert!(game.counter("kept_share") < 0.15, "{method:?}");
        assert_eq!(game.counter("coarsened"), 1.0);
    }
}

#[test]
fn deleting_the_next_sample_costs_a_redraw_and_no_more() {
    let (config, x) = complete(128, 0.5);
    let mut game = Refereed::new("set_sampler", &config, &x);
    while game.counter("snapshots") < 2.0 {
        game.attack(Some(StatePart::NextSample), 0);
    }
    assert_eq!(game.counter("delta"), 1.0 / 16.0);
}

#[test]
fn too_large_a_delta_is_halved_until_snapshots_pass() {
    let (config, x) = complete(128, 0.25);
    let game = Refereed::new("random_split", &config.with_constant("delta", 0.5), &x);
    assert!(game.counter("delta") <= 1.0 / 32.0);
    assert!(game.counter("redraws") >= 20.0);
}

#[test]
fn with_nothing_to_coarsen_the_rounders_are_algorithm_2() {
    let (config, x) = complete(8, 0.5);
    let config = config.with_x_min(weight(0.125));
    for method in Method::ALL {
        let mut games =
            [method.name(), "hierarchical"].map(|name| Refereed::new(name, &config, &x));
        for _ in 0..40 {
            games.iter_mut().for_each(|game| _ = game.attack(None, 0));
            assert_eq!(games[0].matched, games[1].matched);
        }
        assert_eq!(games[0].counter("coarsened"), 0.0);
    }
}

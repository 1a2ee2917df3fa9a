use crate::testing::fixtures::{complete, entry};
use crate::testing::graph_oracle::rng;
use crate::testing::refereed::{Refereed, play_random_weights};
use crate::{Config, StatePart, Update};
use rand::seq::IndexedRandom;

const NAMES: [&str; 3] = ["independent_sampling", "edge_coloring", "degree_sparsifier"];
const ADAPTIVE: [&str; 2] = ["edge_coloring", "degree_sparsifier"];

#[test]
fn each_keeps_its_guarantee_under_any_weights() {
    for name in NAMES.into_iter().flat_map(|name| [name.to_owned(), format!("{name}_cold")]) {
        for seed in 0..18 {
            let (n, epsilon) = ([6, 30, 70][seed % 3], [0.9, 0.5, 0.05][seed / 6]);
            let config = Config::bipartite(n, n / 2, epsilon).with_seed(seed as u64);
            play_random_weights(&name, &config, 0.25, 25 * n as usize);
        }
    }
}

#[test]
fn too_small_a_d_is_made_up_for() {
    for (name, seed) in ADAPTIVE.into_iter().flat_map(|name| (0..6).map(move |seed| (name, seed))) {
        let config = Config::bipartite(60, 30, 0.1).with_seed(seed).with_constant("d", 1.0);
        play_random_weights(name, &config, 0.25, 1500);
    }
}

#[test]
fn independent_sampling_survives_churn_but_not_deletions_of_matched_edges() {
    let (config, x) = complete(128, 0.5);
    let config = config.with_constant("d", 8.0);
    let mut game = Refereed::new("independent_sampling", &config, &x);
    let mut rng = rng(1);
    for entry in (0..20_000).filter_map(|_| x.choose(&mut rng)) {
        game.update(Update::delete(entry.edge));
        game.update(*entry);
    }
    assert!((game.counter("kept_share") - 8.0 / 128.0).abs() < 0.01);
    let drained = (0..1200).any(|_| !game.survives(Update::delete(*game.matched.first().unwrap())));
    assert!(drained && game.x.len() > x.len() * 9 / 10);
}

#[test]
fn the_later_two_stay_sparse_under_the_same_attack() {
    let (config, x) = complete(128, 0.5);
    for name in ADAPTIVE {
        let mut game = Refereed::new(name, &config.clone().with_constant("d", 8.0), &x);
        for pick in 0..6000 {
            game.attack([None, Some(StatePart::PieceInUse)][pick % 2], pick as u64 * 7919);
        }
        assert!(game.counter("kept_share") < 0.15, "{name}");
        assert_eq!(game.counter("d"), 8.0);
    }
}

#[test]
fn a_cycle_of_the_degree_sparsifier_includes_the_rebuild_of_its_first_layer() {
    let (config, x) = complete(128, 0.5);
    let mut game = Refereed::new("degree_sparsifier", &config, &x);
    let mut last_work = 0;
    while game.rounder.cycles() == 0 {
        let before = game.rounder.work();
        let entry = game.attack(None, 0).unwrap();
        game.update(entry);
        last_work = game.rounder.work() - before;
    }
    assert!(game.counter("repairs") > 3.0);
    assert!(last_work > 2 * x.len() as u64, "{last_work}");
}

#[test]
fn a_cold_repair_pays_for_the_part_of_m_that_was_in_order() {
    // A hundred whole edges, and four paths of two halves, which each lose their matched half.
    let whole = (4..104).map(|u| entry(u, 200 + u, 1.0));
    let halves = (0..4).flat_map(|u| [entry(u, 104 + 2 * u, 0.5), entry(u, 105 + 2 * u, 0.5)]);
    let x: Vec<Update> = whole.chain(halves).collect();
    for name in NAMES {
        let [warm, cold] = [name.to_owned(), format!("{name}_cold")].map(|name| {
            let mut game = Refereed::new(&name, &Config::bipartite(304, 104, 0.01), &x);
            let before = game.counter("matching_work");
            for u in 0..4 {
                let mate = game.rounder.matching().mate(u).unwrap();
                game.update(entry(u, mate, 0.0));
            }
            assert_eq!(game.counter("repairs"), 1.0, "{name}");
            game.counter("matching_work") - before
        });
        assert!(cold >= warm + 200.0, "{name}: {cold} against {warm}");
    }
}

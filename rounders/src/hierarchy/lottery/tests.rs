//! The lottery's guarantees, checked against the weights as they were written.

use crate::{Config, Edge, Error, Lottery, NOISE_TOLERANCE, Repair};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use std::collections::BTreeMap;

type Entries = Vec<(Edge, f64)>;

/// A mixture of random perfect matchings, in which every load is 1.
fn mixture(rng: &mut Pcg64Mcg, side: u32, parts: usize) -> Entries {
    let shares: Vec<f64> = (0..parts).map(|_| rng.random_range(0.1_f64..1.0).powi(4)).collect();
    let total: f64 = shares.iter().sum();
    let mut x = BTreeMap::new();
    let mut mates: Vec<u32> = (side..2 * side).collect();
    for share in shares {
        mates.shuffle(rng);
        for (u, &v) in (0..).zip(&mates) {
            *x.entry(Edge::new(u, v)).or_insert(0.0) += share / total;
        }
    }
    x.into_iter().collect()
}

/// By turns full, partly full and many-to-many, in random order.
fn random_input(rng: &mut Pcg64Mcg, case: u32) -> (Config, Entries, Repair) {
    let (side, parts) = (rng.random_range(1..30), rng.random_range(1..8));
    let config = Config::bipartite(2 * side, side, [0.5, 0.1, 0.01, 1e-6][case as usize % 4]);
    let mut entries = mixture(rng, side, parts);
    entries.shuffle(rng);
    let repair = match case % 3 {
        0 => Repair::of(&config, &entries),
        1 => {
            entries.truncate(rng.random_range(1..=entries.len()));
            Repair::of(&config, &entries)
        }
        _ => {
            entries.iter_mut().for_each(|(_, weight)| *weight = (3.0 * *weight).min(1.0));
            Repair::many_to_many(&config, &entries, NOISE_TOLERANCE)
        }
    };
    (config, entries, repair.unwrap())
}

fn loads(config: &Config, entries: impl IntoIterator<Item = (Edge, f64)>) -> Vec<f64> {
    let mut loads = vec![0.0; config.n as usize];
    for (edge, weight) in entries {
        edge.ends().into_iter().for_each(|end| loads[end as usize] += weight);
    }
    loads
}

fn degrees(config: &Config, entries: &Entries, chosen: &[usize]) -> Vec<f64> {
    loads(config, chosen.iter().map(|&position| (entries[position].0, 1.0)))
}

fn random_costs(rng: &mut Pcg64Mcg, count: usize) -> Vec<f64> {
    let least = [-1.0, 0.0, 0.99][rng.random_range(0..3)];
    (0..count).map(|_| rng.random_range(least..1.0)).collect()
}

fn total(values: &[f64], chosen: &[usize]) -> f64 {
    chosen.iter().map(|&position| values[position]).sum()
}

fn total_of_x(values: &[f64], entries: &Entries) -> f64 {
    entries.iter().zip(values).map(|((_, weight), value)| weight * value).sum()
}

fn every_rounding(lottery: &Lottery<'_>, costs: &[f64]) -> Vec<Vec<usize>> {
    let mut all: Vec<_> = lottery.draws(7).take(3).collect();
    all.extend([
        lottery.round(),
        lottery.minimize(costs).unwrap(),
        lottery.maximize(costs).unwrap(),
    ]);
    all
}

fn assert_rounds(config: &Config, entries: &Entries, chosen: &[usize], case: u32) {
    let is_rounding_of = |whole: f64, real: f64| (whole - real).abs() < 1.0 - 1e-9;
    let loads = loads(config, entries.iter().copied());
    assert!(chosen.is_sorted_by(|a, b| a < b));
    for (degree, &load) in degrees(config, entries, chosen).into_iter().zip(&loads) {
        assert!(is_rounding_of(degree, load), "case {case}: {degree} for {load}");
    }
    assert!(is_rounding_of(chosen.len() as f64, loads.iter().sum::<f64>() / 2.0), "case {case}");
}

#[test]
fn each_load_and_the_norm_are_rounded_down_or_up() {
    let mut rng = Pcg64Mcg::seed_from_u64(1);
    for case in 0..600 {
        let (config, entries, repair) = random_input(&mut rng, case);
        let costs = random_costs(&mut rng, entries.len());
        for chosen in every_rounding(&Lottery::new(&config, &repair).unwrap(), &costs) {
            assert_rounds(&config, &entries, &chosen, case);
        }
    }
}

#[test]
fn long_stars_parallel_edges_and_any_order_keep_the_guarantees() {
    let mut rng = Pcg64Mcg::seed_from_u64(9);
    for case in 0..60 {
        let (left, right) = [(3, 2), (2, 900), (900, 3), (700, 700)][case as usize % 4];
        let config = Config::bipartite(left + right, left, 0.1);
        // Few weights have late digits, so the two spokes of a pair may lie words apart.
        let random_entry = |_| {
            let edge = Edge::new(rng.random_range(0..left), left + rng.random_range(0..right));
            let parts = if rng.random_bool(0.02) { 1 << 12 } else { 8 };
            (edge, f64::from(rng.random_range(1..=parts)) / f64::from(parts))
        };
        let mut entries: Entries = (0..1500 + case).map(random_entry).collect();
        match case % 3 {
            0 => entries.sort_by_key(|entry| entry.0),
            1 => entries.sort_by_key(|entry| entry.0.v()),
            _ => {}
        }
        let repair = Repair::many_to_many(&config, &entries, NOISE_TOLERANCE).unwrap();
        let lottery = Lottery::new(&config, &repair).unwrap();
        let costs = random_costs(&mut rng, entries.len());
        for chosen in every_rounding(&lottery, &costs) {
            assert_rounds(&config, &entries, &chosen, case);
        }
        let cheap = lottery.minimize(&costs).unwrap();
        assert!(total(&costs, &cheap) <= total_of_x(&costs, &entries) + 1e-8, "case {case}");
    }
}

#[test]
fn the_cost_is_no_worse_than_that_of_x() {
    let mut rng = Pcg64Mcg::seed_from_u64(2);
    for case in 0..600 {
        let (config, entries, repair) = random_input(&mut rng, case);
        let lottery = Lottery::new(&config, &repair).unwrap();
        let costs = random_costs(&mut rng, entries.len());
        let of_x = total_of_x(&costs, &entries);
        let cheap = lottery.minimize(&costs).unwrap();
        assert!(total(&costs, &cheap) <= of_x + 1e-8, "case {case}");
        assert!(total(&costs, &lottery.maximize(&costs).unwrap()) >= of_x - 1e-8, "case {case}");
        let huge: Vec<f64> = costs.iter().map(|cost| cost * 2_f64.powi(1023)).collect();
        assert_eq!(lottery.minimize(&huge).unwrap(), cheap);
    }
}

#[test]
fn the_default_is_large_and_as_heavy_as_a_fair_draw() {
    let mut rng = Pcg64Mcg::seed_from_u64(3);
    for case in 0..600 {
        let (config, entries, repair) = random_input(&mut rng, case);
        let chosen = Lottery::new(&config, &repair).unwrap().round();
        let weights: Vec<f64> = entries.iter().map(|entry| entry.1).collect();
        let norm: f64 = weights.iter().sum();
        let promised = (1.0 - config.epsilon) * norm;
        assert!(chosen.len() as f64 >= promised, "case {case}");
        if (norm + 1e-9).floor() >= promised {
            let skipped = entries.len() as f64 * 2_f64.powi(-24);
            assert!(total(&weights, &chosen) >= total_of_x(&weights, &entries) - skipped);
        }
    }
}

#[test]
fn many_draws_find_the_odds() {
    const DRAWS: usize = 4000;
    let mut rng = Pcg64Mcg::seed_from_u64(4);
    for case in 0..9 {
        let (config, entries, repair) = random_input(&mut rng, case);
        let mut counts = vec![0.0; entries.len()];
        let lottery = Lottery::new(&config, &repair).unwrap();
        lottery.draws(case.into()).take(DRAWS).flatten().for_each(|drawn| counts[drawn] += 1.0);
        for (count, (edge, odds)) in counts.into_iter().zip(entries) {
            let mean = DRAWS as f64 * odds;
            let deviation = (mean * (1.0 - odds)).max(0.0).sqrt();
            assert!((count - mean).abs() <= 4.5 * deviation + 1.0, "{edge}: {count} for {mean}");
        }
    }
}

#[test]
fn separate_cycles_toss_separate_coins() {
    let config = Config::bipartite(8, 4, 0.1);
    let square =
        |corner: u32| (0..4).map(move |i| (Edge::new(corner + i / 2, 4 + corner + i % 2), 0.5));
    let repair = Repair::of(&config, &square(0).chain(square(2)).collect::<Entries>()).unwrap();
    let mut outcomes: Vec<_> = Lottery::new(&config, &repair).unwrap().draws(1).take(64).collect();
    outcomes.sort();
    outcomes.dedup();
    assert_eq!(outcomes.len(), 4);
}

#[test]
fn full_vertices_are_matched_after_noise_was_repaired() {
    let mut rng = Pcg64Mcg::seed_from_u64(5);
    // In the last case the noise adds up to many edges, so it takes alternating paths.
    for (side, noise, cases) in [(20, 1e-12, 50), (50, 9e-5, 50), (400, 0.05, 10)] {
        for _ in 0..cases {
            let config = Config::bipartite(2 * side, side, 0.1);
            let mut entries = mixture(&mut rng, side, 4);
            entries.iter_mut().for_each(|entry| entry.1 *= 1.0 + rng.random_range(-noise..noise));
            let repair = Repair::within(&config, &entries, noise).unwrap();
            let costs = random_costs(&mut rng, entries.len());
            let lottery = Lottery::new(&config, &repair).unwrap();
            for chosen in every_rounding(&lottery, &costs) {
                assert!(degrees(&config, &entries, &chosen).iter().all(|&degree| degree == 1.0));
            }
            let excess =
                total(&costs, &lottery.minimize(&costs).unwrap()) - total_of_x(&costs, &entries);
            assert!(excess <= noise * f64::from(side));
        }
    }
}

#[test]
fn noisy_capacities_are_met_exactly() {
    let mut rng = Pcg64Mcg::seed_from_u64(6);
    let config = Config::bipartite(150, 60, 0.1);
    for noise in [1e-5, 0.1] {
        // Each of 60 papers gets 3 of 90 reviewers, and each reviewer 2 papers.
        let pairs = (0..360).map(|i| Edge::new(i / 6, 60 + (i / 6 * 3 + i % 6) % 90));
        let entries: Entries =
            pairs.map(|edge| (edge, 0.5 + rng.random_range(-noise..noise / 4.0) / 3.0)).collect();
        let repair = Repair::many_to_many(&config, &entries, 2.0 * noise).unwrap();
        let costs = random_costs(&mut rng, entries.len());
        for chosen in every_rounding(&Lottery::new(&config, &repair).unwrap(), &costs) {
            assert_eq!(
                degrees(&config, &entries, &chosen),
                [vec![3.0; 60], vec![2.0; 90]].concat()
            );
        }
    }
}

#[test]
fn full_vertices_that_no_matching_covers_still_get_a_matching() {
    // A path of five vertices, each of load 0.8 or 1.2, so that all count as full.
    let config = Config::bipartite(5, 3, 0.1);
    let path = [(0, 3, 0.8), (1, 3, 0.4), (1, 4, 0.4), (2, 4, 0.8)];
    let entries: Entries = path.map(|(u, v, weight)| (Edge::new(u, v), weight)).into();
    let repair = Repair::within(&config, &entries, 0.25).unwrap();
    for chosen in every_rounding(&Lottery::new(&config, &repair).unwrap(), &[1.0; 4]) {
        assert_eq!(chosen.len(), 2);
        assert!(degrees(&config, &entries, &chosen).iter().all(|&degree| degree <= 1.0));
    }
}

#[test]
fn the_default_takes_a_negligible_edge_only_if_there_is_no_other() {
    let config = Config::bipartite(4, 2, 0.1);
    let round = |entries: &[(u32, u32, f64)]| {
        let entries: Entries = entries.iter().map(|&(u, v, x)| (Edge::new(u, v), x)).collect();
        Lottery::new(&config, &Repair::of(&config, &entries).unwrap()).unwrap().round()
    };
    let heavy = 1.0 - 1e-12;
    assert_eq!(round(&[(0, 2, 1e-12), (0, 3, heavy), (1, 2, heavy), (1, 3, 1e-12)]), [1, 2]);
    assert_eq!(round(&[(0, 2, 1e-9), (1, 3, 1.0)]), [1]);
    assert_eq!(round(&[(0, 2, 1e-10), (0, 3, 1e-8)]), [1]);
    assert_eq!(round(&[(0, 2, 1e-320)]), [0]);
    assert_eq!(round(&[]), [0; 0]);
}

#[test]
fn on_a_sinkhorn_plan_the_default_costs_no_more_than_the_plan() {
    const SIDE: u32 = 200;
    let mut rng = Pcg64Mcg::seed_from_u64(8);
    let config = Config::bipartite(2 * SIDE, SIDE, 0.1);
    for temperature in [0.1, 0.01, 0.002] {
        let points: Vec<[f64; 2]> = (0..2 * SIDE).map(|_| rng.random()).collect();
        let edges = (0..SIDE * SIDE).map(|i| Edge::new(i / SIDE, SIDE + i % SIDE));
        let squared_length = |edge: Edge| {
            let [from, to] = edge.ends().map(|end| points[end as usize]);
            (from[0] - to[0]).powi(2) + (from[1] - to[1]).powi(2)
        };
        let costs: Vec<f64> = edges.clone().map(squared_length).collect();
        let mut plan: Entries =
            edges.zip(&costs).map(|(edge, cost)| (edge, (-cost / temperature).exp())).collect();
        for turn in 0..400 {
            let loads = loads(&config, plan.iter().copied());
            plan.iter_mut()
                .for_each(|(edge, weight)| *weight /= loads[edge.ends()[turn % 2] as usize]);
        }
        let repair = Repair::scaled(&config, &plan).unwrap();
        let chosen = Lottery::new(&config, &repair).unwrap().round();
        assert!(chosen.len() >= 199);
        let lengths = chosen.iter().map(|&position| squared_length(repair.x[position].edge));
        let mean = lengths.sum::<f64>() / chosen.len() as f64;
        let of_plan = total_of_x(&costs, &plan) / f64::from(SIDE);
        println!("at {temperature}, an edge of M costs {:.3} of the plan's mean", mean / of_plan);
        assert!(mean <= of_plan);
    }
}

#[test]
fn bad_costs_and_general_graphs_are_refused() {
    let (config, edge) = (Config::bipartite(2, 1, 0.1), Edge::new(0, 1));
    let repair = Repair::of(&config, &[(edge, 0.5)]).unwrap();
    let lottery = Lottery::new(&config, &repair).unwrap();
    assert_eq!(lottery.minimize(&[]), Err(Error::CostCount { costs: 0, entries: 1 }));
    let cost = f64::INFINITY;
    assert_eq!(lottery.maximize(&[cost]), Err(Error::CostNotFinite { edge, cost }));
    assert_eq!(Lottery::new(&Config::general(2, 0.1), &repair).err(), Some(Error::NeedsBipartite));
}

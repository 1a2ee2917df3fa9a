use super::{FractionalMatching, Levels};
use crate::testing::graph_oracle::{insertions, maximum, random_edge, random_edges, rng};
use crate::{Config, Edge, Error, Support, Update, Weight};
use rand::RngExt;
use std::collections::BTreeSet;

/// Checks x, as rebuilt from the published changes alone, against the graph.
fn check(levels: &Levels, x: &Support, graph: &BTreeSet<Edge>) {
    let Config { n, epsilon, .. } = *x.config();
    assert_eq!((levels.norm(), levels.len(), x.len()), (x.norm(), graph.len(), graph.len()));
    let mut heaviest = vec![Weight::ZERO; n as usize];
    for Update { edge, weight } in x.entries() {
        assert_eq!(levels.weight(edge), weight);
        for end in edge.ends() {
            heaviest[end as usize] = weight.max(heaviest[end as usize]);
        }
    }
    for v in 0..n {
        assert_eq!((levels.load(v), levels.heaviest_at(v)), (x.load(v), heaviest[v as usize]));
        assert!(levels.neighbours(v).all(|other| graph.contains(&Edge::new(v, other))));
    }
    // This is Definition 6.1 for every δ at once, and makes the tight vertices a cover.
    for &edge in graph {
        let tight = |end| Weight::mass(x.load(end)) >= 1.0 - epsilon;
        assert!(edge.ends().iter().any(|&e| tight(e) && heaviest[e as usize] == x.weight(edge)));
    }
    let mu = maximum(graph.iter().copied()) as f64;
    assert!(Weight::mass(x.norm()) >= (1.0 - epsilon) * mu / 2.0);
}

#[test]
fn x_stays_feasible_and_almost_maximal_down_to_the_empty_graph() {
    let mut rng = rng(2);
    for round in 0..60 {
        let n = rng.random_range(2..30);
        let config = Config::general(n, [0.9, 0.5, 0.25, 1.0 / 16.0, 0.01][round % 5]);
        let first = random_edges(&mut rng, n, None, n as usize * (round % 7));
        let mut levels = Levels::new(&config, &insertions(&first)).unwrap();
        let mut x = Support::new(&config.with_x_min(levels.x_min()), &levels.entries()).unwrap();
        let mut graph: BTreeSet<Edge> = first.into_iter().collect();
        for step in 0.. {
            check(&levels, &x, &graph);
            let edge = random_edge(&mut rng, n, None);
            let update = if step < 150 && rng.random_bool(0.7) {
                graph.insert(edge);
                Update::insert(edge)
            } else if step < 150 || !graph.is_empty() {
                let edge = levels.heaviest(rng.random()).unwrap_or(edge);
                graph.remove(&edge);
                Update::delete(edge)
            } else {
                break;
            };
            levels.update(update).unwrap();
            for &change in levels.changes() {
                assert_ne!(x.set(change).unwrap().unwrap().old, change.weight);
            }
        }
    }
}

#[test]
fn a_growing_star_costs_a_constant_an_edge() {
    let n = 20_000;
    let mut levels = Levels::new(&Config::general(n, 0.25), &[]).unwrap();
    for leaf in 1..n {
        levels.update(Update::insert(Edge::new(0, leaf))).unwrap();
    }
    // The hub rises once for each factor β = 1 + ε/4 in its degree: 17 moves an edge.
    assert!(levels.work() < 5 * 17 * u64::from(n));
}

#[test]
fn an_epsilon_too_fine_for_the_weights_is_refused() {
    let refused = Levels::new(&Config::general(10, 1e-12), &[]);
    assert!(matches!(refused, Err(Error::EpsilonTooSmall { .. })));
}

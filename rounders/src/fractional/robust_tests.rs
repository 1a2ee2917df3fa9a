use super::{FractionalMatching, Robust, Step};
use crate::testing::graph_oracle::{insertions, maximum, random_edges, rng};
use crate::{Config, Counter, Edge, Error, Support, Update, Weight};

type New = fn(&Config, &[Update]) -> Result<Robust, Error>;

fn published(robust: &Robust, config: &Config) -> Support {
    Support::new(&config.clone().with_x_min(robust.x_min()), &robust.entries()).unwrap()
}

/// Deletes the heaviest edge until none is left, checks x after each, and counts the phases.
fn wear_down(new: New, config: &Config, mut edges: Vec<Edge>) -> (u64, Robust) {
    let mut robust = new(config, &insertions(&edges)).unwrap();
    let (mut x, mut phases) = (published(&robust, config), 1);
    while let Some(edge) = robust.heaviest(0) {
        assert_eq!(Some(x.weight(edge)), x.entries().map(|entry| entry.weight).max());
        edges.swap_remove(edges.iter().position(|&other| other == edge).unwrap());
        match robust.update(Update::delete(edge)).unwrap() {
            Step::Adjusted => assert!(robust.changes().iter().all(|&c| x.set(c).is_ok())),
            Step::NewPhase => (x, phases) = (published(&robust, config), phases + 1),
        }
        assert_eq!((x.norm(), x.weight(edge)), (robust.norm(), Weight::ZERO));
        let mu = maximum(edges.iter().copied()) as f64;
        assert!(Weight::mass(x.norm()) >= (1.0 - config.epsilon) * mu);
    }
    assert!(edges.is_empty());
    (phases, robust)
}

fn square(side: u32, keep: impl Fn(u32, u32) -> bool) -> Vec<Edge> {
    let pairs = (0..side).flat_map(|u| (0..side).map(move |v| (u, v)));
    pairs.filter(|&(u, v)| keep(u, v)).map(|(u, v)| Edge::new(u, side + v)).collect()
}

#[test]
fn x_stays_near_maximum_while_its_heaviest_edges_go() {
    let mut rng = rng(4);
    for new in [Robust::congestion as New, Robust::entropy] {
        for epsilon in [0.45, 0.2, 0.05] {
            let config = Config::bipartite(40, 20, epsilon);
            wear_down(new, &config, square(20, |u, v| u <= v));
            wear_down(new, &config, square(20, |u, v| u.max(v) < 10 || u.abs_diff(v) == 10));
            wear_down(new, &config, square(20, |u, v| u == v || u == v + 1));
            for draws in [0, 1, 30, 150] {
                wear_down(new, &config, random_edges(&mut rng, 40, Some(20), draws));
            }
        }
    }
}

#[test]
fn a_complete_graph_takes_far_fewer_phases_than_an_integral_matching_would() {
    let (side, epsilon) = (40, 0.2);
    // An integral matching is worn down by ε·side deletions.
    let integral = f64::from(side) / epsilon;
    for new in [Robust::congestion as New, Robust::entropy] {
        let config = Config::bipartite(2 * side, side, epsilon);
        let (phases, _) = wear_down(new, &config, square(side, |_, _| true));
        assert!((phases as f64) < integral / 2.0, "{phases} phases");
    }
}

#[test]
fn congestion_balancing_recomputes_x_within_an_epoch() {
    let config = Config::bipartite(80, 40, 0.2);
    let (phases, robust) = wear_down(Robust::congestion, &config, square(40, |_, _| true));
    let Counter::Total("epochs", epochs) = robust.counters()[0] else { panic!("no epochs") };
    assert!(epochs as f64 <= 1.0 + 80_f64.ln() / (config.epsilon / 5.0));
    assert!(phases > epochs + 10, "{phases} phases in {epochs} epochs");
}

//! Hopcroft–Karp phases.

use crate::search::phases::{Goal, Phases, Stop};
use crate::testing::churn::{Churn, PALETTES};
use crate::testing::graph_oracle::maximum;
use crate::{Config, Edge, Matching};

#[test]
fn k_phases_are_within_one_part_in_k_plus_one_of_the_maximum() {
    let mut phases = Phases::new(40);
    for seed in 0..100 {
        let churn = Churn::new(Config::bipartite(80, 40, 0.5), PALETTES[4], 20 + seed, seed.into());
        let edges: Vec<Edge> = churn.x.keys().copied().collect();
        let best = maximum(edges.iter().copied());
        let mut matching = Matching::new(80);
        phases.load(edges.iter().copied());
        for k in 1..4 {
            phases.augment(&mut matching, Goal { phases: 1, ..Goal::MAXIMUM });
            assert!(matching.len() * (k + 1) >= best * k);
        }
        assert_eq!(phases.augment(&mut matching, Goal::MAXIMUM), Stop::Maximum);
        assert_eq!(matching.len(), best);
        assert!(matching.edges().all(|edge| edges.contains(&edge)));
    }
}

/// A free root above `depth` layers of three matched pairs, each layer joined to all of the next,
/// and last in the root's list a chain of the same depth that ends at a free vertex.
fn dead_ends(depth: u32) -> (Phases, Matching, usize) {
    let left = 4 * depth + 1;
    let (root, exit) = (left - 1, 2 * left - 1);
    let mut matching = Matching::new(2 * left);
    let mut edges: Vec<Edge> = (0..root).map(|u| Edge::new(u, left + u)).collect();
    edges.iter().for_each(|&edge| matching.add(edge));
    edges.extend((0..4).map(|column| Edge::new(root, left + column)));
    for u in 0..root - 4 {
        let columns = if u % 4 == 3 { 3..4 } else { 0..3 };
        edges.extend(columns.map(|column| Edge::new(u, left + (u / 4 + 1) * 4 + column)));
    }
    edges.push(Edge::new(root - 1, exit));
    let mut phases = Phases::new(left);
    phases.load(edges.iter().copied());
    (phases, matching, edges.len())
}

#[test]
fn layered_dead_ends_are_entered_once_and_need_no_call_stack() {
    let (mut phases, mut matching, edges) = dead_ends(50_000);
    let goal = Goal { size: matching.len() + 1, phases: 1, work: 4 * edges as u64 };
    assert_eq!(phases.augment(&mut matching, goal), Stop::Reached);
}

#[test]
fn a_search_stops_when_its_work_is_spent_and_can_start_again() {
    for work in (0..2000).step_by(37) {
        let (mut phases, mut matching, _) = dead_ends(100);
        assert_eq!(
            phases.augment(&mut matching, Goal { work, ..Goal::MAXIMUM }),
            Stop::OutOfBudget
        );
        assert!(phases.search_work() <= work + 401 + 10);
        assert_eq!(phases.augment(&mut matching, Goal::MAXIMUM), Stop::Maximum);
        assert_eq!(matching.len(), 401);
    }
}

#[test]
fn edges_behind_a_free_neighbour_are_not_read_and_cost_no_work() {
    let work_on_a_star = |degree: u32| {
        let mut phases = Phases::new(1);
        phases.load((1..=degree).map(|leaf| Edge::new(0, leaf)));
        phases.augment(&mut Matching::new(degree + 1), Goal { size: 1, ..Goal::MAXIMUM });
        phases.search_work()
    };
    assert_eq!(work_on_a_star(1000), work_on_a_star(1));
}

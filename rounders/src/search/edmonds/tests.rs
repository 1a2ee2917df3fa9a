use super::Forest;
use crate::testing::graph_oracle::{maximum, random_edges, rng};
use crate::{Edge, Matching, Vertex};
use rand::RngExt;

fn adjacency(n: u32, edges: &[Edge]) -> Vec<Vec<Vertex>> {
    let mut lists = vec![Vec::new(); n as usize];
    for edge in edges {
        lists[edge.u() as usize].push(edge.v());
        lists[edge.v() as usize].push(edge.u());
    }
    lists
}

/// The most vertices of T that a matching covers. In two copies of the graph, with each vertex
/// outside T joined to its twin, a maximum matching misses only what each copy must miss of T.
fn most_covered(n: u32, edges: &[Edge], in_t: &[bool]) -> usize {
    let copy = edges.iter().map(|edge| Edge::new(edge.u() + n, edge.v() + n));
    let twins = (0..n).filter(|&v| !in_t[v as usize]).map(|v| Edge::new(v, v + n));
    maximum(edges.iter().copied().chain(copy).chain(twins.clone())) - twins.count()
}

#[test]
fn cover_matches_as_much_of_the_target_as_any_matching() {
    let mut rng = rng(1);
    let mut forest = Forest::new(40);
    for round in 0..3000 {
        let n = rng.random_range(2..40);
        let edges = random_edges(&mut rng, n, None, n as usize * (1 + round % 4) / 2);
        let share = [0.5, 0.8, 1.0][round % 3];
        let in_t: Vec<bool> = (0..n).map(|_| rng.random_bool(share)).collect();
        let target: Vec<Vertex> = (0..n).filter(|&v| in_t[v as usize]).collect();
        let mut matching = Matching::new(n);
        for &edge in &edges {
            if edge.ends().iter().all(|&end| matching.mate(end).is_none()) && rng.random_bool(0.7) {
                matching.add(edge);
            }
        }
        forest.cover(&adjacency(n, &edges), &mut matching, &target, |v| !in_t[v as usize]);
        assert!(matching.edges().all(|edge| edges.contains(&edge)));
        let covered = target.iter().filter(|&&v| matching.mate(v).is_some()).count();
        assert_eq!(covered, most_covered(n, &edges, &in_t), "round {round}");
    }
}

#[test]
fn a_search_costs_what_it_visits() {
    let n = 100_000;
    let graph = adjacency(n, &[Edge::new(0, 1), Edge::new(1, 2), Edge::new(2, 3)]);
    let (mut forest, mut matching) = (Forest::new(n), Matching::new(n));
    matching.add(Edge::new(1, 2));
    forest.cover(&graph, &mut matching, &[0], |_| false);
    assert_eq!(matching.len(), 2);
    assert!(forest.work() < 20);
}

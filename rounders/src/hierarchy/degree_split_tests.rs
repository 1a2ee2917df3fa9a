//! Proposition 2.4.

use crate::testing::walking::colour_by_walking;
use crate::{DegreeSplit, Edge, Error};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use std::collections::BTreeSet;

/// Checks P1, and that each vertex's degrees in the two halves differ by at most `slack`.
fn assert_balanced(n: u32, [first, second]: &[Vec<Edge>; 2], slack: i32) {
    assert_eq!(first.len(), (first.len() + second.len()).div_ceil(2), "P1");
    let mut excess = vec![0_i32; n as usize];
    first.iter().flat_map(|edge| edge.ends()).for_each(|end| excess[end as usize] += 1);
    second.iter().flat_map(|edge| edge.ends()).for_each(|end| excess[end as usize] -= 1);
    assert!(excess.iter().all(|excess| excess.abs() <= slack), "{excess:?}");
}

/// Splits the first two copies of each edge, and the simple graph beside the walking oracle.
fn check(splitter: &mut DegreeSplit, n: u32, edges: impl Iterator<Item = Edge>, slack: i32) {
    let (mut once, mut twice) = (BTreeSet::new(), BTreeSet::new());
    let mut edges: Vec<Edge> =
        edges.filter(|&edge| once.insert(edge) || twice.insert(edge)).collect();
    let halves = splitter.split(&edges).unwrap();
    assert_balanced(n, &halves, slack);
    for half in &halves {
        assert_eq!(half.iter().collect::<BTreeSet<_>>().len(), half.len(), "a half is not simple");
    }
    let mut together = halves.concat();
    together.sort_unstable();
    edges.sort_unstable();
    assert_eq!(together, edges);

    edges.dedup();
    for colours in [&colour_by_walking(n, &edges)[..], splitter.colour(&edges).unwrap()] {
        let half = |first| {
            edges.iter().zip(colours).filter(|pair| *pair.1 == first).map(|pair| *pair.0).collect()
        };
        assert_balanced(n, &[true, false].map(half), slack);
    }
}

/// A number k, and a few lists of pairs below k for one splitter to take in turn.
fn graphs() -> impl Strategy<Value = (u32, Vec<Vec<(u32, u32)>>)> {
    use proptest::collection::vec;
    (2..40_u32).prop_flat_map(|k| (Just(k), vec(vec((0..k, 0..k), 0..120), 3)))
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(24), failure_persistence: None, ..Config::default() })]

    #[test]
    fn bipartite_graphs_meet_p1_and_p3((side, graphs) in graphs()) {
        let mut splitter = DegreeSplit::bipartite(2 * side, side);
        for pairs in graphs {
            check(&mut splitter, 2 * side, pairs.iter().map(|&(u, v)| Edge::new(u, side + v)), 1);
        }
    }

    #[test]
    fn general_graphs_meet_p1_and_p2((n, graphs) in graphs()) {
        let mut splitter = DegreeSplit::general(n);
        for pairs in graphs {
            let edges = pairs.iter().filter(|(u, v)| u != v).map(|&(u, v)| Edge::new(u, v));
            check(&mut splitter, n, edges, 2);
        }
    }
}

#[test]
fn triangles_at_one_hub_do_not_unbalance_it() {
    let triangle = |i: u32| [(0, 2 * i + 1), (2 * i + 1, 2 * i + 2), (0, 2 * i + 2)];
    let edges = (0..50).flat_map(triangle).map(|(u, v)| Edge::new(u, v));
    check(&mut DegreeSplit::general(101), 101, edges, 2);
}

#[test]
fn edges_that_do_not_fit_are_refused() {
    let mut splitter = DegreeSplit::bipartite(4, 2);
    let (across, inside) = (Edge::new(0, 2), Edge::new(2, 3));
    assert_eq!(splitter.split(&[across; 3]), Err(Error::TripledEdge { edge: across }));
    assert_eq!(splitter.colour(&[across, inside]), Err(Error::InsideOneSide { edge: inside }));
    let beyond = Err(Error::VertexOutOfRange { vertex: 4, n: 4 });
    assert_eq!(splitter.colour(&[Edge::new(0, 4)]), beyond);
    assert_eq!(
        DegreeSplit::general(4).colour(&[Edge::new(1, 1)]),
        Err(Error::SelfLoop { vertex: 1 })
    );
    assert_eq!(splitter.colour(&[across]), Ok(&[true][..]));
}

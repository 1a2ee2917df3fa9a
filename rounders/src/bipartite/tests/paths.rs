//! Fact 2.3, by exhaustion: the recourse that flipping paths of weight 1/2 really forces.

/// Every matching of a path of `edges` edges, as a bit for each edge.
fn matchings(edges: u32) -> Vec<u32> {
    let mut all = vec![0_u32];
    for edge in 0..edges {
        let extended: Vec<u32> =
            all.iter().filter(|&&m| m << 1 >> edge & 1 == 0).map(|m| m | 1 << edge).collect();
        all.extend(extended);
    }
    all
}

/// The ε-approximate roundings of the path without the edges in `absent`.
fn roundings(edges: u32, absent: u32, epsilon: f64) -> Vec<u32> {
    let norm = f64::from(edges - absent.count_ones()) / 2.0;
    let rounds = |m: &u32| m & absent == 0 && f64::from(m.count_ones()) >= (1.0 - epsilon) * norm;
    matchings(edges).into_iter().filter(rounds).collect()
}

/// The fewest changes between a rounding of the whole path and one without its two end edges.
fn least_changes_per_flip(edges: u32, epsilon: f64) -> u32 {
    let shortened = roundings(edges, 1 | 1 << (edges - 1), epsilon);
    let nearest = |whole: u32| shortened.iter().map(|short| (whole ^ short).count_ones()).min();
    roundings(edges, 0, epsilon).into_iter().filter_map(nearest).min().unwrap()
}

#[test]
fn the_path_in_the_text_forces_no_change() {
    for inverse in [2, 3, 4] {
        // 4/ε + 2 is even, so try it as the number of edges and as the number of vertices.
        for edges in [4 * inverse + 1, 4 * inverse + 2] {
            assert_eq!(least_changes_per_flip(edges, 1.0 / f64::from(inverse)), 0);
        }
    }
}

#[test]
fn an_odd_path_shorter_than_the_inverse_of_epsilon_changes_whole() {
    for edges in (3..20).step_by(2) {
        assert_eq!(least_changes_per_flip(edges, 1.0 / f64::from(edges + 1)), edges);
        assert!(least_changes_per_flip(edges, 1.0 / (f64::from(edges) - 0.01)) < edges);
    }
}

/// Alone, a path of 7 edges changes whole at ε = 1/8. Beside a second path that is matched
/// perfectly, it need not change at all.
#[test]
fn paths_pool_their_slack() {
    let (edges, epsilon) = (7, 1.0 / 8.0);
    let ends = 1 | 1 << (edges - 1);
    let fixed = matchings(edges).into_iter().filter(|m| m & ends == 0).map(u32::count_ones).max();
    let perfect = matchings(edges).into_iter().map(u32::count_ones).max();
    assert!(f64::from(fixed.unwrap() + perfect.unwrap()) >= (1.0 - epsilon) * f64::from(edges));
    assert_eq!(least_changes_per_flip(edges, epsilon), edges);
}

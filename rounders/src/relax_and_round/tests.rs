use crate::fractional::{FractionalMatching, Robust, Step};
use crate::registry::init_of;
use crate::testing::fixtures::{counter, follow};
use crate::testing::graph_oracle::{insertions, maximum, random_edges, rng};
use crate::{
    Config, DynamicMatching, Edge, Error, Hierarchical, RelaxAndRound, Support, Update, Weight,
};
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

#[test]
fn no_phase_after_the_first_hears_of_isolated_vertices() {
    let spread = |edge: &Edge| Edge::new(1000 * edge.u(), 1000 * edge.v());
    let dense = random_edges(&mut rng(1), 60, Some(30), 200);
    let edges: Vec<Edge> = dense.iter().map(spread).collect();
    let config = Config::bipartite(60_000, 30_000, 0.1);
    let sizes = Arc::new(Mutex::new(Vec::new()));
    let noted = sizes.clone();
    let init = init_of(move |config, x| {
        noted.lock().unwrap().push(config.n);
        Hierarchical::new(config, x)
    });
    let x = Robust::congestion(&config, &insertions(&edges)).unwrap();
    let mut matcher = RelaxAndRound::new(x, init, &config).unwrap();
    let mut matched = BTreeSet::new();
    follow(&mut matcher, &mut matched);
    for (gone, &edge) in edges.iter().enumerate() {
        matcher.update(Update::delete(edge)).unwrap();
        follow(&mut matcher, &mut matched);
        assert!(matched.iter().all(|edge| edges[gone + 1..].contains(edge)));
        assert!(matched.len() as f64 >= 0.81 * maximum(dense[gone + 1..].iter().copied()) as f64);
    }
    let sizes = sizes.lock().unwrap();
    assert!(sizes.len() > 10 && sizes[1..].iter().all(|&n| n <= 60), "{sizes:?}");
    assert!(counter(&matcher, "fractional_work") < 30_000.0 * sizes.len() as f64 / 2.0);
}

/// x is the graph, which must be a matching. Every deletion begins a phase.
struct Whole(Support, [Update; 1]);

impl FractionalMatching for Whole {
    fn update(&mut self, update: Update) -> Result<Step, Error> {
        self.0.set(update)?;
        self.1 = [update];
        Ok(if update.weight.is_zero() { Step::NewPhase } else { Step::Adjusted })
    }

    fn changes(&self) -> &[Update] {
        &self.1
    }

    fn entries(&self) -> Vec<Update> {
        self.0.entries().collect()
    }

    fn norm(&self) -> u64 {
        self.0.norm()
    }

    fn x_min(&self) -> Weight {
        Weight::ONE
    }

    fn work(&self) -> u64 {
        0
    }

    fn heaviest(&self, _: u64) -> Option<Edge> {
        None
    }
}

#[test]
fn x_may_reach_a_vertex_that_its_phase_left_out() {
    let config = Config::bipartite(100, 50, 0.1);
    let edges = [(7, 90), (3, 60), (40, 55)].map(|(u, v)| Edge::new(u, v));
    let x = Support::new(&config, &insertions(&edges[..2])).unwrap();
    let x = Whole(x, [Update::delete(edges[2])]);
    let mut matcher = RelaxAndRound::new(x, init_of(Hierarchical::new), &config).unwrap();
    matcher.update(Update::delete(edges[1])).unwrap();
    matcher.update(Update::insert(edges[2])).unwrap();
    assert!(matcher.matching().edges().eq([edges[0], edges[2]]));
    assert_eq!(counter(&matcher, "phases"), 2.0);
}

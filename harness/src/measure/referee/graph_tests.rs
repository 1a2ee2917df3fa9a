//! The referee against matchers that are broken on purpose, and against petgraph.

use super::{Answer, Output, Referee, Ruling};
use crate::measure::read_output;
use generators::{Request, Setting};
use petgraph::graph::UnGraph;
use rounders::registry::{self, Guarantee};
use rounders::{Change, Config, Edge, Update, Vertex};

fn answer_of(changes: Vec<Change>, toggled: &[Vertex]) -> Answer {
    let mut answer = Answer::default();
    answer.fill(|output| *output = Output { changes, toggled: toggled.to_vec() });
    answer
}

/// A referee who has seen `matched` and `exempt` as the answer to init, and the ruling on them.
fn open(
    guarantee: Guarantee,
    epsilon: f64,
    graph: &[Edge],
    matched: &[Edge],
    exempt: &[Vertex],
) -> (Referee, Ruling) {
    let initial: Vec<Update> = graph.iter().copied().map(Update::insert).collect();
    let mut referee = Referee::new(&Config::general(20, epsilon), guarantee, &initial).unwrap();
    let changes = matched.iter().copied().map(Change::Added).collect();
    let ruling = referee.judge(&answer_of(changes, exempt)).unwrap();
    (referee, ruling)
}

fn answer(referee: &mut Referee, update: Update, changes: &[Change], toggled: &[Vertex]) -> String {
    referee.admit(update).unwrap();
    referee.judge(&answer_of(changes.to_vec(), toggled)).unwrap().shortfall.unwrap_or_default()
}

fn disjoint_edges() -> Vec<Edge> {
    (0..10).map(|i| Edge::new(2 * i, 2 * i + 1)).collect()
}

#[test]
fn each_size_guarantee_fails_exactly_one_edge_below_its_bound() {
    let graph = disjoint_edges();
    for (guarantee, least) in
        [(Guarantee::Maximum, 10), (Guarantee::NearMaximum, 7), (Guarantee::NearHalf, 2)]
    {
        let ruling = |size: usize| open(guarantee, 0.3, &graph, &graph[..size], &[]).1;
        assert_eq!(
            (ruling(least).shortfall, ruling(least).ratio),
            (None, Some(least as f64 / 10.0))
        );
        assert!(ruling(least - 1).shortfall.unwrap().contains("μ is 10"));
    }
}

#[test]
fn an_augmenting_path_through_a_blossom_is_not_overlooked() {
    let edges = [(1, 2), (3, 4), (0, 1), (2, 3), (2, 4)].map(|(u, v)| Edge::new(u, v));
    let (mut referee, ruling) = open(Guarantee::Maximum, 0.5, &edges, &edges[..2], &[]);
    assert_eq!(ruling.shortfall, None);
    assert_eq!(answer(&mut referee, Update::insert(Edge::new(1, 6)), &[], &[]), "");
    assert!(answer(&mut referee, Update::insert(Edge::new(3, 5)), &[], &[]).contains("μ is 3"));
}

#[test]
fn a_matcher_that_forgets_to_repair_is_not_maximal() {
    let [a, b, c] = [(0, 1), (1, 2), (4, 5)].map(|(u, v)| Edge::new(u, v));
    let start = || open(Guarantee::Maximal, 0.5, &[a, b], &[a], &[]).0;
    let lost = [Change::Removed(a)];
    assert!(answer(&mut start(), Update::delete(a), &lost, &[]).contains("edge (1, 2)"));
    assert!(answer(&mut start(), Update::insert(c), &[], &[]).contains("edge (4, 5)"));
    assert!(answer(&mut start(), Update::insert(c), &[], &[4]).contains("|U| is 1"));
    let mut referee = start();
    assert_eq!(answer(&mut referee, Update::delete(b), &[], &[]), "");
    assert_eq!(answer(&mut referee, Update::delete(a), &lost, &[]), "");
}

#[test]
fn the_published_set_must_cover_be_free_and_be_small() {
    let graph = disjoint_edges();
    let open = |size, exempt| open(Guarantee::AlmostMaximal, 0.2, &graph, &graph[..size], exempt);
    let shortfall = |size, exempt| open(size, exempt).1.shortfall.unwrap_or_default();
    assert_eq!(shortfall(8, &[16, 19]), "");
    assert!(shortfall(8, &[16]).contains("edge (18, 19)"));
    assert!(shortfall(7, &[14, 16, 18]).contains("|U| is 3"));
    assert!(shortfall(9, &[0, 18]).contains("vertex 0 is matched"));
    assert!(shortfall(10, &[20]).contains("not in the graph"));
    // A vertex that leaves U too soon, and a U that stays while μ falls.
    let (absent, start) = (Update::delete(Edge::new(0, 2)), || open(8, &[16, 19]).0);
    assert!(answer(&mut start(), absent, &[], &[19]).contains("edge (18, 19)"));
    assert!(answer(&mut start(), Update::delete(graph[9]), &[], &[]).contains("μ is 9"));
}

/// The least ratio that the referee reports for greedy under churn, its slack, and the true one.
fn least_ratios(n: u32) -> [f64; 3] {
    let request = Request::new(n, 0.25, 1)
        .with("family", Setting::Word("core_with_pendants"))
        .with("delete", Setting::Word("matched"));
    let mut workload =
        (generators::registry::find("graph_churn").unwrap().build)(&request).unwrap();
    let config = Config::general(n, 0.25);
    let mut greedy = (registry::find("greedy").unwrap().init)(&config, &workload.initial).unwrap();
    let mut referee = Referee::new(&config, Guarantee::Maximal, &workload.initial).unwrap();
    let (mut answer, mut reported, mut truth) = (Answer::default(), 1.0_f64, 1.0_f64);
    for _ in 0..400 {
        answer.fill(|output| read_output(greedy.as_mut(), output));
        let ruling = referee.judge(&answer).unwrap();
        let edges = referee.state().edges().map(|edge| (edge.u(), edge.v()));
        let mu = petgraph::algo::maximum_matching(&UnGraph::<(), ()>::from_edges(edges)).len();
        let ratio = referee.state().matching_size() as f64 / mu as f64;
        assert!(ruling.shortfall.is_none() && ruling.ratio.unwrap() <= ratio);
        (reported, truth) = (reported.min(ruling.ratio.unwrap()), truth.min(ratio));
        let update = workload.adversary.next(answer.net(), &|_, _| None).unwrap();
        referee.admit(update).unwrap();
        greedy.update(update).unwrap();
    }
    [reported, referee.figures()[0].1, truth]
}

#[test]
fn the_least_ratio_is_exact_on_a_small_graph_and_within_its_slack_on_a_large_one() {
    let [reported, slack, truth] = least_ratios(60);
    assert_eq!((reported, slack), (truth, 0.0));
    let [reported, slack, truth] = least_ratios(300);
    assert!(slack <= 0.01 && truth <= reported + slack + 1e-12);
}

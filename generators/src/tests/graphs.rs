use crate::inputs::family::FAMILY;
use crate::registry::{self, Takes};
use crate::{Request, Setting};
use rounders::{Config, Edge, StatePart, Update, net_changes};
use std::collections::BTreeSet;

/// Plays against `algorithm`. Every update must be valid and change the graph. Gives the first
/// μ of an exact matcher, and the share of deletions that hit the matching or the heaviest edge.
fn play(name: &str, request: &Request, algorithm: &str) -> (usize, f64) {
    let generator = registry::find(name).unwrap();
    let plan = (generator.plan)(request).unwrap();
    let mut workload = (generator.build)(request).unwrap();
    assert_eq!((workload.adversary.power(), plan.weights), (plan.power, None));
    let mut config = Config::general(plan.n, request.epsilon);
    config.left = plan.left;
    let init = rounders::registry::find(algorithm).unwrap().init;
    let mut matcher = init(&config, &workload.initial).unwrap();
    let mut graph: BTreeSet<Edge> = workload.initial.iter().map(|entry| entry.edge).collect();
    let (first_size, mut most, mut played, mut hits) =
        (matcher.matching().len(), graph.len(), 0, 0);
    while plan.finite || played < 500 {
        let changes = net_changes(matcher.matching().changes());
        let next = workload.adversary.next(&changes, &|part, pick| matcher.inspect(part, pick));
        let Some(Update { edge, weight }) = next else { break };
        assert!(if weight.is_zero() { graph.remove(&edge) } else { graph.insert(edge) });
        let heaviest = matcher.inspect(StatePart::HeaviestEdge, 0);
        hits += u32::from(heaviest.map_or(matcher.matching().contains(edge), |it| it == edge));
        matcher.update(Update::new(edge, weight)).unwrap();
        (most, played) = (most.max(graph.len()), played + 1);
    }
    assert_eq!(played, if plan.finite { plan.least_updates } else { 500 });
    assert!(if plan.finite { most as u64 == plan.edges } else { most as u64 <= plan.edges });
    assert!(graph.is_empty() || !plan.deletions_only);
    (first_size, f64::from(hits) / played as f64)
}

fn on(family: &'static str, n: u32) -> Request {
    Request::new(n, 0.25, 7).with(FAMILY.name, Setting::Word(family))
}

#[test]
fn every_adversary_plays_every_family() {
    let Takes::Word(families) = FAMILY.takes else { unreachable!() };
    for family in families {
        for n in [9, 30, 61] {
            play("graph_window", &on(family, n), "greedy");
            for delete in ["random", "matched"] {
                play("graph_churn", &on(family, n).with("delete", Setting::Word(delete)), "greedy");
            }
            play("graph_deletions", &on(family, n), "greedy");
        }
    }
}

#[test]
fn the_structured_families_have_perfect_matchings() {
    for family in
        ["odd_cycles", "cliques", "complete_bipartite", "triangular", "core_with_pendants"]
    {
        assert_eq!(play("graph_deletions", &on(family, 36), "exact").0, 18, "{family}");
    }
}

#[test]
fn each_order_deletes_what_it_names() {
    let hits = |order, algorithm| {
        let request = on("triangular", 40).with("order", Setting::Word(order));
        play("graph_deletions", &request, algorithm).1
    };
    assert!(hits("random", "greedy") < 0.5);
    assert_eq!(hits("matched_first", "greedy"), 1.0);
    assert_eq!(hits("heaviest_first", "greedy"), 1.0);
    assert_eq!(hits("heaviest_first", "congestion+hopcroft_karp"), 1.0);
}

#[test]
fn the_built_in_file_plays_in_every_way() {
    for way in ["replay", "window", "delete"] {
        play("graph_file", &Request::new(0, 0.25, 1).with("play", Setting::Word(way)), "exact");
    }
}

#[test]
fn an_impossible_request_names_the_key_to_change() {
    let number = Setting::Number;
    let file = Request::new(0, 0.25, 1);
    for (name, request, key) in [
        ("graph_churn", on("random_general", 10).with("degree", number(10.0)), "degree"),
        ("graph_churn", on("triangular", 10).with("degree", number(3.0)), "degree"),
        ("graph_churn", on("cliques", 10).with("block", number(4.0)), "block"),
        ("graph_churn", on("core_with_pendants", 3), "n"),
        ("graph_churn", on("complete_bipartite", 1_000_000), "n"),
        ("graph_file", file.clone().with("window", number(0.5)), "window"),
        ("graph_file", file.clone().with("order", Setting::Word("matched_first")), "order"),
        ("graph_file", file.with("path", Setting::Path("no/such/file".into())), "path"),
    ] {
        assert_eq!((registry::find(name).unwrap().plan)(&request).unwrap_err().key, key);
    }
}

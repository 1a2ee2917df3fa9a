//! Small inputs, and ways to read an algorithm.

use crate::{Change, Config, Counter, DynamicMatching, Edge, EdgeId, Support, Update, Weight};
use std::collections::BTreeSet;

pub(crate) fn weight(value: f64) -> Weight {
    Weight::new(value).unwrap()
}

pub(crate) fn entry(u: u32, v: u32, value: f64) -> Update {
    Update::new(Edge::new(u, v), weight(value))
}

/// The complete bipartite graph with `side` vertices a side, each of load 1.
pub(crate) fn complete(side: u32, epsilon: f64) -> (Config, Vec<Update>) {
    let x = (0..side * side).map(|i| entry(i / side, side + i % side, 1.0 / f64::from(side)));
    (Config::bipartite(2 * side, side, epsilon), x.collect())
}

pub(crate) fn ids_and_entries(x: &Support) -> impl Iterator<Item = (EdgeId, Update)> + '_ {
    x.ids().map(|id| (id, x.slots()[id as usize]))
}

pub(crate) fn counter(algorithm: &dyn DynamicMatching, name: &str) -> f64 {
    let value = algorithm.counters().into_iter().find_map(|counter| match counter {
        Counter::Total(found, total) => (found == name).then_some(total as f64),
        Counter::Gauge(found, value) => (found == name).then_some(value),
    });
    value.unwrap_or_else(|| panic!("no counter {name}"))
}

/// Applies the logged changes of `algorithm` to `copy`, which must then be its matching's size.
pub(crate) fn follow(algorithm: &mut dyn DynamicMatching, copy: &mut BTreeSet<Edge>) {
    for &change in algorithm.matching().changes() {
        match change {
            Change::Added(edge) => assert!(copy.insert(edge)),
            Change::Removed(edge) => assert!(copy.remove(&edge)),
        }
    }
    assert_eq!(copy.len(), algorithm.matching().len());
}

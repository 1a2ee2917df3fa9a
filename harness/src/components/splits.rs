//! The static splits (Lemmas 4.6 and 4.8). An operation is one edge.

use super::component::{Component, Measured, delta_or, ensure, timed};
use rounders::coarsening::{Comparison, Split};
use rounders::{Config, Counter, Edge, Error, Support, Update, Weight};

pub(super) const EULER: Component = Component {
    name: "static_euler_split",
    summary: "Lemma 4.6: the whole deterministic split of a uniform x, per edge",
    constants: &[("delta", "the least weight of a piece's edges (epsilon/4)")],
    measure: |config, x| {
        let delta = delta_or(config, config.epsilon / 4.0)?;
        measure(Split::euler, config, x, delta, 4.0 * delta.to_f64())
    },
};

/// Its error is random, so it is stored for a claim to judge, and is not checked here.
pub(super) const RANDOM: Component = Component {
    name: "static_random_split",
    summary: "Lemma 4.8: the random split of a uniform x, per edge",
    constants: &[("delta", "the least weight of a piece's edges (epsilon^2/8)")],
    measure: |config, x| {
        let delta = delta_or(config, config.epsilon * config.epsilon / 8.0)?;
        measure(Split::random, config, x, delta, f64::INFINITY)
    },
};

fn measure(
    split: fn(&Config, &[Edge], Weight, Weight) -> Result<Split, Error>,
    config: &Config,
    x: &[Update],
    delta: Weight,
    allowed_error: f64,
) -> Result<Measured, String> {
    let lambda = x.first().map_or(Weight::ONE, |entry| entry.weight);
    ensure(x.iter().all(|entry| entry.weight == lambda), || {
        "a split needs equal weights: use the instance `regular` or `complete`".to_owned()
    })?;
    let mut edges: Vec<Edge> = x.iter().map(|entry| entry.edge).collect();
    let (split, time) = timed(|| split(config, &edges, lambda, delta));
    let split = split.map_err(|error| error.to_string())?;

    let mut covered: Vec<Edge> = split.pieces().flatten().copied().collect();
    covered.sort_unstable();
    edges.sort_unstable();
    ensure(covered == edges, || "the pieces are no partition of the support".to_owned())?;
    let weight = split.weight();
    let in_range = (delta.units()..2 * delta.units()).contains(&weight.units());
    ensure(if lambda < delta { in_range } else { weight == lambda }, || {
        format!("C3: the pieces have weight {weight}")
    })?;
    let support = Support::new(config, x).map_err(|error| error.to_string())?;
    let error_of = |piece: &[Edge]| {
        let coarse: Vec<Update> = piece.iter().map(|&edge| Update::new(edge, weight)).collect();
        Comparison::of_loads(&support, &coarse).least_epsilon()
    };
    let error = split.pieces().map(error_of).fold(0.0, f64::max);
    ensure(error <= allowed_error, || format!("a piece has error {error}, above {allowed_error}"))?;

    let counters = vec![
        Counter::Gauge("delta", delta.to_f64()),
        Counter::Gauge("coarsened", f64::from(lambda < delta)),
        Counter::Gauge("pieces", split.pieces().count() as f64),
        Counter::Gauge("coarsening_error", error),
    ];
    Ok(Measured { operations: x.len() as u64, work: split.work(), time, counters })
}

//! Degree-split (Proposition 2.4) and Algorithm 1 (Theorem 3.1). An operation is one edge.

use super::component::{Component, Measured, ensure, timed};
use rounders::{Config, Counter, DegreeSplit, Edge, Support, Update, Weight, registry};

pub(super) const DEGREE_SPLIT: Component = Component {
    name: "degree_split",
    summary: "Proposition 2.4: one degree-split of the support, per edge",
    constants: &[],
    measure: degree_split,
};

pub(super) const STATIC_ROUNDING: Component = Component {
    name: "static_rounding",
    summary: "Theorem 3.1: one run of Algorithm 1 at epsilon/2, per edge",
    constants: &[],
    measure: static_rounding,
};

fn degree_split(config: &Config, x: &[Update]) -> Result<Measured, String> {
    let edges: Vec<Edge> = x.iter().map(|entry| entry.edge).collect();
    let mut splitter = match config.left {
        Some(left) => DegreeSplit::bipartite(config.n, left),
        None => DegreeSplit::general(config.n),
    };
    let (colours, time) = timed(|| splitter.colour(&edges).map(<[bool]>::to_vec));
    let colours = colours.map_err(|error| error.to_string())?;
    let first_half = colours.iter().filter(|&&first| first).count();
    ensure(first_half == edges.len().div_ceil(2), || {
        format!("P1: the first half has {first_half} of {} edges", edges.len())
    })?;
    let mut leads = vec![0_i64; config.n as usize];
    for (edge, &first) in edges.iter().zip(&colours) {
        edge.ends().iter().for_each(|&end| leads[end as usize] += if first { 1 } else { -1 });
    }
    let gap = leads.iter().map(|lead| lead.abs()).max().unwrap_or(0);
    let (property, allowed) = if config.left.is_some() { ("P3", 1) } else { ("P2", 2) };
    ensure(gap <= allowed, || format!("{property}: a vertex's two degrees differ by {gap}"))?;
    let counters = vec![Counter::Gauge("degree_gap", gap as f64)];
    Ok(Measured { operations: edges.len() as u64, work: splitter.work(), time, counters })
}

/// The init of `periodic_static` is one run of Algorithm 1, and counts its work.
fn static_rounding(config: &Config, x: &[Update]) -> Result<Measured, String> {
    let algorithm = registry::find("periodic_static").ok_or("Algorithm 1 is not registered")?;
    let (rounder, time) = timed(|| (algorithm.init)(config, x));
    let mut rounder = rounder.map_err(|error| error.to_string())?;
    let support = Support::new(config, x).map_err(|error| error.to_string())?;
    let matched: Vec<Edge> = rounder.matching().edges().collect();
    let mut taken = vec![false; config.n as usize];
    for &edge in &matched {
        let free =
            edge.ends().iter().all(|&end| !std::mem::replace(&mut taken[end as usize], true));
        ensure(free && support.find(edge).is_some(), || format!("{edge} does not belong in M"))?;
    }
    let ratio = matched.len() as f64 / Weight::mass(support.norm());
    ensure(ratio >= 1.0 - config.epsilon / 2.0, || format!("|M|/‖x‖ is only {ratio}"))?;
    let counters = vec![Counter::Gauge("min_ratio", ratio)];
    Ok(Measured { operations: x.len() as u64, work: rounder.work(), time, counters })
}

//! The set sampler (Theorem 5.2), with an item for each edge, and its coarsener (Lemma 4.10).

use super::component::{Component, Measured, delta_or, ensure, timed};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rounders::coarsening::{Coarsener, Comparison, Method};
use rounders::{Config, Counter, SetSampler, Update, Weight};
use std::time::Duration;

const SIZE: (&str, &str) = ("size", "the expected size of a sample (4)");

pub(super) const SET: Component = Component {
    name: "sampler_set",
    summary: "Theorem 5.2: the set sampler's `set`, on random items",
    constants: &[SIZE],
    measure: set,
};

pub(super) const SAMPLE: Component = Component {
    name: "sampler_sample",
    summary: "Theorem 5.2: the set sampler's `sample`, through one wrap-around",
    constants: &[SIZE],
    measure: sample,
};

pub(super) const COARSENER: Component = Component {
    name: "sampled_coarsener",
    summary: "Lemma 4.10: updates to the sampler's coarsener that delete from its output",
    constants: &[("delta", "the weight of a sampled edge (epsilon^3)")],
    measure: coarsener,
};

/// How often the coarsener's output is read, checked and attacked.
const ROUNDS: usize = 24;

/// Probabilities in proportion to the weights.
fn probabilities(config: &Config, x: &[Update]) -> Result<Vec<f64>, String> {
    let size = config.constants.get(SIZE.0).copied().unwrap_or(4.0);
    ensure(size > 0.0, || format!("constant size is {size}, but must be above 0"))?;
    let norm: f64 = x.iter().map(|entry| entry.weight.to_f64()).sum();
    Ok(x.iter().map(|entry| (size * entry.weight.to_f64() / norm).min(1.0)).collect())
}

/// Draws samples, checks their total size to six standard deviations, and gives their mean size.
fn draw(sampler: &mut SetSampler, probabilities: &[f64], samples: usize) -> Result<f64, String> {
    let drawn = (0..samples).map(|_| sampler.sample().len()).sum::<usize>() as f64;
    let expected = samples as f64 * probabilities.iter().sum::<f64>();
    ensure((drawn - expected).abs() <= 6.0 * expected.sqrt() + 6.0, || {
        format!("{samples} samples held {drawn} items, where {expected:.0} were expected")
    })?;
    Ok(drawn / samples.max(1) as f64)
}

fn set(config: &Config, x: &[Update]) -> Result<Measured, String> {
    let mut probabilities = probabilities(config, x)?;
    let mut sampler = SetSampler::new(&probabilities, config.seed).map_err(|e| e.to_string())?;
    let mut rng = Pcg64Mcg::seed_from_u64(!config.seed);
    let items = (0..x.len()).map(|_| rng.random_range(0..x.len()));
    let calls: Vec<(usize, f64)> = items.map(|item| (item, probabilities[item] / 2.0)).collect();
    let at_init = sampler.work();
    let (outcome, time) = timed(|| calls.iter().try_for_each(|&(i, p)| sampler.set(i as u32, p)));
    outcome.map_err(|error| error.to_string())?;
    let work = sampler.work() - at_init;
    calls.iter().for_each(|&(item, probability)| probabilities[item] = probability);
    draw(&mut sampler, &probabilities, 1000)?;
    let counters = vec![init_work_per_edge(at_init, x)];
    Ok(Measured { operations: calls.len() as u64, work, time, counters })
}

fn sample(config: &Config, x: &[Update]) -> Result<Measured, String> {
    let probabilities = probabilities(config, x)?;
    let mut sampler = SetSampler::new(&probabilities, config.seed).map_err(|e| e.to_string())?;
    let at_init = sampler.work();
    let (size, time) = timed(|| draw(&mut sampler, &probabilities, x.len()));
    let counters = vec![Counter::Gauge("sample_size", size?), init_work_per_edge(at_init, x)];
    Ok(Measured { operations: x.len() as u64, work: sampler.work() - at_init, time, counters })
}

/// Each round puts the last round's victims back, and deletes ε/8 of the output.
fn coarsener(config: &Config, x: &[Update]) -> Result<Measured, String> {
    let delta = delta_or(config, config.epsilon.powi(3))?;
    let allowed_error = 2.0 * config.epsilon.max(2.0 * delta.to_f64().sqrt());
    let mut coarsener =
        Coarsener::new(config, x, Method::SetSampler, delta).map_err(|e| e.to_string())?;
    let mut output = coarsener.output();
    let (at_init, mut rng) = (coarsener.work(), Pcg64Mcg::seed_from_u64(!config.seed));
    let (mut victims, mut operations, mut time, mut error) = (Vec::new(), 0, Duration::ZERO, 0.0);
    for _ in 0..ROUNDS {
        let mut updates = victims;
        let count = (config.epsilon / 8.0 * output.len() as f64).ceil() as usize;
        let original =
            |chosen: &Update| Update::new(chosen.edge, coarsener.x().weight(chosen.edge));
        victims = output.sample(&mut rng, count).map(original).collect();
        updates.extend(victims.iter().map(|victim| Update::delete(victim.edge)));
        let (outcome, spent) = timed(|| {
            updates.iter().try_for_each(|&u| coarsener.update(u)).map(|()| coarsener.output())
        });
        output = outcome.map_err(|error| error.to_string())?;
        (operations, time) = (operations + updates.len() as u64, time + spent);
        let comparison = Comparison::new(coarsener.x(), &output, delta)
            .and_then(|comparison| comparison.check(allowed_error).map(|()| comparison));
        error = comparison.map_err(|violation| violation.to_string())?.least_epsilon().max(error);
    }
    let counters = vec![
        Counter::Gauge("delta", delta.to_f64()),
        Counter::Gauge("coarsened", f64::from(has_light_edge(x, delta))),
        Counter::Gauge("coarsening_error", error),
        init_work_per_edge(at_init, x),
    ];
    Ok(Measured { operations, work: coarsener.work() - at_init, time, counters })
}

fn has_light_edge(x: &[Update], delta: Weight) -> bool {
    x.iter().any(|entry| entry.weight < delta)
}

fn init_work_per_edge(work: u64, x: &[Update]) -> Counter {
    Counter::Gauge("init_work_per_edge", work as f64 / x.len().max(1) as f64)
}

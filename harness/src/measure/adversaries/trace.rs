//! A recorded sequence of updates as the adversary.

use crate::measure::protocol::Script;
use anyhow::{Context, Result, anyhow, bail};
use generators::files::open_text;
use generators::registry::{Generator, OptionSpec, Takes};
use generators::{Adversary, Oblivious, Plan, Refusal, Request, Workload};
use rounders::registry::Power;
use rounders::{Config, Edge, NOISE_TOLERANCE, Repair, Support, Update, Weight};
use rustc_hash::FxHashSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

const PATH: OptionSpec = OptionSpec {
    name: "path",
    takes: Takes::Path,
    summary: "requests of the line protocol, as `roundbench trace` prints them",
};

pub(super) const TRACE: Generator = Generator::new(
    "trace",
    "oblivious: plays a recorded sequence of weighted updates",
    plan,
    build,
)
.with_options(&[PATH]);

struct Recorded(std::vec::IntoIter<Update>);

impl Oblivious for Recorded {
    fn next(&mut self) -> Option<Update> {
        self.0.next()
    }
}

/// The adversary that makes `updates`, and ends.
pub(crate) fn recorded(updates: Vec<Update>) -> Adversary {
    Adversary::Oblivious(Box::new(Recorded(updates.into_iter())))
}

/// A trace that has been checked, and cleared of noise.
struct Recording {
    config: Config,
    initial: Vec<Update>,
    updates: Vec<Update>,
    is_graph: bool,
    /// How many weights the repair changed.
    repaired: usize,
}

impl Recording {
    fn read(path: &Path) -> Result<Self> {
        let mut script = Script::new(open_text(path)?);
        // The scenario sets ε, so any will do here.
        let first = script.init(Some(0.5), |edge, weight| Ok((edge, weight)))?;
        let (config, first) = first.context("there is no `init` line")?;
        let mut later: Vec<(Edge, f64, u64)> = Vec::new();
        while let Some((edge, weight)) = script.update(|edge, weight| {
            config.check_edge(edge).map(|()| (edge, weight)).map_err(|error| error.to_string())
        })? {
            later.push((edge, weight, script.line()));
        }
        let written = || first.iter().copied().chain(later.iter().map(|it| (it.0, it.1)));
        let exact = |(edge, weight)| Weight::new(weight).ok().map(|it| Update::new(edge, it));
        let may_be_graph = config.x_min.is_none() && written().all(|it| it.1 == 0.0 || it.1 == 1.0);
        let (mut initial, is_graph) = match repaired(&config, &first, &later) {
            Ok(all) => (all, false),
            Err(_) if may_be_graph => (written().filter_map(exact).collect(), true),
            Err(error) => return Err(error),
        };
        let repaired = written().zip(&initial).filter(|&(was, &is)| exact(was) != Some(is)).count();
        let updates = initial.split_off(first.len());
        initial.retain(|entry| !entry.weight.is_zero());
        Ok(Self { config, initial, updates, is_graph, repaired })
    }

    fn positive_weights(&self) -> impl Iterator<Item = Weight> {
        self.initial.iter().chain(&self.updates).map(|it| it.weight).filter(|it| !it.is_zero())
    }

    fn most_edges(&self) -> u64 {
        let mut present = FxHashSet::default();
        let sizes = self.initial.iter().chain(&self.updates).map(|Update { edge, weight }| {
            _ = if weight.is_zero() { present.remove(edge) } else { present.insert(*edge) };
            present.len() as u64
        });
        sizes.max().unwrap_or(0)
    }
}

/// Every entry and update in order, as weights of a fractional matching.
fn repaired(
    config: &Config,
    first: &[(Edge, f64)],
    later: &[(Edge, f64, u64)],
) -> Result<Vec<Update>> {
    let mut unpromised = config.clone();
    unpromised.x_min = None;
    let repair = Repair::of(&unpromised, first).context("in `init`")?;
    let mut x = Support::new(&unpromised, &repair.x).context("in `init`")?;
    let mut all: Vec<Update> =
        first.iter().map(|&(edge, _)| Update::new(edge, x.weight(edge))).collect();
    for &(edge, weight, line) in later {
        let update = Repair::update(&x, edge, weight).and_then(|it| x.set(it).map(|_| it));
        all.push(update.map_err(|error| anyhow!("line {line}: {error}"))?);
    }
    let is_too_light = |it: &Update| {
        let shortfall = config.x_min.map_or(0.0, |x_min| 1.0 - it.weight.to_f64() / x_min.to_f64());
        !it.weight.is_zero() && shortfall > 2.0 * NOISE_TOLERANCE
    };
    if let Some(at) = all.iter().position(is_too_light) {
        let place = at
            .checked_sub(first.len())
            .map_or("in `init`".to_owned(), |at| format!("line {}", later[at].2));
        bail!(
            "{place}: edge {} has weight {}, below the x_min that `init` promises",
            all[at].edge,
            all[at].weight
        );
    }
    Ok(all)
}

/// Planning and building ask for one file many times, so the latest is kept.
fn recording(request: &Request) -> Result<Arc<Recording>, Refusal> {
    static LATEST: Mutex<Option<(PathBuf, Arc<Recording>)>> = Mutex::new(None);
    let refusal = |reason: String| Refusal::new(PATH.name, reason);
    let path =
        request.path(PATH.name).ok_or_else(|| refusal("give the trace's `path`".to_owned()))?;
    let mut latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, recording)) = latest.as_ref().filter(|(known, _)| known == path) {
        return Ok(Arc::clone(recording));
    }
    let read =
        Recording::read(path).map_err(|error| refusal(format!("{}: {error:#}", path.display())))?;
    Ok(Arc::clone(&latest.insert((path.to_owned(), Arc::new(read))).1))
}

fn plan(request: &Request) -> Result<Plan, Refusal> {
    let recording = recording(request)?;
    let Recording { config, initial, updates, is_graph, repaired } = recording.as_ref();
    let Some(least) = recording.positive_weights().min() else {
        return Err(Refusal::new(PATH.name, "the trace never has an edge"));
    };
    let given = request.x_min.and_then(|x_min| Weight::new(x_min).ok());
    if given > Some(least) {
        return Err(Refusal::new(
            "x_min",
            format!("the trace has a weight of {least}, below x_min"),
        ));
    }
    let promised = given.or(config.x_min).map(|x_min| x_min.min(least));
    let heaviest = recording.positive_weights().filter(|&weight| weight < Weight::ONE).max();
    let mut plan = Plan::new(config.n, recording.most_edges(), Power::Oblivious);
    plan.left = config.left;
    plan.weights =
        (!is_graph).then_some([promised.unwrap_or(least), heaviest.unwrap_or(Weight::ONE)]);
    plan.deletions_only = updates.iter().all(|update| update.weight.is_zero());
    (plan.finite, plan.least_updates) = (true, updates.len() as u64);
    (plan.promises_x_min, plan.recorded_seed) = (promised.is_some(), Some(config.seed));
    let sides =
        if config.left.is_some() { "a bipartite" } else { "a general (there is no `left=`)" };
    let kind =
        if *is_graph { "without weights, since edges of weight 1 meet" } else { "with weights" };
    let mut reading =
        format!("{sides} graph {kind}: {} edges, then {} updates", initial.len(), updates.len());
    if *repaired > 0 {
        reading += &format!("; {repaired} weights were cleared of noise");
    }
    plan.reading = Some(reading);
    Ok(plan)
}

fn build(request: &Request) -> Result<Workload, Refusal> {
    let recording = recording(request)?;
    Ok(Workload::new(recording.initial.clone(), recorded(recording.updates.clone())))
}

use super::adversaries::trace::recorded;
use super::play::{Played, play_with_lag};
use super::timing::replay;
use super::{Entrant, StopRule, Trace, play};
use crate::model::Status;
use generators::{Request, Setting};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rounders::registry::{self, Algorithm, Guarantee, Problem, init_of};
use rounders::{Config, DynamicMatching, Error, Matching, Update, Weight};
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};

fn play_against(
    algorithm: &Algorithm,
    adversary: &str,
    request: &Request,
    updates: Option<u64>,
) -> Option<Played> {
    let generator = generators::registry::find(adversary).unwrap();
    let plan = (generator.plan)(request).ok()?;
    let mut config = Config::bipartite(plan.n, plan.left?, request.epsilon).with_seed(request.seed);
    // Half the runs go without the promise.
    config.x_min = plan.weights.map(|[least, _]| least).filter(|_| request.seed.is_multiple_of(2));
    let rule = StopRule::new(&plan, request.epsilon, updates);
    let mut workload = (generator.build)(request).unwrap();
    Some(play(Entrant::Library(algorithm), config, workload.initial, &mut workload.adversary, rule))
}

#[test]
fn every_rounder_keeps_its_guarantee_under_every_adversary() {
    let instances = ["regular", "power_law", "complete", "mixed_scales", "thin_tail"];
    let adversaries = [
        "random_churn",
        "sliding_window",
        "reweight",
        "delete_matched",
        "path_flip",
        "path_flip_ballast",
        "read_state",
        "decremental",
    ];
    let mut rng = Pcg64Mcg::seed_from_u64(1);
    for algorithm in
        registry::all().iter().filter(|algorithm| algorithm.problem == Problem::BipartiteRounding)
    {
        for adversary in adversaries {
            let mut plays = 0;
            while plays < 6 {
                // The smallest inputs, and the ends of the decremental ones, have ‖x‖ below 1.
                let n = *[2, 6, 23, 60, 130].choose(&mut rng).unwrap();
                let request = Request::new(
                    n,
                    *[0.9, 0.5, 0.3, 0.1, 0.05].choose(&mut rng).unwrap(),
                    rng.random(),
                )
                .with_x_min(*[0.6, 0.5, 1.0 / 3.0, 0.1, 0.04].choose(&mut rng).unwrap())
                .with("instance", Setting::Word(instances.choose(&mut rng).unwrap()))
                .with(
                    "order",
                    Setting::Word(
                        ["random", "heaviest_first", "matched_first"].choose(&mut rng).unwrap(),
                    ),
                );
                let updates = (adversary != "decremental").then_some(250);
                let Some(played) = play_against(algorithm, adversary, &request, updates) else {
                    continue;
                };
                if let Some((fault, _)) = played.fault {
                    let generator = generators::registry::find(adversary).unwrap();
                    let outmatched =
                        (generator.plan)(&request).unwrap().power > algorithm.withstands;
                    let excused = outmatched && fault.status == Status::TooSmall;
                    assert!(excused, "{} {adversary} {request:?}: {fault:?}", algorithm.name);
                }
                plays += 1;
            }
        }
    }
}

/// Starts as Algorithm 1, and then does to its matching whatever `on_update` does.
struct Broken {
    matching: Matching,
    on_update: OnUpdate,
    work: fn() -> u64,
}

impl DynamicMatching for Broken {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        self.matching.clear_changes();
        (self.on_update)(&mut self.matching, update)
    }

    fn matching(&mut self) -> &Matching {
        &self.matching
    }

    fn work(&self) -> u64 {
        (self.work)()
    }
}

fn broken(on_update: OnUpdate, work: fn() -> u64) -> Algorithm {
    let init = init_of(move |config: &Config, x: &[Update]| {
        let mut matching = Matching::new(config.n);
        rounders::round(config, x)?.into_iter().for_each(|edge| matching.add(edge));
        Ok(Broken { matching, on_update, work })
    });
    Algorithm::new("broken", "", Problem::BipartiteRounding, Guarantee::NearNorm, init)
}

fn only_drops(matching: &mut Matching, update: Update) -> Result<(), Error> {
    if update.weight.is_zero() {
        matching.remove(update.edge);
    }
    Ok(())
}

/// Reports an inserted edge as matched whether or not its ends are free.
fn shares_a_vertex(matching: &mut Matching, update: Update) -> Result<(), Error> {
    if update.weight.is_zero() {
        return only_drops(matching, update);
    }
    *matching = Matching::new(100);
    matching.add(update.edge);
    Ok(())
}

type OnUpdate = fn(&mut Matching, Update) -> Result<(), Error>;

/// Ways to break a rounder, each with the fault that it must get.
const BREAKAGES: [(OnUpdate, Status, &str); 5] = [
    (|_, _| Ok(()), Status::InvalidMatching, "not in the support"),
    (shares_a_vertex, Status::InvalidMatching, "already matched"),
    (only_drops, Status::TooSmall, "below"),
    (|_, _| Err(Error::NeedsBipartite), Status::Refused, "at update 1"),
    (|_, _| panic!("on purpose"), Status::Panicked, "on purpose"),
];

#[test]
fn rounders_broken_on_purpose_are_each_caught() {
    for (on_update, status, cause) in BREAKAGES {
        let played = play_against(
            &broken(on_update, || 0),
            "delete_matched",
            &Request::new(100, 0.25, 2),
            Some(200),
        );
        let (fault, _) = played.unwrap().fault.unwrap();
        assert!(fault.status == status && fault.detail.contains(cause), "{fault:?}");
    }
}

#[test]
fn a_referee_that_lags_gives_the_same_counts_and_the_same_first_fault() {
    let sound = registry::find("random_walk").unwrap();
    let request = Request::new(100, 0.25, 2);
    let valid = play_against(&sound, "delete_matched", &request, Some(200)).unwrap().trace;
    // Its 42nd update overloads a vertex, which the sound rounder refuses before the referee does.
    let mut invalid = valid.clone();
    invalid.updates[41].weight = Weight::ONE;
    let mut algorithms = vec![sound];
    algorithms.extend(BREAKAGES.map(|(on_update, ..)| broken(on_update, || 0)));
    let mut statuses = Vec::new();
    for (algorithm, input) in algorithms.iter().flat_map(|each| [(each, &valid), (each, &invalid)])
    {
        let [prompt, lagging, far_behind] = [0, 3, 500].map(|lag| {
            let (start, rule) =
                (Trace { updates: Vec::new(), ..input.clone() }, StopRule::TO_THE_END);
            let adversary = &mut recorded(input.updates.clone());
            let played = play_with_lag(lag, Entrant::Library(algorithm), start, adversary, rule);
            let fault = played.fault.map(|(fault, at)| (fault.status, fault.detail, at));
            (fault, played.trace.updates, played.ending, played.counts, played.ratio_curve)
        });
        assert!(prompt == lagging && prompt == far_behind, "{prompt:?}\n{lagging:?}");
        statuses.push(prompt.0.map(|(status, _, at)| (status, at)));
    }
    assert_eq!(statuses[..2], [None, Some((Status::InvalidInput, 42))]);
    let met = Vec::from_iter(statuses.iter().flatten().map(|&(status, _)| status));
    for status in [Status::InvalidMatching, Status::Refused, Status::Panicked] {
        assert!(met.contains(&status), "{statuses:?}");
    }
}

#[test]
fn a_replay_that_differs_from_the_play_is_caught() {
    static CALLS: AtomicU64 = AtomicU64::new(0);
    let outcome = |algorithm: &Algorithm| {
        let played =
            play_against(algorithm, "random_churn", &Request::new(100, 0.5, 2), Some(4)).unwrap();
        replay(
            Entrant::Library(algorithm),
            &played.trace,
            &played.ending.unwrap(),
            Default::default(),
        )
        .map(drop)
        .map_err(|fault| fault.status)
    };
    assert_eq!(outcome(&broken(only_drops, || 0)), Ok(()));
    assert_eq!(
        outcome(&broken(only_drops, || CALLS.fetch_add(1, Ordering::Relaxed))),
        Err(Status::NotRepeatable)
    );
}

#[test]
fn a_default_run_ends_with_a_whole_cycle_of_the_deepest_level() {
    let hierarchical = registry::find("hierarchical").unwrap();
    let request = Request::new(1024, 0.5, 2).with_x_min(1.0 / 64.0);
    let counts =
        |updates| play_against(&hierarchical, "random_churn", &request, updates).unwrap().counts;
    let settled = counts(None);
    assert_eq!((settled["cycles"], settled["settled"]), (3.0, 1.0));
    let cut = counts(Some(settled["updates"] as u64 - 1));
    assert_eq!((cut["cycles"], cut["settled"]), (2.0, 0.0));
}

#[test]
fn fidelity_is_the_mean_of_a_direct_computation() {
    let cases = [
        ("random_walk", "reweight", "mixed_scales", 1.0),
        ("hierarchical", "reweight", "thin_tail", 1.0),
        ("hopcroft_karp", "delete_matched", "power_law", 1.0),
        ("lazy", "decremental", "regular", 0.0),
    ];
    for (name, adversary, instance, weights_differ) in cases {
        let algorithm = registry::find(name).unwrap();
        let request = Request::new(60, 0.2, 2).with_x_min(0.05);
        let request = request.with("instance", Setting::Word(instance));
        let Played { trace, counts, .. } =
            play_against(&algorithm, adversary, &request, Some(700)).unwrap();
        let mut rounder = (algorithm.init)(&trace.config, &trace.initial).unwrap();
        let entry = |update: &Update| (update.edge, update.weight.to_f64());
        let mut x: BTreeMap<_, _> = trace.initial.iter().map(entry).collect();
        let mut fidelities = Vec::new();
        rounder.matching();
        for update in &trace.updates {
            rounder.update(*update).unwrap();
            x.extend([entry(update)]);
            let matched: f64 = rounder.matching().edges().map(|edge| x[&edge]).sum();
            let fair: f64 = x.values().map(|weight| weight * weight).sum();
            fidelities.extend((fair > 0.0).then_some(matched / fair));
        }
        let mean = fidelities.iter().sum::<f64>() / fidelities.len() as f64;
        assert!((counts["fidelity"] / mean - 1.0).abs() < 1e-9, "{name}: {counts:?}, not {mean}");
        assert_eq!(counts["weights_differ"], weights_differ);
    }
    let matcher = registry::find("greedy").unwrap();
    let played = play_against(&matcher, "reweight", &Request::new(60, 0.2, 1), Some(50)).unwrap();
    assert!(played.fault.is_none() && !played.counts.contains_key("fidelity"));
}

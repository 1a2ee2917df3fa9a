//! The bipartite rounders side by side, for docs/performance.md.
//!
//! An argument names a rounder to time, or keeps the inputs whose `adversary/n` contains it. An
//! adversary that the registry lacks is left out, so that this file also runs in an earlier release.

use cap::Cap;
use generators::{Request, Setting};
use rounders::registry::Algorithm;
use rounders::{Config, DynamicMatching, Update, net_changes};
use std::alloc::System;
use std::time::{Duration, Instant};

#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

const ROUNDERS: [&str; 3] = ["random_walk", "hopcroft_karp", "hybrid"];

/// A replay does the same work each time and noise only adds, so each stretch keeps its least time.
const REPLAYS: usize = 3;
const STRETCH: usize = 2000;

/// An adversary with its instance, and its n, 1/ε, 1/x_min and number of updates.
type Input = (&'static str, Option<&'static str>, u32, u32, u32, usize);

const INPUTS: [Input; 13] = [
    ("random_churn", None, 1 << 16, 16, 15, 400_000),
    ("delete_matched", None, 1 << 16, 16, 15, 200_000),
    ("path_flip", None, 1 << 16, 32, 2, 200_000),
    ("reweight", Some("mixed_scales"), 1 << 16, 16, 15, 400_000),
    ("reweight", Some("mixed_scales"), 1 << 16, 16, 256, 400_000),
    ("delete_matched", None, 1 << 16, 16, 64, 100_000),
    ("stall_walk", None, 1 << 16, 32, 64, 100_000),
    ("thick_path_flip", None, 9600, 16, 600, 50_000),
    ("thick_path_flip", None, 9600, 64, 600, 10_000),
    ("mixed_path_flip", None, 1 << 16, 300, 2, 10_000),
    ("path_flip_ballast", None, 1 << 13, 64, 1024, 20_000),
    ("drain_credit", None, 1 << 13, 16, 1024, 50_000),
    ("delete_matched", None, 1_430_000, 16, 15, 200_000),
];

/// One rounder's game on one input, and the least times of its replays.
struct Game {
    algorithm: Algorithm,
    config: Config,
    x: Vec<Update>,
    trace: Vec<Update>,
    work: u64,
    most_changes: usize,
    bytes: usize,
    init: Duration,
    stretches: Vec<Duration>,
    updates: Vec<Duration>,
}

impl Game {
    fn play(input: Input, rounder: &str) -> Option<Self> {
        let (adversary, instance, n, inverse_epsilon, inverse_x_min, updates) = input;
        let algorithm = rounders::registry::find(rounder)?;
        let generator = generators::registry::find(adversary)?;
        let mut request = Request::new(n, 1.0 / f64::from(inverse_epsilon), 1)
            .with_x_min(1.0 / f64::from(inverse_x_min));
        request.options.extend(instance.map(|name| ("instance", Setting::Word(name))));
        let plan = (generator.plan)(&request).unwrap();
        let config = Config::bipartite(plan.n, plan.left?, request.epsilon);
        let config = config.with_x_min(plan.weights?[0]);
        let mut workload = (generator.build)(&request).unwrap();
        let mut rounder = (algorithm.init)(&config, &workload.initial).unwrap();
        let (init_work, mut most_changes) = (rounder.work(), 0);
        let mut changes = net_changes(rounder.matching().changes());
        let turn = |_| {
            let update = workload.adversary.next(&changes, &|_, _| None).unwrap();
            rounder.update(update).unwrap();
            changes = net_changes(rounder.matching().changes());
            most_changes = most_changes.max(changes.len());
            update
        };
        let trace = (0..updates).map(turn).collect();
        let (work, with_rounder) = (rounder.work() - init_work, HEAP.allocated());
        drop(rounder);
        let bytes = with_rounder - HEAP.allocated();
        Some(Self {
            algorithm,
            config,
            x: workload.initial,
            trace,
            work,
            most_changes,
            bytes,
            init: Duration::MAX,
            stretches: vec![Duration::MAX; updates.div_ceil(STRETCH)],
            updates: vec![Duration::MAX; updates],
        })
    }

    fn start(&mut self) -> Box<dyn DynamicMatching> {
        let clock = Instant::now();
        let rounder = (self.algorithm.init)(&self.config, &self.x).unwrap();
        self.init = self.init.min(clock.elapsed());
        rounder
    }

    /// One replay for the mean, and one that reads the clock at every update for the slowest.
    fn replay(&mut self) {
        time(self.start(), self.trace.chunks(STRETCH), &mut self.stretches);
        time(self.start(), self.trace.chunks(1), &mut self.updates);
    }

    fn print(&self, input: Input) {
        let (adversary, instance, _, inverse_epsilon, inverse_x_min, updates) = input;
        let total: Duration = self.stretches.iter().sum();
        println!(
            "| {adversary}{} | {}, 1/{inverse_epsilon}, 1/{inverse_x_min} | {} | {:.0} | {:.1} | {:.1} | {} | {:.1} | {:.1} |",
            instance.map(|name| format!(" on {name}")).unwrap_or_default(),
            self.config.n,
            self.algorithm.name,
            total.as_secs_f64() * 1e9 / updates as f64,
            self.updates.iter().max().map_or(0.0, |slowest| slowest.as_secs_f64() * 1e6),
            self.work as f64 / updates as f64,
            self.most_changes,
            self.init.as_secs_f64() * 1e3,
            self.bytes as f64 / self.x.len() as f64,
        );
    }
}

fn time<'a>(
    mut rounder: Box<dyn DynamicMatching>,
    stretches: impl Iterator<Item = &'a [Update]>,
    least: &mut [Duration],
) {
    for (stretch, least) in stretches.zip(least) {
        let clock = Instant::now();
        stretch.iter().for_each(|&update| rounder.update_and_read(update).unwrap());
        *least = clock.elapsed().min(*least);
    }
}

fn main() {
    let filters = std::env::args().skip(1).filter(|argument| !argument.starts_with('-'));
    let (mut rounders, filters): (Vec<_>, Vec<_>) =
        filters.partition(|filter| rounders::registry::find(filter).is_some());
    if rounders.is_empty() {
        rounders = ROUNDERS.map(str::to_owned).to_vec();
    }
    let is_wanted = |input: &Input| {
        let label = format!("{}/{}", input.0, input.2);
        filters.is_empty() || filters.iter().any(|filter| label.contains(filter))
    };
    println!(
        "| input | n, ε, x_min | rounder | mean ns | slowest µs | work | most changes | init ms | bytes an edge |"
    );
    println!("|---|---|---|--:|--:|--:|--:|--:|--:|");
    for input in INPUTS.into_iter().filter(is_wanted) {
        let mut games: Vec<_> =
            rounders.iter().filter_map(|name| Game::play(input, name)).collect();
        // The rounders take turns, so that a slow spell of the machine falls on all of them.
        (0..REPLAYS).for_each(|_| games.iter_mut().for_each(Game::replay));
        games.iter().for_each(|game| game.print(input));
    }
}

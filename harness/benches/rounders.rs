//! The bipartite rounders side by side, for docs/performance.md.
//!
//! An argument names a rounder to time, or keeps the inputs whose `adversary/n` contains it.

use cap::Cap;
use generators::{Adversary, Oblivious, Request, Setting, Workload};
use rand::SeedableRng;
use rand::seq::{SliceRandom, index};
use rounders::registry::Algorithm;
use rounders::{Config, DynamicMatching, Edge, Update, Vertex, Weight, net_changes};
use std::alloc::System;
use std::time::{Duration, Instant};

#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

const ROUNDERS: [&str; 3] = ["random_walk", "hopcroft_karp", "hybrid"];

/// A replay does the same work each time and noise only adds, so each stretch keeps its least time.
/// There are as many as the harness takes.
const REPLAYS: usize = 7;
const STRETCH: usize = 2000;

const LEAVES: u32 = 1 << 15;

/// An adversary with its instance, and its n, 1/ε, 1/x_min and number of updates.
type Input = (&'static str, Option<&'static str>, u32, u32, u32, usize);

const INPUTS: [Input; 19] = [
    ("random_churn", None, 60_000, 16, 15, 400_000),
    ("delete_matched", None, 60_000, 16, 15, 200_000),
    ("path_flip", None, 60_000, 32, 2, 200_000),
    ("reweight", Some("mixed_scales"), 60_000, 16, 15, 400_000),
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
    ("star", Some("random_ids"), 1 << 24, 16, LEAVES, 8 * LEAVES as usize),
    ("star", Some("colliding_ids"), 1 << 24, 16, LEAVES, 8 * LEAVES as usize),
    ("delete_matched", None, 1_430_000, 16, 15, 200_000),
];

/// Deletes each edge of a list and inserts it again, round and round.
struct Toggle(std::iter::Cycle<std::vec::IntoIter<Update>>);

impl Oblivious for Toggle {
    fn next(&mut self) -> Option<Update> {
        self.0.next()
    }
}

/// A star around vertex 0. Colliding leaves agree in the top 8 bits of a fixed hash function, the
/// one that version 0.1 used, as they would if an attacker had read the source.
fn star(n: u32, colliding: bool, weight: Weight) -> Workload {
    let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
    let collides = |&leaf: &Vertex| {
        let product = u128::from(u64::from(leaf) ^ 0x243F_6A88_85A3_08D3) * 0x9E37_79B9_7F4A_7C15;
        (product as u64 ^ (product >> 64) as u64).wrapping_mul(0xD6E8_FEB8_6659_FD93) >> 56 == 0
    };
    let ids: Vec<Vertex> = (1..n).filter(|leaf| !colliding || collides(leaf)).collect();
    let leaves = index::sample(&mut rng, ids.len(), LEAVES as usize).into_iter();
    let mut x: Vec<_> = leaves.map(|at| Update::new(Edge::new(0, ids[at]), weight)).collect();
    let toggles: Vec<_> = x.iter().flat_map(|&entry| [Update::delete(entry.edge), entry]).collect();
    x.shuffle(&mut rng);
    Workload::new(x, Adversary::Oblivious(Box::new(Toggle(toggles.into_iter().cycle()))))
}

fn build((adversary, instance, n, inverse_epsilon, inverse_x_min, _): Input) -> (Config, Workload) {
    let [epsilon, x_min] = [inverse_epsilon, inverse_x_min].map(|inverse| 1.0 / f64::from(inverse));
    let Some(generator) = generators::registry::find(adversary) else {
        let weight = Weight::new(x_min).unwrap();
        let workload = star(n, instance == Some("colliding_ids"), weight);
        return (Config::bipartite(n, 1, epsilon).with_x_min(weight), workload);
    };
    let mut request = Request::new(n, epsilon, 1).with_x_min(x_min);
    request.options.extend(instance.map(|name| ("instance", Setting::Word(name))));
    let plan = (generator.plan)(&request).unwrap();
    let config = Config::bipartite(plan.n, plan.left.unwrap(), epsilon);
    (config.with_x_min(plan.weights.unwrap()[0]), (generator.build)(&request).unwrap())
}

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
        let algorithm = rounders::registry::find(rounder)?;
        let ((config, mut workload), (.., updates)) = (build(input), input);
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

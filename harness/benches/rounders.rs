//! Init and update of the deterministic bipartite rounders, each beside `hopcroft_karp`.

use criterion::{BatchSize, Criterion, SamplingMode, Throughput};
use generators::{Request, Workload};
use rounders::registry::Init;
use rounders::{Config, Update, net_changes};
use std::cell::LazyCell;
use std::time::Duration;

const ROUNDERS: [&str; 4] = ["hopcroft_karp", "hybrid", "lazy", "hierarchical"];

/// An adversary, with its n, 1/ε and 1/x_min, and enough updates for several repairs.
const CASES: [(&str, u32, f64, f64, usize); 4] = [
    ("random_churn", 16_384, 16.0, 16.0, 200_000),
    ("delete_matched", 16_384, 16.0, 16.0, 40_000),
    ("path_flip", 16_384, 32.0, 2.0, 40_000),
    ("path_flip_ballast", 4096, 64.0, 1024.0, 10_000),
];

/// `hierarchical` is slow and its cycles are short, so it gets this many updates at most.
const HIERARCHICAL_UPDATES: usize = 2500;

fn workload(adversary: &str, request: &Request) -> (Config, Workload) {
    let generator = generators::registry::find(adversary).unwrap();
    let plan = (generator.plan)(request).unwrap();
    let config = Config::bipartite(plan.n, plan.left.unwrap(), request.epsilon);
    (config.with_x_min(plan.weights.unwrap()[0]), (generator.build)(request).unwrap())
}

/// The updates that the adversary makes against this rounder.
fn record(init: &Init, config: &Config, workload: &mut Workload, count: usize) -> Vec<Update> {
    let mut rounder = init(config, &workload.initial).unwrap();
    let play = |_| {
        let changes = net_changes(rounder.matching().changes());
        let update = workload.adversary.next(&changes, &|_, _| None).unwrap();
        rounder.update(update).unwrap();
        update
    };
    (0..count).map(play).collect()
}

fn init(criterion: &mut Criterion) {
    let (config, workload) =
        workload("static", &Request::new(16_384, 1.0 / 16.0, 1).with_x_min(1.0 / 16.0));
    let mut group = criterion.benchmark_group("init");
    group.throughput(Throughput::Elements(workload.initial.len() as u64));
    for name in ROUNDERS {
        let init = rounders::registry::find(name).unwrap().init;
        group.bench_function(name, |bencher| bencher.iter(|| init(&config, &workload.initial)));
    }
}

fn update(criterion: &mut Criterion) {
    for (adversary, n, inverse_epsilon, degree, updates) in CASES {
        let request = Request::new(n, 1.0 / inverse_epsilon, 1).with_x_min(1.0 / degree);
        let mut group = criterion.benchmark_group(format!("update/{adversary}"));
        group.sampling_mode(SamplingMode::Flat);
        // Beside the ballast one cycle of `hierarchical` would outlast all the rest.
        let entered = |name: &&str| *name != "hierarchical" || adversary != "path_flip_ballast";
        for name in ROUNDERS.into_iter().filter(entered) {
            let init = rounders::registry::find(name).unwrap().init;
            let count = if name == "hierarchical" { HIERARCHICAL_UPDATES } else { updates };
            let played = LazyCell::new(|| {
                let (config, mut workload) = workload(adversary, &request);
                let trace = record(&init, &config, &mut workload, count);
                (config, workload.initial, trace)
            });
            group.throughput(Throughput::Elements(count as u64)).bench_function(name, |bencher| {
                let (config, x, trace) = &*played;
                bencher.iter_batched_ref(
                    || init(config, x).unwrap(),
                    |rounder| trace.iter().try_for_each(|&update| rounder.update(update)),
                    BatchSize::PerIteration,
                );
            });
        }
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    init(&mut criterion);
    update(&mut criterion);
    criterion.final_summary();
}

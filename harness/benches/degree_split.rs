//! Degree-split beside walking and beside counting degrees, and a rebuild beside its splits.

use criterion::{Criterion, SamplingMode, Throughput};
use generators::Request;
use rounders::{Config, DegreeSplit, Edge, Hierarchical, Update, Weight};
use std::hint::black_box;
use std::time::Duration;

#[path = "../../rounders/src/testing/walking.rs"]
mod walking;

const N: u32 = 65_536;
const EPSILON: f64 = 1.0 / 16.0;

/// A random regular bipartite graph, in random order, with weights 1/degree.
fn regular(degree: u32) -> Vec<Update> {
    let request = Request::new(N, EPSILON, 1).with_x_min(1.0 / f64::from(degree));
    (generators::registry::find("static").unwrap().build)(&request).unwrap().initial
}

/// With degree 15, half of the trails stay open; with 16 they all close.
fn split(criterion: &mut Criterion) {
    for degree in [15, 16] {
        let edges: Vec<Edge> = regular(degree).iter().map(|entry| entry.edge).collect();
        let mut group = criterion.benchmark_group(format!("degree_split/degree_{degree}"));
        group
            .throughput(Throughput::Elements(edges.len() as u64))
            .sampling_mode(SamplingMode::Flat);
        let mut degrees = vec![0_u32; N as usize];
        group.bench_function("count_degrees", |bencher| {
            bencher.iter(|| {
                degrees.fill(0);
                for edge in &edges {
                    degrees[edge.u() as usize] += 1;
                    degrees[edge.v() as usize] += 1;
                }
                black_box(&degrees);
            });
        });
        let splitters = [
            ("single_pass", DegreeSplit::bipartite(N, N / 2)),
            ("general", DegreeSplit::general(N)),
        ];
        for (name, mut splitter) in splitters {
            group.bench_function(name, |bencher| {
                bencher.iter(|| _ = black_box(splitter.colour(&edges)))
            });
        }
        group.bench_function("walking", |bencher| {
            bencher.iter(|| walking::colour_by_walking(N, &edges))
        });
    }
}

/// The multigraphs E_j ⊎ F_j that `rebuild(L)` splits.
fn levels(x: &[Update], splitter: &mut DegreeSplit) -> Vec<Vec<Edge>> {
    let depth = 1 + (2.0 / EPSILON / x[0].weight.to_f64()).log2().ceil() as u32;
    let mut rounded = Vec::new();
    let level = |j: u32| {
        let has_digit = |entry: &&Update| entry.weight.units() & Weight::UNITS_IN_ONE >> j != 0;
        rounded.extend(x.iter().filter(has_digit).map(|entry| entry.edge));
        let [first, _] = splitter.split(&rounded).unwrap();
        std::mem::replace(&mut rounded, first)
    };
    (1..=depth).rev().map(level).collect()
}

/// The weight 1/16 has one binary digit, and 1/15 has every fourth.
fn rebuild(criterion: &mut Criterion) {
    for degree in [15, 16] {
        let x = regular(degree);
        let mut splitter = DegreeSplit::bipartite(N, N / 2);
        let levels = levels(&x, &mut splitter);
        let config = Config::bipartite(N, N / 2, EPSILON).with_x_min(x[0].weight);
        let mut rounder = Hierarchical::new(&config, &x).unwrap();
        let mut group = criterion.benchmark_group(format!("rebuild/degree_{degree}"));
        group.throughput(Throughput::Elements(levels.iter().map(|level| level.len() as u64).sum()));
        group.bench_function("its_splits", |bencher| {
            bencher.iter(|| levels.iter().for_each(|level| _ = black_box(splitter.colour(level))));
        });
        group.bench_function("whole", |bencher| bencher.iter(|| rounder.rebuild()));
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_millis(1500))
        .configure_from_args();
    split(&mut criterion);
    rebuild(&mut criterion);
    criterion.final_summary();
}

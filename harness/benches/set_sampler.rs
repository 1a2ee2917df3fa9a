//! Theorem 5.2: `set` takes O(1) time and `sample` O(1 + |T|), whatever the number of items.

use criterion::{BenchmarkId, Criterion, Throughput};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rounders::SetSampler;
use std::time::Duration;

const ITEMS: [u32; 4] = [1_000, 10_000, 100_000, 1_000_000];

/// A sampler whose samples hold `size` of its items.
fn sampler(items: u32, size: u32) -> SetSampler {
    let probability = f64::from(size) / f64::from(items);
    SetSampler::new(&vec![probability; items as usize], 1).unwrap()
}

/// On 1,000 of the items the records stay in the cache, so the rest of the growth is the memory's.
fn set(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("sampler_set");
    for items in ITEMS {
        for (name, touched) in [("any_item", items), ("first_1000_items", 1000)] {
            let mut sampler = sampler(items, 16);
            let mut rng = Pcg64Mcg::seed_from_u64(2);
            group.bench_function(BenchmarkId::new(name, items), |bencher| {
                bencher.iter(|| sampler.set(rng.random_range(0..touched), 0.01));
            });
        }
    }
    group.finish();
}

fn sample(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("sampler_sample");
    for size in [1, 16, 256] {
        group.throughput(Throughput::Elements(1 + u64::from(size)));
        for items in ITEMS {
            let mut sampler = sampler(items, size);
            group.bench_function(BenchmarkId::new(format!("size_{size}"), items), |bencher| {
                bencher.iter(|| sampler.sample().len());
            });
        }
    }
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(600))
        .configure_from_args();
    set(&mut criterion);
    sample(&mut criterion);
    criterion.final_summary();
}

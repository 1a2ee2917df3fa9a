//! The battery's error rates, and the most that they may be.

use super::battery::{Factor, GAPS, HELD_OUT, TUNING, grids, noise, sweep};
use crate::claims::fitting::curve::Curve;
use crate::claims::fitting::interval::Estimate;
use crate::claims::fitting::law::Law;
use crate::claims::fitting::shape;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// The rule was tuned on seed 1.
const SEED: u64 = 2;
const TRIALS: usize = 2;

/// Seeds, and the noise of each.
const USUAL: (usize, f64) = (3, 0.01);

#[derive(Clone, Copy, Default)]
struct Tally {
    all: u32,
    decided: u32,
    wrong: u32,
}

impl Tally {
    fn sum(tallies: &[Self]) -> Self {
        let total = |part: fn(&Self) -> u32| tallies.iter().map(part).sum();
        Self { all: total(|t| t.all), decided: total(|t| t.decided), wrong: total(|t| t.wrong) }
    }

    /// The percentages that are wrong and decided.
    fn shares(self) -> [f64; 2] {
        [self.wrong, self.decided].map(|count| 100.0 * f64::from(count) / f64::from(self.all))
    }
}

/// A tally for each of [`GAPS`].
fn run(name: &str, factors: &[Factor], design: (usize, f64)) -> [Tally; 4] {
    let mut rng = Pcg64::seed_from_u64(SEED);
    let tallies = GAPS.map(|(_, gaps)| {
        let mut tally = Tally::default();
        for (&(power, logs), grid) in
            gaps.iter().flat_map(|gap| grids().into_iter().map(move |g| (gap, g)))
        {
            // A floor is judged on bound/work, which turns the term of lower order over.
            for ((_, factor), side) in factors.iter().flat_map(|f| [(f, 1), (f, -1)]) {
                let law =
                    |x: f64| x.powf(power) * x.log2().powi(logs) * factor(x, grid[0]).powi(side);
                for _ in 0..TRIALS {
                    let curve = Curve::new(&sweep(&grid, design, &mut rng, law));
                    let answer = shape::read(&curve).shape.is_bounded();
                    tally.all += 1;
                    tally.decided += u32::from(answer.is_some());
                    tally.wrong += u32::from(answer == Some(power > 0.0 || logs > 0));
                }
            }
        }
        tally
    });
    let names = GAPS.iter().map(|gap| gap.0).chain(["all"]);
    for (gap, tally) in names.zip(tallies.into_iter().chain([Tally::sum(&tallies)])) {
        let ([wrong, decided], all) = (tally.shares(), tally.all);
        println!("{name} {design:?}, {gap}: {wrong:.2} % wrong, {decided:.0} % decided, of {all}");
    }
    tallies
}

#[track_caller]
fn assert_within(tallies: &[Tally], most_wrong: f64, least_decided: f64) {
    let [wrong, decided] = Tally::sum(tallies).shares();
    assert!(wrong < most_wrong && decided >= least_decided, "{wrong} % wrong, {decided} % decided");
}

#[test]
fn the_shape_rule_is_right_on_the_laws_that_it_was_tuned_on_and_on_others() {
    for (name, factors) in [("tuning", &TUNING[..]), ("held out", &HELD_OUT[..])] {
        let tallies = run(name, factors, USUAL);
        assert_within(&tallies, 1.0, 75.0);
        // The easy cases must not hide errors in the hard ones.
        assert_within(&[tallies[0], tallies[2]], 1.0, 50.0);
    }
}

#[test]
fn fewer_seeds_and_more_noise_cost_decisions_rather_than_errors() {
    assert_within(&run("held out", &HELD_OUT, (1, 0.01)), 1.0, 75.0);
    assert_within(&run("held out", &HELD_OUT, (2, 0.05)), 2.0, 60.0);
}

#[test]
fn a_steep_curve_is_never_misjudged_on_any_grid() {
    let mut rng = Pcg64::seed_from_u64(SEED);
    let mut decided = 0;
    for _ in 0..300 {
        // Up to 40 points that crowd towards one end, on an axis that may start below 1.
        let (first, crowding) = (rng.random_range(-5.0..20.0), noise(&mut rng, 1.0));
        let steps = rng.random_range(6..40);
        let place = |i| f64::exp2(first + 8.0 * (f64::from(i) / f64::from(steps)).powf(crowding));
        let grid: Vec<f64> = (0..=steps).map(place).collect();
        let power = rng.random_range(0.5..5.0) * if rng.random() { 1.0 } else { -1.0 };
        let points = sweep(&grid, USUAL, &mut rng, |x| x.powf(power));
        let curve = Curve::new(&points);
        if curve.covers(shape::ENOUGH) {
            let answer = shape::read(&curve).shape.is_bounded();
            assert_ne!(answer, Some(power > 0.0), "{points:?}");
            decided += u32::from(answer.is_some());
            assert_eq!(Law::through("x", &points).unwrap().is_bounded(), power < 0.0);
        }
    }
    println!("{decided} of 300 steep curves are decided");
    assert!(decided >= 270);
}

#[test]
fn the_law_is_found_and_named() {
    type Case = (&'static str, fn(f64) -> f64);
    let laws: [Case; 11] = [
        ("1", |_| 40.0),
        ("1", |x| 40.0 + 300.0 / x),
        ("1", |x| 40.0 * x / (x + 20.0)),
        ("log x", |x| 3.0 * x.log2()),
        ("log x", |x| 3.0 * x.log2() + 9.0),
        ("log² x", |x| x.log2().powi(2)),
        ("√x", f64::sqrt),
        ("x", |x| 2.0 * x + 30.0),
        ("x·log x", |x| x * x.log2()),
        ("x·log² x", |x| x * x.log2().powi(2)),
        ("x²", |x| x * x),
    ];
    let mut rng = Pcg64::seed_from_u64(SEED);
    let (mut right, mut all) = (0, 0);
    for ((order, law), grid) in laws.iter().flat_map(|l| grids().into_iter().map(move |g| (l, g))) {
        for _ in 0..TRIALS {
            let found = Law::through("x", &sweep(&grid, USUAL, &mut rng, law)).unwrap();
            assert!(found.fits && grid.iter().all(|&x| (found.at(x) / law(x) - 1.0).abs() < 0.08));
            (right, all) = (right + u32::from(found.order() == *order), all + 1);
        }
    }
    println!("the leading term is right in {right} of {all}");
    assert!(right * 10 >= all * 9);
}

#[test]
fn intervals_cover_what_they_say() {
    const TRIALS: u32 = 2000;
    let mut rng = Pcg64::seed_from_u64(SEED);
    for points in [3, 4, 6, 9] {
        let grid: Vec<f64> = (1..=points).map(|power| 2f64.powi(power)).collect();
        let mut covered = [0, 0];
        for _ in 0..TRIALS {
            // Each point is off in a way that its seeds share.
            let mut curve = Curve::new(&sweep(&grid, USUAL, &mut rng, |x| x));
            curve.logs.iter_mut().for_each(|point| point.1 += noise(&mut rng, 0.08).ln());
            let logs: Vec<f64> = grid.iter().map(|_| noise(&mut rng, 0.2).ln()).collect();
            let estimates = [Estimate::slope(&curve), Estimate::geometric_mean(&logs)];
            for (count, estimate) in covered.iter_mut().zip(estimates.map(Option::unwrap)) {
                *count += u32::from((estimate.low..=estimate.high).contains(&1.0));
            }
        }
        let shares = covered.map(|count| 100.0 * f64::from(count) / f64::from(TRIALS));
        println!("with {points} points, slopes and means are covered in {shares:.1?} %");
        assert!(shares.iter().all(|share| (93.5..96.5).contains(share)));
    }
}

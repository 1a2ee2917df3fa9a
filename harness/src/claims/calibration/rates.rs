//! The battery's error rates, and the most that they may be.

use super::battery::{
    Design, Factor, GAPS, HELD_OUT, MORE_TUNING, ROUGH_HELD_OUT, ROUGH_TUNING, TUNING, grids,
    noise, rounded_up,
};
use crate::claims::fitting::curve::{Curve, Point};
use crate::claims::fitting::interval::Estimate;
use crate::claims::fitting::law::Law;
use crate::claims::fitting::shape;
use crate::claims::fitting::trend::Trend;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// The rule was tuned on seed 1.
const SEED: u64 = 2;
const TRIALS: usize = 2;

const USUAL: Design = Design::USUAL;
const ONE_SEED: Design = Design { seeds: 1, ..USUAL };
const NOISY: Design = Design { seeds: 2, deviation: 0.05, ..USUAL };
const WILD: Design = Design { deviation: 0.15, heavy_tails: true, ..USUAL };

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
fn run(name: &str, factors: &[Factor], design: Design) -> [Tally; 4] {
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
                    let curve = Curve::new(&design.sweep(&grid, &mut rng, law));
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
        let Design { seeds, deviation, .. } = design;
        println!(
            "{name}, {seeds} × {deviation}, {gap}: {wrong:.2} % wrong, {decided:.0} % decided, of {all}"
        );
    }
    tallies
}

#[track_caller]
fn assert_within(tallies: &[Tally], most_wrong: f64, least_decided: f64) {
    let [wrong, decided] = Tally::sum(tallies).shares();
    assert!(wrong < most_wrong && decided >= least_decided, "{wrong} % wrong, {decided} % decided");
}

/// The limits are the rates of version 0.1.
#[test]
fn smooth_laws_fare_no_worse_than_under_the_first_rule() {
    assert_within(&run("tuning", &TUNING, USUAL), 0.11, 84.7);
    assert_within(&run("more tuning", &MORE_TUNING, USUAL), 0.05, 77.9);
    assert_within(&run("more tuning", &MORE_TUNING, ONE_SEED), 0.18, 77.0);
    assert_within(&run("more tuning", &MORE_TUNING, NOISY), 1.43, 63.9);
}

#[test]
fn the_rule_is_right_on_smooth_laws_that_it_was_not_tuned_on() {
    let tallies = run("held out", &HELD_OUT, USUAL);
    assert_within(&tallies, 1.0, 75.0);
    // The easy cases must not hide errors in the hard ones.
    assert_within(&[tallies[0], tallies[2]], 1.0, 50.0);
    assert_within(&run("held out", &HELD_OUT, NOISY), 2.0, 60.0);
}

#[test]
fn the_rule_decides_most_rough_laws_and_is_seldom_wrong() {
    assert_within(&run("rough tuning", &ROUGH_TUNING, USUAL), 2.0, 50.0);
    for design in [USUAL, NOISY] {
        assert_within(&run("rough held out", &ROUGH_HELD_OUT, design), 2.0, 50.0);
    }
}

#[test]
fn what_is_plain_to_the_eye_is_decided() {
    type Case = (&'static str, fn(f64) -> f64, Design, bool);
    let cases: [Case; 8] = [
        ("a fall that levels", |x| (x + 2.0) / (x + 1.0), USUAL, true),
        (
            "a ripple against L²",
            |x| (1.0 + 0.02 * (1.5 * x.ln()).cos()) / (x.log2() + 8.0).powi(2),
            USUAL,
            true,
        ),
        ("a step", |x| if x > 3.0 { 1.5 } else { 1.0 }, USUAL, true),
        ("a kink", |x| x.min(3.0).powi(2), USUAL, true),
        ("teeth of base 2", |x| rounded_up(1.3 * x, 2.0), USUAL, true),
        ("teeth of base 3", |x| rounded_up(1.3 * x, 3.0), USUAL, true),
        ("a staircase", |x| (x * rounded_up(1.3 * x, 4.0)).powf(1.5) / x, USUAL, false),
        ("a power under heavy tails", |x| x, WILD, false),
    ];
    let mut rng = Pcg64::seed_from_u64(SEED);
    for (name, law, design, is_bounded) in cases {
        let mut answers = Vec::new();
        for grid in grids().iter().cycle().take(40) {
            let points = design.sweep(grid, &mut rng, |x| law(x / grid[0]));
            answers.extend(shape::read(&Curve::new(&points)).shape.is_bounded());
        }
        println!("{name}: {} of 40 are decided", answers.len());
        assert!(answers.len() >= 28 && !answers.contains(&!is_bounded), "{name}: {answers:?}");
    }
}

fn law_of(points: &[Point]) -> Law {
    let samples =
        points.iter().flat_map(|point| point.values.iter().map(|&value| (point.at, value)));
    Trend::of("x", &Vec::from_iter(samples)).unwrap().law.unwrap()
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
        let points = USUAL.sweep(&grid, &mut rng, |x| x.powf(power));
        let curve = Curve::new(&points);
        if curve.covers(shape::ENOUGH) {
            let answer = shape::read(&curve).shape.is_bounded();
            assert_ne!(answer, Some(power > 0.0), "{points:?}");
            decided += u32::from(answer.is_some());
            assert_eq!(law_of(&points).is_bounded(), power < 0.0);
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
            let found = law_of(&USUAL.sweep(&grid, &mut rng, law));
            assert!(found.fits && grid.iter().all(|&x| (found.at(x) / law(x) - 1.0).abs() < 0.08));
            (right, all) = (right + u32::from(found.order() == *order), all + 1);
        }
    }
    println!("the leading term is right in {right} of {all}");
    assert!(right * 10 >= all * 9);
}

/// The work of `random_walk` under `stall_walk`, times ε. The best fit to the work has a logarithm.
#[test]
fn a_law_has_no_logarithm_that_the_verdict_rules_out() {
    let factors = [1.25, 1.37, 1.53, 1.62, 1.81, 2.0, 1.99, 2.05, 2.07];
    let points = |power: i32| {
        let at = (3..).map(|exponent| 2f64.powi(exponent));
        let point = |(at, factor): (f64, f64)| Point { at, values: vec![factor * at.powi(power)] };
        Vec::from_iter(at.zip(factors).map(point))
    };
    assert_eq!(shape::read(&Curve::new(&points(0))).shape.is_bounded(), Some(true));
    assert_eq!([1, 2].map(|power| law_of(&points(power)).order()), ["x", "x²"]);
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
            let mut curve = Curve::new(&USUAL.sweep(&grid, &mut rng, |x| x));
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

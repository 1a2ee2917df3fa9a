//! From a solver's output to a fractional matching.

use crate::{Config, Edge, Error, Support, Update, Vertex, Weight};
use prefetch_index::prefetch_index;
use std::ops::RangeInclusive;

/// How far a weight may lie below 0, or a load above 1, and still count as noise. LP solvers
/// allow themselves 10⁻⁶ by default, and six printed digits add up to 5·10⁻⁶ to a load.
pub const NOISE_TOLERANCE: f64 = 1e-4;

/// Cutting weights to whole units takes up to this much from a load of 100,000 edges.
const LEAST_TOLERANCE: f64 = 1e-7;

const ONE: u64 = Weight::UNITS_IN_ONE;

/// A fractional matching, and what it took to make it one.
///
/// A load that is within the tolerance of 1 counts as 1, and its vertex as *full*. The repair only
/// takes weight away, but it remembers the full vertices, and a [`Lottery`](crate::Lottery) matches
/// them.
///
/// ```
/// use rounders::{Config, Edge, Repair};
///
/// let config = Config::bipartite(4, 2, 0.1);
/// let solved = [(0, 2, 0.5000001), (0, 3, 0.5), (1, 3, -1e-9)].map(|(u, v, x)| (Edge::new(u, v), x));
/// let repair = Repair::of(&config, &solved)?;
/// assert_eq!((repair.x.len(), repair.negative_weights, repair.overloaded_vertices), (2, 1, 1));
///
/// let plan = [(Edge::new(0, 2), 30.0), (Edge::new(0, 3), 10.0)];
/// assert!(Repair::of(&config, &plan).is_err());
/// assert_eq!(Repair::scaled(&config, &plan)?.x[0].weight.to_f64(), 0.75);
/// # Ok::<(), rounders::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Repair {
    /// The entries of positive weight, in their order. No load is above 1, except after
    /// [`Repair::many_to_many`].
    pub x: Vec<Update>,
    /// How many weights lay below 0 and were dropped.
    pub negative_weights: usize,
    /// How many vertices had a load above 1, or for [`Repair::many_to_many`] a hair above a whole
    /// number.
    pub overloaded_vertices: usize,
    /// The largest load before the repair.
    pub largest_load: f64,
    /// Each vertex's load before the repair, rounded down unless only noise kept it below the next
    /// whole number.
    pub(crate) least_degrees: Vec<u32>,
    /// ‖x‖ before noise was taken from it.
    pub(crate) written_norm: f64,
    pub(crate) tolerance: f64,
}

impl Repair {
    /// Drops the weights below 0, and scales down the weights at each vertex whose load is above 1.
    /// A fractional matching stays as it is. It takes O(n + m) time.
    ///
    /// Past [`NOISE_TOLERANCE`] it refuses, with the weight or with the most loaded vertex.
    pub fn of(config: &Config, entries: &[(Edge, f64)]) -> Result<Self, Error> {
        Self::within(config, entries, NOISE_TOLERANCE)
    }

    /// As [`Repair::of`], for loads that may be off by `tolerance`, as when few digits were
    /// printed. The tolerance must be below ½, and one below 10⁻⁷ counts as 10⁻⁷.
    pub fn within(config: &Config, entries: &[(Edge, f64)], tolerance: f64) -> Result<Self, Error> {
        let tolerance = checked_tolerance(tolerance)?;
        check(config, entries, -NOISE_TOLERANCE..=f64::MAX)?;
        let repair = Self::trim(config, entries.iter().copied(), tolerance);
        if units(repair.largest_load) <= ONE + units(tolerance) {
            return Ok(repair);
        }
        let (vertex, load) = heaviest(&loads(config, entries));
        Err(Error::Overloaded { vertex, load })
    }

    /// As [`Repair::within`], for weights from 0 to 1 whose loads may be above 1. A load within
    /// `tolerance` of a positive whole number counts as that number. Only a
    /// [`Lottery`](crate::Lottery) rounds the result.
    pub fn many_to_many(
        config: &Config,
        entries: &[(Edge, f64)],
        tolerance: f64,
    ) -> Result<Self, Error> {
        let tolerance = checked_tolerance(tolerance)?;
        check(config, entries, -NOISE_TOLERANCE..=1.0 + tolerance)?;
        let clamped = entries.iter().map(|&(edge, weight)| (edge, weight.min(1.0)));
        let repair = Self::trim(config, clamped, tolerance);
        if repair.largest_load < Weight::mass(u64::MAX / 2) {
            return Ok(repair);
        }
        let (vertex, load) = heaviest(&loads(config, entries));
        Err(Error::LoadTooLarge { vertex, load })
    }

    /// Makes a fractional matching of any non-negative weights, such as a transport plan: each is
    /// divided by the larger load of its two ends. Noise is measured against the largest weight.
    pub fn scaled(config: &Config, entries: &[(Edge, f64)]) -> Result<Self, Error> {
        let largest = entries.iter().map(|entry| entry.1).fold(0.0, f64::max);
        check(config, entries, -NOISE_TOLERANCE * largest..=f64::MAX)?;
        let loads = loads(config, entries);
        let (vertex, largest_load) = heaviest(&loads);
        if largest_load.is_infinite() {
            return Err(Error::Overloaded { vertex, load: largest_load });
        }
        let shares = entries.iter().map(|&(edge, weight)| {
            let load = loads[edge.u() as usize].max(loads[edge.v() as usize]);
            (edge, if weight > 0.0 { (weight / load).max(f64::MIN_POSITIVE) } else { weight })
        });
        let overloaded_vertices = loads.iter().filter(|&&load| load > 1.0).count();
        Ok(Self {
            overloaded_vertices,
            largest_load,
            ..Self::trim(config, shares, NOISE_TOLERANCE)
        })
    }

    /// The same for one update to `x`: the weight nearest to `weight` that `edge` has room for.
    /// It refuses if that is further away than [`NOISE_TOLERANCE`].
    pub fn update(x: &Support, edge: Edge, weight: f64) -> Result<Update, Error> {
        check(x.config(), &[(edge, weight)], -NOISE_TOLERANCE..=f64::MAX)?;
        let vertex = if x.load(edge.u()) >= x.load(edge.v()) { edge.u() } else { edge.v() };
        let others = x.load(vertex) - x.weight(edge).units();
        let load = Weight::mass(others) + weight;
        if load > 1.0 + NOISE_TOLERANCE {
            return Err(Error::Overloaded { vertex, load });
        }
        let wanted = Weight::new(weight.clamp(0.0, 1.0))?;
        let room = ONE.saturating_sub(others);
        Ok(Update::new(edge, if wanted.units() <= room { wanted } else { positive(room) }))
    }

    /// Works in whole units, so that no rounding can leave a load above its whole number.
    fn trim(config: &Config, entries: impl Iterator<Item = (Edge, f64)>, tolerance: f64) -> Self {
        let mut x = Vec::with_capacity(entries.size_hint().0);
        let mut loads = vec![0_u64; config.n as usize];
        let (mut negative_weights, mut written_norm) = (0, 0.0);
        for (edge, weight) in entries {
            negative_weights += usize::from(weight < 0.0);
            if weight > 0.0 {
                written_norm += weight;
                x.push(Update::new(edge, positive(units(weight))));
            }
            if weight > 1.0 {
                // A `Weight` stops at 1, but the load must show all of it.
                add_load(&mut loads, edge, units(weight) - ONE);
            }
        }
        for (at, entry) in x.iter().enumerate() {
            prefetch_load(&loads, &x, at);
            add_load(&mut loads, entry.edge, entry.weight.units());
        }

        let noise = units(tolerance);
        let least_degrees: Vec<u32> =
            loads.iter().map(|load| (load.saturating_add(noise) / ONE) as u32).collect();
        let is_overloaded =
            |&(&load, _): &(&u64, Vertex)| load > ONE && (1..=noise).contains(&(load % ONE));
        let overloaded: Vec<Vertex> =
            loads.iter().zip(0..).filter(is_overloaded).map(|(_, vertex)| vertex).collect();
        if !overloaded.is_empty() {
            scale_down(&mut x, &overloaded, &least_degrees);
        }
        Self {
            x,
            negative_weights,
            overloaded_vertices: overloaded.len(),
            largest_load: Weight::mass(loads.iter().copied().max().unwrap_or(0)),
            least_degrees,
            written_norm,
            tolerance,
        }
    }
}

/// Brings each `overloaded` vertex down to its degree in `degrees`. An edge of weight 1 is a
/// decision already made, so only the others give way.
fn scale_down(x: &mut [Update], overloaded: &[Vertex], degrees: &[u32]) {
    let mut whole = vec![0; degrees.len()];
    let mut fractional = vec![0; degrees.len()];
    for &Update { edge, weight } in x.iter() {
        let loads = if weight == Weight::ONE { &mut whole } else { &mut fractional };
        add_load(loads, edge, weight.units());
    }
    let mut factors = vec![1.0_f64; degrees.len()];
    for vertex in overloaded.iter().map(|&vertex| vertex as usize) {
        let room = (u64::from(degrees[vertex]) * ONE).saturating_sub(whole[vertex]);
        if room < fractional[vertex] {
            // The margin outweighs the rounding of this quotient and of the products with it.
            factors[vertex] = room as f64 / fractional[vertex] as f64 * (1.0 - 4.0 * f64::EPSILON);
        }
    }
    for Update { edge, weight } in x.iter_mut().filter(|entry| entry.weight != Weight::ONE) {
        let factor = factors[edge.u() as usize].min(factors[edge.v() as usize]);
        *weight = positive((weight.units() as f64 * factor) as u64);
    }
}

/// Asks for the load of the right end of an entry that comes some way after `at`.
#[inline]
pub(crate) fn prefetch_load(loads: &[u64], x: &[Update], at: usize) {
    const AHEAD: usize = 48;
    if let Some(soon) = x.get(at + AHEAD) {
        prefetch_index(loads, soon.edge.v() as usize);
    }
}

#[inline]
fn add_load(loads: &mut [u64], edge: Edge, units: u64) {
    for end in edge.ends() {
        loads[end as usize] = loads[end as usize].saturating_add(units);
    }
}

#[inline]
fn units(mass: f64) -> u64 {
    (mass * ONE as f64) as u64
}

fn checked_tolerance(tolerance: f64) -> Result<f64, Error> {
    if (0.0..0.5).contains(&tolerance) {
        return Ok(tolerance.max(LEAST_TOLERANCE));
    }
    Err(Error::BadConstant {
        name: "tolerance",
        value: tolerance,
        wanted: "at least 0 and below ½",
    })
}

/// A weight that keeps its edge in the support, even at zero units.
fn positive(units: u64) -> Weight {
    match units {
        0 => Weight::new(f64::MIN_POSITIVE).unwrap_or_default(),
        _ => Weight::from_units(units),
    }
}

fn check(
    config: &Config,
    entries: &[(Edge, f64)],
    allowed: RangeInclusive<f64>,
) -> Result<(), Error> {
    config.check()?;
    entries.iter().try_for_each(|&(edge, weight)| {
        config.check_edge(edge)?;
        (weight.is_finite() && allowed.contains(&weight))
            .then_some(())
            .ok_or(Error::WeightOutOfRange { weight })
    })
}

fn loads(config: &Config, entries: &[(Edge, f64)]) -> Vec<f64> {
    let mut loads = vec![0.0; config.n as usize];
    for &(edge, weight) in entries {
        edge.ends().into_iter().for_each(|end| loads[end as usize] += weight.max(0.0));
    }
    loads
}

fn heaviest(loads: &[f64]) -> (Vertex, f64) {
    (0..)
        .zip(loads.iter().copied())
        .fold((0, 0.0), |best, next| if next.1 > best.1 { next } else { best })
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64Mcg;

    /// K(side, side), with each weight drawn by `weight`.
    fn complete(side: u32, mut weight: impl FnMut() -> f64) -> (Config, Vec<(Edge, f64)>) {
        let edges = (0..side * side).map(|i| Edge::new(i / side, side + i % side));
        (Config::bipartite(2 * side, side, 0.1), edges.map(|edge| (edge, weight())).collect())
    }

    #[test]
    fn noise_is_repaired_at_once_or_update_by_update_and_little_is_lost() {
        let mut rng = Pcg64Mcg::seed_from_u64(1);
        for side in 1..40 {
            let noisy = || (1.0 + rng.random_range(-1e-5..2e-5)) / f64::from(side);
            let (config, entries) = complete(side, noisy);
            let at_once = Support::new(&config, &Repair::of(&config, &entries).unwrap().x).unwrap();
            let mut by_updates = Support::new(&config, &[]).unwrap();
            for &(edge, weight) in entries.iter().chain(&entries) {
                by_updates.set(Repair::update(&by_updates, edge, weight).unwrap()).unwrap();
            }
            for x in [at_once, by_updates] {
                assert_eq!(x.len(), entries.len());
                assert!(Weight::mass(x.norm()) > f64::from(side) * (1.0 - NOISE_TOLERANCE));
            }
        }
    }

    #[test]
    fn a_fractional_matching_is_left_alone() {
        let (config, mut entries) = complete(10, || 0.1);
        entries[0].1 = 1e-300;
        let repair = Repair::of(&config, &entries).unwrap();
        let same = entries.iter().map(|&(edge, x)| Update::new(edge, Weight::new(x).unwrap()));
        assert_eq!((repair.x, repair.overloaded_vertices), (same.collect(), 0));
    }

    #[test]
    fn more_than_noise_is_refused_with_the_most_loaded_vertex() {
        let config = Config::bipartite(3, 2, 0.1);
        let of = |a, b| Repair::of(&config, &[(Edge::new(0, 2), a), (Edge::new(1, 2), b)]);
        assert_eq!(of(0.5, 0.75), Err(Error::Overloaded { vertex: 2, load: 1.25 }));
        assert_eq!(of(1e30, 1e30), Err(Error::Overloaded { vertex: 2, load: 2e30 }));
        assert_eq!(of(0.5, -0.001), Err(Error::WeightOutOfRange { weight: -0.001 }));
        assert!(of(f64::NAN, 0.0).is_err() && of(0.5, 0.5002).is_err());
        let x = Support::new(&config, &of(0.5, 0.0).unwrap().x).unwrap();
        let refusal = Error::Overloaded { vertex: 2, load: 1.25 };
        assert_eq!(Repair::update(&x, Edge::new(1, 2), 0.75), Err(refusal));
    }

    #[test]
    fn a_wider_tolerance_takes_weights_of_few_digits() {
        let (config, entries) = complete(6, || 0.167);
        assert!(Repair::of(&config, &entries).is_err());
        let repair = Repair::within(&config, &entries, 0.003).unwrap();
        assert_eq!(repair.overloaded_vertices, 12);
        assert!(Weight::mass(Support::new(&config, &repair.x).unwrap().norm()) > 5.999_999);
        assert!(Repair::within(&config, &entries, 0.001).is_err());
        for tolerance in [-0.1, 0.5, f64::NAN] {
            let refusal = Repair::within(&config, &entries, tolerance);
            assert!(matches!(refusal, Err(Error::BadConstant { name: "tolerance", .. })));
        }
    }

    #[test]
    fn many_to_many_takes_any_load_but_no_weight_above_one() {
        let config = Config::bipartite(4, 1, 0.1);
        let of = |weights: [f64; 3]| {
            let entries = [1, 2, 3].map(|v| (Edge::new(0, v), weights[v as usize - 1]));
            Repair::many_to_many(&config, &entries, NOISE_TOLERANCE)
        };
        assert_eq!(of([0.9, 0.9, 0.9]).unwrap().overloaded_vertices, 0);
        let repair = of([1.000_01, 0.500_02, 0.5]).unwrap();
        assert_eq!((repair.overloaded_vertices, repair.x[0].weight), (1, Weight::ONE));
        assert!(repair.x[1].weight.units() + repair.x[2].weight.units() <= ONE);
        assert_eq!(of([1.5, 0.0, 0.0]), Err(Error::WeightOutOfRange { weight: 1.5 }));
    }

    #[test]
    fn any_non_negative_matrix_scales_to_a_fractional_matching() {
        let mut rng = Pcg64Mcg::seed_from_u64(2);
        let (config, entries) = complete(30, || 10_f64.powf(rng.random_range(-200.0..200.0)));
        let x = Support::new(&config, &Repair::scaled(&config, &entries).unwrap().x).unwrap();
        assert_eq!(x.len(), entries.len());
        let (config, plan) = complete(30, || 1.0 / 900.0);
        let x = Support::new(&config, &Repair::scaled(&config, &plan).unwrap().x).unwrap();
        assert!((Weight::mass(x.norm()) - 30.0).abs() < 1e-6);
    }
}

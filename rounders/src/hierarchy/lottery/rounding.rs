//! The lottery, and the four ways to round with it.

use super::guide::{Coin, Guide, Values};
use super::mending::mend;
use super::stars::Stars;
use super::trails::{Debts, Trails};
use crate::repair::prefetch_load;
use crate::{Config, Error, Repair, Update, Vertex, Weight};
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

const ONE: u64 = Weight::UNITS_IN_ONE;

/// The digits that the default may skip. They take two fifths of the time.
const MOST_SKIPPED_DIGITS: u32 = 16;
/// What those digits may hold of ‖x‖. It is well below the whole edge of noise that calls for mending.
const MOST_SKIPPED_MASS: f64 = 1.0 / 16.0;

/// Rounds a bipartite x so that its odds, its cost or its heavy edges are kept.
///
/// This is Algorithm 1, with a choice that the paper leaves open: which half of
/// each trail goes up. The guarantees are not in the paper. Every rounding has these two:
///
/// - Each vertex gets its load, rounded down or up, so a full vertex is matched.
/// - The number of edges is ‖x‖, rounded down or up.
///
/// A rounding is a list of positions in [`Repair::x`], in ascending order. It takes O(n + m) time
/// for each of 40 digits. Where x has noise, odds and costs hold up to the sum of that noise. An edge that
/// is listed twice counts as two parallel edges.
///
/// ```
/// use rounders::{Config, Edge, Lottery, Repair};
///
/// // 0 ─ 2    The level edges have the odds 1 %,
/// //   ╳      and the crossing ones 99 %.
/// // 1 ─ 3
/// let odds = [(0, 2, 0.01), (0, 3, 0.99), (1, 2, 0.99), (1, 3, 0.01)];
/// let config = Config::bipartite(4, 2, 0.1);
/// let repair = Repair::of(&config, &odds.map(|(u, v, x)| (Edge::new(u, v), x)))?;
/// let lottery = Lottery::new(&config, &repair)?;
///
/// assert_eq!(lottery.round(), [1, 2]);
/// assert_eq!(lottery.minimize(&[1.0, 5.0, 5.0, 1.0])?, [0, 3]);
/// let level = lottery.draws(1).take(1000).filter(|drawn| drawn == &[0, 3]).count();
/// assert!((1..30).contains(&level));
/// # Ok::<(), rounders::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lottery<'a> {
    repair: &'a Repair,
    config: Config,
    left: Vertex,
}

impl<'a> Lottery<'a> {
    /// Prepares to round `repair.x`. The ε of `config` matters to [`Lottery::round`] only.
    pub fn new(config: &Config, repair: &'a Repair) -> Result<Self, Error> {
        let left = config.left.ok_or(Error::NeedsBipartite)?;
        config.check()?;
        repair.x.iter().try_for_each(|entry| config.check_edge(entry.edge))?;
        Ok(Self { repair, config: config.clone(), left })
    }

    /// A rounding M of at least (1 − ε)‖x‖ edges, as in Definition 1.1, that favours heavy edges.
    ///
    /// The weights of M add up to at least Σ x_e², which is what a fair draw gives on average. Only
    /// if ⌊‖x‖⌋ edges are too few, so that ε‖x‖ < 1, does the size come first. It is deterministic.
    /// Like Algorithm 1 it skips the last digits, here from the 25th at the earliest, and what they
    /// hold counts as noise.
    pub fn round(&self) -> Vec<usize> {
        let Repair { x, written_norm, .. } = self.repair;
        let negligible = (self.config.epsilon * written_norm / 2.0).min(MOST_SKIPPED_MASS);
        let skipped_mass = |places: u32| x.len() as f64 * Weight::mass(1 << places);
        let skipped = (1..=MOST_SKIPPED_DIGITS).rfind(|&places| skipped_mass(places) <= negligible);
        let mut debts = self.debts(skipped.unwrap_or(0));
        let promised = in_units(((1.0 - self.config.epsilon) * written_norm).ceil());
        let least = promised.max(*debts.sizes.start());
        debts.sizes = least..=least.max(*debts.sizes.end());
        let mut chosen = self.by_values(|position| x[position].weight.to_f64(), debts);
        // Weights below one unit have no digit, so one of their edges has to stand in.
        if chosen.is_empty() && !x.is_empty() {
            chosen.push(0);
        }
        chosen
    }

    /// Independent roundings without end, each of which holds every edge e with probability x_e.
    pub fn draws(&self, seed: u64) -> impl Iterator<Item = Vec<usize>> {
        let (mut coin, debts) = (Coin(Pcg64Mcg::seed_from_u64(seed)), self.debts(0));
        let stars = Stars::of(&self.repair.x, self.left, 0);
        std::iter::repeat_with(move || self.run(&stars, &mut coin, debts.clone()))
    }

    /// A rounding that costs at most Σ c_e·x_e. `costs` has a finite number of any sign for each
    /// entry of x. The result need not be the cheapest rounding.
    pub fn minimize(&self, costs: &[f64]) -> Result<Vec<usize>, Error> {
        self.best_by(costs, -1.0)
    }

    /// A rounding whose value is at least Σ c_e·x_e. It mirrors [`Lottery::minimize`].
    pub fn maximize(&self, values: &[f64]) -> Result<Vec<usize>, Error> {
        self.best_by(values, 1.0)
    }

    fn best_by(&self, costs: &[f64], sign: f64) -> Result<Vec<usize>, Error> {
        let x = &self.repair.x;
        if costs.len() != x.len() {
            return Err(Error::CostCount { costs: costs.len(), entries: x.len() });
        }
        if let Some(position) = costs.iter().position(|cost| !cost.is_finite()) {
            return Err(Error::CostNotFinite { edge: x[position].edge, cost: costs[position] });
        }
        // The sum along a trail must not overflow, and a power of two changes no comparison.
        let is_huge = costs.iter().any(|cost| cost.abs() > f64::MAX / ONE as f64);
        let factor = if is_huge { sign / ONE as f64 } else { sign };
        Ok(self.by_values(|position| costs[position] * factor, self.debts(0)))
    }

    fn by_values(&self, value_at: impl Fn(usize) -> f64, debts: Debts) -> Vec<usize> {
        let stars = Stars::of(&self.repair.x, self.left, debts.skipped);
        self.run(&stars, &mut Values(stars.values(value_at)), debts)
    }

    /// What x owes once its last `skipped` digits are gone.
    fn debts(&self, skipped: u32) -> Debts {
        let Repair { x, least_degrees, written_norm, tolerance, .. } = self.repair;
        let mut shortfalls: Vec<u64> =
            least_degrees.iter().map(|&least| u64::from(least) * ONE).collect();
        shortfalls.resize(self.config.n as usize, 0);
        let mut norm = 0;
        for (at, Update { edge, weight }) in x.iter().enumerate() {
            prefetch_load(&shortfalls, x, at);
            let units = weight.units() >> skipped << skipped;
            norm += i128::from(units);
            for end in edge.ends() {
                shortfalls[end as usize] = shortfalls[end as usize].saturating_sub(units);
            }
        }
        // Like a load, ‖x‖ counts as a positive whole number if only noise sets it apart.
        let nearest = written_norm.round();
        let is_whole = nearest >= 1.0 && (written_norm - nearest).abs() <= *tolerance;
        let size = if is_whole { nearest } else { *written_norm };
        Debts { skipped, shortfalls, norm, sizes: in_units(size.floor())..=in_units(size.ceil()) }
    }

    /// Algorithm 1: from the last digit to the first, then M ← E₀ ∪ F₀.
    fn run(&self, stars: &Stars, guide: &mut impl Guide, debts: Debts) -> Vec<usize> {
        let places = debts.skipped..Weight::FRACTION_BITS;
        let mut trails = Trails::new(&stars.tips, self.left, guide, debts);
        let whole = stars.with_digit(Weight::FRACTION_BITS);
        let mut carried = vec![0; whole.len()];
        for place in places {
            trails.halve(stars.with_digit(place), &mut carried, 1 << place);
        }
        let mut chosen = stars.positions(whole.iter().zip(carried).map(|(whole, up)| whole | up));
        if trails.leave_one_short() {
            mend(self.repair, self.left, self.config.n, &mut chosen);
        }
        chosen
    }
}

fn in_units(edges: f64) -> i128 {
    edges as i128 * i128::from(ONE)
}

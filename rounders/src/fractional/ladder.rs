//! The weights of the levels, and the first level of each vertex.

use crate::structures::graph::{Adjacency, Graph};
use crate::{Config, Error, Vertex, Weight};

pub(super) type Level = u32;

const ONE: u64 = Weight::UNITS_IN_ONE;

/// The weights w[0] = 1 and w[i + 1] = ⌈w[i]/β⌉ for β = 1 + ε/4, in units, down to 1/(n − 1).
#[derive(Clone, Debug)]
pub(super) struct Ladder {
    weights: Vec<u64>,
    /// 1 − ε: the least load of a vertex above level 0.
    pub(super) tight: u64,
}

impl Ladder {
    pub(super) fn new(config: &Config) -> Result<Self, Error> {
        // Below the first bound the table takes too much memory; below the second, rounding up
        // would give two levels the same weight.
        let least = f64::max(1.0 / 65536.0, 8.0 * f64::from(config.n) / ONE as f64);
        super::interface::check_epsilon(config.epsilon, least)?;
        let lightest = ONE / u64::from(config.n.max(2) - 1);
        let beta = 1.0 + config.epsilon / 4.0;
        let next =
            |&weight: &u64| (weight > lightest).then(|| (weight as f64 / beta).ceil() as u64);
        let weights = std::iter::successors(Some(ONE), next).collect();
        Ok(Self { weights, tight: ((1.0 - config.epsilon) * ONE as f64).ceil() as u64 })
    }

    #[inline]
    pub(super) fn weight(&self, level: Level) -> u64 {
        self.weights[level as usize]
    }

    pub(super) fn top(&self) -> Level {
        self.weights.len() as Level - 1
    }

    /// The lowest level at which `edges` edges beside a load of `rest` load a vertex at most 1;
    /// one above the top if there is none.
    #[inline]
    pub(super) fn lowest_feasible(&self, edges: u64, rest: u64) -> Level {
        let share = ONE.saturating_sub(rest) / edges;
        self.weights.partition_point(|&weight| weight > share) as Level
    }

    /// The highest level at which `edges` edges beside a load of `rest` make up `load`, or else 0.
    #[inline]
    pub(super) fn highest_reaching(&self, load: u64, edges: u64, rest: u64) -> Level {
        if edges == 0 {
            return if rest >= load { self.top() } else { 0 };
        }
        let share = load.saturating_sub(rest).div_ceil(edges);
        (self.weights.partition_point(|&weight| weight >= share) as Level).saturating_sub(1)
    }

    /// Levels that meet the invariants in `graph`, and the work it took. All vertices sink from
    /// the top together, and each stops once its load is midway between 1 − ε and 1.
    pub(super) fn first_levels(&self, graph: &Graph) -> (Vec<Level>, u64) {
        let n = graph.config().n;
        let midway = self.tight.midpoint(ONE);
        let mut levels = vec![0; n as usize];
        let mut sinking: Vec<u64> = (0..n).map(|v| graph.neighbours(v).len() as u64).collect();
        let mut fixed_load = vec![0; n as usize];
        let mut due: Vec<Vec<Vertex>> = vec![Vec::new(); self.weights.len()];
        due[self.top() as usize] = (0..n).collect();
        let mut work = 0;
        for level in (1..=self.top()).rev() {
            for vertex in std::mem::take(&mut due[level as usize]) {
                let v = vertex as usize;
                let stop = self.highest_reaching(midway, sinking[v], fixed_load[v]);
                work += 1;
                if stop < level {
                    due[stop as usize].push(vertex);
                    continue;
                }
                levels[v] = level;
                for &other in graph.neighbours(vertex) {
                    sinking[other as usize] -= 1;
                    fixed_load[other as usize] += self.weight(level);
                }
                work += graph.neighbours(vertex).len() as u64;
            }
        }
        (levels, work)
    }
}

//! Static pieces of the algorithms, measured alone under the adversary `static`.

mod rounding;
mod sampling;
mod splits;

use rounders::{Config, Counter, Update, Weight};
use std::time::{Duration, Instant};

/// One piece that a scenario can name in `algorithms`.
pub(crate) struct Component {
    pub name: &'static str,
    pub summary: &'static str,
    /// The names and meanings of the constants that a scenario may replace.
    pub constants: &'static [(&'static str, &'static str)],
    /// Runs it on the first x and checks its output. An error says what was wrong.
    pub measure: fn(&Config, &[Update]) -> Result<Measured, String>,
}

/// What running a component cost. Operations are stored as `updates`, so `work_per_update` and
/// `ns_per_update` are the cost of one.
pub(crate) struct Measured {
    pub operations: u64,
    pub work: u64,
    pub time: Duration,
    pub counters: Vec<Counter>,
}

pub(crate) const ALL: &[Component] = &[
    rounding::DEGREE_SPLIT,
    rounding::STATIC_ROUNDING,
    splits::EULER,
    splits::RANDOM,
    sampling::SET,
    sampling::SAMPLE,
    sampling::COARSENER,
];

fn timed<T>(run: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (run(), start.elapsed())
}

fn ensure(holds: bool, fault: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault()) }
}

/// The constant `delta`, or `default`, as a weight of at least one unit.
fn delta_or(config: &Config, default: f64) -> Result<Weight, String> {
    let value = config.constants.get("delta").copied().unwrap_or(default);
    let delta = Weight::new(value).ok().filter(|delta| delta.units() > 0);
    delta.ok_or(format!("constant delta is {value}, but must be from 2^-40 to 1"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use rounders::Edge;

    fn complete(side: u32) -> (Config, Vec<Update>) {
        let weight = Weight::new(1.0 / f64::from(side)).unwrap();
        let x = (0..side * side).map(|i| Update::new(Edge::new(i / side, side + i % side), weight));
        (Config::bipartite(2 * side, side, 0.5), x.collect())
    }

    #[test]
    fn every_component_passes_its_own_check_and_repeats_its_work() {
        let (config, x) = complete(70);
        for component in ALL {
            let [first, second] = [(); 2].map(|()| (component.measure)(&config, &x).unwrap());
            assert!(first.operations > 0 && first.work >= first.operations, "{}", component.name);
            assert_eq!((first.work, first.counters), (second.work, second.counters));
        }
    }

    #[test]
    fn unequal_weights_and_bad_constants_are_named() {
        let (config, mut x) = complete(4);
        for component in ALL {
            for (name, _) in component.constants {
                let config = config.clone().with_constant(name, -1.0);
                assert!((component.measure)(&config, &x).err().unwrap().contains(name));
            }
        }
        x[0].weight = Weight::new(0.1).unwrap();
        assert!((splits::EULER.measure)(&config, &x).err().unwrap().contains("equal weights"));
    }
}

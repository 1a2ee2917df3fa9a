//! What a static component is, and what they share.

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

pub(super) fn timed<T>(run: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (run(), start.elapsed())
}

pub(super) fn ensure(holds: bool, fault: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault()) }
}

/// The constant `delta`, or `default`, as a weight of at least one unit.
pub(super) fn delta_or(config: &Config, default: f64) -> Result<Weight, String> {
    let value = config.constants.get("delta").copied().unwrap_or(default);
    let delta = Weight::new(value).ok().filter(|delta| delta.units() > 0);
    delta.ok_or(format!("constant delta is {value}, but must be from 2^-40 to 1"))
}

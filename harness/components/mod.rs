//! Static pieces of the algorithms, measured alone under the adversary `static`.

use rounders::{Config, Counter, Update};
use std::time::Duration;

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

pub(crate) const ALL: &[Component] = &[];

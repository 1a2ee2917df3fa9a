//! Reads a sweep's numbers: its axes, seeds and limits.

use super::syntax::node::{Fields, Node, Reading, Value};
use crate::model::Limits;
use rounders::MAX_VERTICES;
use std::collections::HashSet;

/// The most cells in one scenario.
pub(super) const MAX_CELLS: usize = 100_000;
const MAX_UPDATES: u64 = 1 << 32;
const DEFAULT_TIME_LIMIT_SECONDS: f64 = 3600.0;
/// In seconds or MiB: far above any use, and safe to convert.
const LARGEST_LIMIT: f64 = 1e9;

pub(super) struct Grid {
    pub epsilon: Vec<f64>,
    pub n: Vec<u32>,
    pub x_min: Vec<f64>,
    pub seeds: Vec<u64>,
    pub updates: Option<u64>,
    pub limits: Limits,
}

impl Grid {
    pub(super) fn read(fields: &Fields<'_>, needs_n: bool) -> Reading<Self> {
        fields.require("epsilon")?;
        if needs_n {
            fields.require("n")?;
        }
        let positive = |key: &str, node: &Node, most: f64, wanted: &str| match node.number(key)? {
            value if value > 0.0 && value <= most => Ok(value),
            value => Err(node.mistake(format!("{key} is {value}, but must be {wanted}"))),
        };
        let limit = |key: &str| {
            fields
                .get(key)
                .map(|node| positive(key, node, LARGEST_LIMIT, "above 0 and at most 1e9"))
                .transpose()
        };
        let vertices = |node: &Node| Ok(node.whole("n", 2, u64::from(MAX_VERTICES))? as u32);
        let seeds = match fields.get("seeds") {
            None => vec![1],
            Some(Node { value: Value::List(_), .. }) => {
                axis(fields, "seeds", |node| node.whole("a seed", 0, u64::MAX))?
            }
            Some(count) => (1..=count.whole("seeds", 1, MAX_CELLS as u64)?).collect(),
        };
        Ok(Self {
            epsilon: axis(fields, "epsilon", |node| {
                positive("epsilon", node, 1_f64.next_down(), "strictly between 0 and 1")
            })?,
            n: if needs_n { axis(fields, "n", vertices)? } else { Vec::new() },
            x_min: axis(fields, "x_min", |node| {
                positive("x_min", node, 1.0, "above 0 and at most 1")
            })?,
            seeds,
            updates: fields
                .get("updates")
                .map(|node| node.whole("updates", 1, MAX_UPDATES))
                .transpose()?,
            limits: Limits {
                seconds: limit("time_limit")?.unwrap_or(DEFAULT_TIME_LIMIT_SECONDS),
                bytes: limit("memory_limit")?.map(|mib| (mib * f64::from(1 << 20)) as u64),
            },
        })
    }

    /// The number of grid points times the number of seeds.
    pub(super) fn size(&self) -> f64 {
        let lengths = [self.epsilon.len(), self.n.len(), self.x_min.len(), self.seeds.len()];
        lengths.iter().map(|&length| length.max(1) as f64).product()
    }

    /// Every (n, ε, x_min). With a file as input, n is a stand-in.
    pub(super) fn points(&self, n_from_file: bool) -> Vec<(u32, f64, Option<f64>)> {
        let sizes = if n_from_file { &[0][..] } else { &self.n };
        let mut x_mins: Vec<Option<f64>> = self.x_min.iter().copied().map(Some).collect();
        if x_mins.is_empty() {
            x_mins.push(None);
        }
        let mut points = Vec::new();
        for &n in sizes {
            for &epsilon in &self.epsilon {
                points.extend(x_mins.iter().map(|&x_min| (n, epsilon, x_min)));
            }
        }
        points
    }
}

/// The values under `key`. One that is given twice, perhaps as `1/8` and `0.125`, counts once.
fn axis<T: ToString>(
    fields: &Fields<'_>,
    key: &str,
    read: impl Fn(&Node) -> Reading<T>,
) -> Reading<Vec<T>> {
    if let Some(node) = fields.get(key).filter(|node| node.items().is_empty()) {
        return Err(node.mistake(format!("`{key}` is empty")));
    }
    let mut values: Vec<T> = fields.list(key).iter().map(read).collect::<Reading<_>>()?;
    let mut seen = HashSet::new();
    values.retain(|value| seen.insert(value.to_string()));
    Ok(values)
}

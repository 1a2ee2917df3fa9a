//! What `round` says on standard error.

use super::arguments::Arguments;
use super::costs::Costs;
use crate::system::streams;
use crate::text::terminal::seconds;
use anyhow::Result;
use generators::files::GraphFile;
use rounders::{NOISE_TOLERANCE, Repair, Update, Weight};
use std::io::Write;
use std::time::Duration;

/// A named rounder gets a warning below this share of the weight that a fair draw has.
const LEAST_FIDELITY: f64 = 0.5;
/// Below this ‖x‖, a ratio to it says nothing.
const LEAST_NORM: f64 = 1e-3;

pub(super) fn norm(x: &[Update]) -> f64 {
    Weight::mass(x.iter().map(|entry| entry.weight.units()).sum())
}

/// Totals over all the roundings that were printed.
#[derive(Default)]
pub(super) struct Outcome {
    roundings: u64,
    edges: u64,
    weight: f64,
    pub(super) cost: f64,
}

impl Outcome {
    pub(super) fn add(&mut self, x: &[Update], chosen: &[usize]) {
        self.roundings += 1;
        self.edges += chosen.len() as u64;
        self.weight += chosen.iter().map(|&at| x[at].weight.to_f64()).sum::<f64>();
    }
}

pub(super) struct Summary<'a> {
    pub(super) arguments: &'a Arguments,
    pub(super) name: &'a str,
    pub(super) file: &'a GraphFile,
    pub(super) repair: &'a Repair,
    pub(super) costs: Option<Costs>,
    pub(super) method: String,
    pub(super) outcome: Outcome,
    /// To read, and to round and print.
    pub(super) times: [Duration; 2],
}

impl Summary<'_> {
    pub(super) fn write(&self) -> Result<()> {
        let mut out = streams::err();
        for (label, text) in [self.input_lines(), self.output_lines()].concat() {
            writeln!(out, "{:<11}{text}", format!("{label}:"))?;
        }
        Ok(())
    }

    fn input_lines(&self) -> Vec<(&'static str, String)> {
        let Self { arguments, name, file, repair, .. } = self;
        let mut lines = vec![("read as", file.reading())];
        lines.extend(file.warnings().iter().map(|cause| ("warning", format!("{name}: {cause}"))));
        lines.extend(self.repairs().into_iter().map(|line| ("repaired", line)));
        let (norm, edges, left) = (norm(&repair.x), repair.x.len(), file.left().unwrap_or(0));
        let sides = format!("{left} + {}", file.n() - left);
        lines.push((
            "x",
            format!("‖x‖ = {}, on {edges} edges and {sides} vertices", digits(norm, 4)),
        ));
        if edges == 0 {
            lines.push(("warning", format!("{name}: it holds no positive weight")));
        } else if !arguments.scale
            && edges > 1
            && norm <= 1.0 + NOISE_TOLERANCE
            && repair.largest_load < 0.9
        {
            let advice =
                "one edge is enough for such an x; if it is a transport plan, pass --scale";
            lines.push(("warning", format!("{name}: {advice}")));
        }
        lines
    }

    fn repairs(&self) -> Vec<String> {
        let Repair { negative_weights, overloaded_vertices, largest_load, .. } = *self.repair;
        let mut lines = Vec::new();
        if negative_weights > 0 {
            lines.push(format!("weights a hair below 0, dropped: {negative_weights}"));
        }
        if self.arguments.scale {
            let load = digits(largest_load, 9);
            lines.push(format!(
                "each weight scaled by the larger load of its ends, the largest being {load}"
            ));
        } else if overloaded_vertices > 0 {
            let above = match self.arguments.many_to_many {
                true => "a whole number".to_owned(),
                false => format!("1, by at most {:.1e}", largest_load - 1.0),
            };
            lines.push(format!("loads a hair above {above}, scaled down: {overloaded_vertices}"));
        }
        lines
    }

    fn output_lines(&self) -> Vec<(&'static str, String)> {
        let Self { arguments, repair: Repair { x, .. }, outcome, .. } = self;
        let (norm, roundings) = (norm(x), outcome.roundings as f64);
        let size = outcome.edges as f64 / roundings;
        let mut matching = match arguments.draws {
            Some(_) => format!("{} edges on average over {roundings} draws", digits(size, 4)),
            None => format!("{size} edges"),
        };
        if norm >= LEAST_NORM {
            matching += &format!(", so |M| = {}‖x‖", digits(size / norm, 4));
        }
        let mut lines = vec![("algorithm", self.method.clone()), ("matching", matching)];
        if norm >= LEAST_NORM {
            // A fair draw keeps edge e with probability x_e, so its edges weigh Σ x_e² on average.
            let fair: f64 = x.iter().map(|entry| entry.weight.to_f64().powi(2)).sum();
            let fidelity = outcome.weight / roundings / fair;
            let share = digits(fidelity, 2);
            lines.push((
                "fidelity",
                format!("the chosen edges are {share} times as heavy as a fair draw's"),
            ));
            if let Some(name) = arguments.algorithm.as_ref().filter(|_| fidelity < LEAST_FIDELITY) {
                let advice = "leave out --algorithm to favour heavy ones";
                lines.push((
                    "warning",
                    format!("`{name}` chose light edges of {}; {advice}", self.name),
                ));
            }
        }
        if let Some(Costs { values, source, warnings }) = &self.costs {
            let of_x = x.iter().zip(values).map(|(entry, cost)| entry.weight.to_f64() * cost);
            let [ours, of_x] = [outcome.cost, of_x.sum()].map(|total| digits(total, 6));
            lines.push(("total", format!("{ours}, and {of_x} for x, by {source}")));
            lines.extend(warnings.iter().map(|warning| ("warning", warning.clone())));
        }
        let [reading, rounding] = self.times.map(|time| seconds(time.as_secs_f64()));
        lines.push(("time", format!("{reading} to read, {rounding} to round and print")));
        lines
    }
}

/// `value` to so many decimals, without the zeros at the end.
pub(super) fn digits(value: f64, decimals: usize) -> String {
    if value != 0.0 && !(1e-2..1e12).contains(&value.abs()) {
        return format!("{value:.3e}");
    }
    // Adding zero turns −0, the sum of nothing, into 0.
    format!("{:.decimals$}", value + 0.0).trim_end_matches('0').trim_end_matches('.').to_owned()
}

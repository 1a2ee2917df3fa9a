//! `roundbench round`.

use super::input::{Layout, epsilon, name_of};
use super::output::write_matching;
use crate::model::Catalog;
use crate::system::streams;
use crate::text::terminal::duration;
use anyhow::{Context, Result, anyhow, bail};
use generators::files::{GraphFile, Reader};
use rounders::registry::Problem;
use rounders::{Config, Edge, Error, NOISE_TOLERANCE, Repair, Weight};
use std::io::Write;
use std::path::PathBuf;
use std::time::Instant;

const EXAMPLES: &str = "Examples:
  roundbench round lp.csv --epsilon 0.01 > matching.txt
  roundbench round solution.csv --columns worker,task,x
  roundbench round transport-plan.txt --scale";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// Rows of `left right weight`, a Matrix Market file or a dense matrix; - is standard input
    file: PathBuf,
    /// The error allowed, such as 0.1 or 1/8
    #[arg(long, default_value = "0.1", value_name = "E", value_parser = epsilon, allow_negative_numbers = true)]
    epsilon: f64,
    /// A bipartite rounder from `roundbench list`; the default is the fastest
    #[arg(long, default_value = "random_walk", value_name = "NAME")]
    algorithm: String,
    /// The columns of the two ids and of the weight, by name or by number from 1
    #[arg(long, value_name = "U,V,W")]
    columns: Option<String>,
    /// Take any non-negative weights, and divide each by the larger load of its two ends
    #[arg(long)]
    scale: bool,
    #[command(flatten)]
    layout: Layout,
    /// The seed of a randomized algorithm
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

pub(crate) fn execute(arguments: &Arguments, catalog: &Catalog) -> Result<()> {
    let algorithm = catalog.find(&arguments.algorithm)?;
    if algorithm.problem != Problem::BipartiteRounding {
        bail!("`{}` is no bipartite rounder; `roundbench list` shows those", algorithm.name);
    }
    let begun = Instant::now();
    let columns = arguments.columns.as_deref().unwrap_or_default();
    let file =
        arguments.layout.read(&arguments.file, Reader::default().weighted().columns(columns))?;
    let mut config = Config::general(file.n(), arguments.epsilon).with_seed(arguments.seed);
    config.left = file.left();
    let (repair, written_norm) = repaired(&file, &config, arguments)?;
    let norm = Weight::mass(repair.x.iter().map(|entry| entry.weight.units()).sum());
    if !arguments.scale && norm < written_norm {
        // The promise is about the file's x, so what the repair took comes out of ε.
        let rest = 1.0 - (1.0 - config.epsilon) * written_norm / norm;
        config.epsilon = rest.clamp(config.epsilon / 2.0, config.epsilon);
    }
    let reading = begun.elapsed();
    let mut rounder = (algorithm.init)(&config, &repair.x)
        .with_context(|| format!("`{}` refused the fractional matching", algorithm.name))?;
    let matching = rounder.matching();
    let rounding = begun.elapsed() - reading;
    write_matching(matching, &file)?;

    let mut out = streams::err();
    writeln!(out, "read as:   {}", file.reading())?;
    file.warnings().iter().try_for_each(|warning| writeln!(out, "warning:   {warning}"))?;
    for line in repairs(&repair, arguments.scale) {
        writeln!(out, "repaired:  {line}")?;
    }
    let (left, edges) = (file.left().unwrap_or(0), repair.x.len());
    writeln!(
        out,
        "x:         ‖x‖ = {}, on {edges} edges and {left} + {} vertices",
        digits(norm, 4),
        file.n() - left
    )?;
    if !arguments.scale
        && edges > 1
        && written_norm <= 1.0 + NOISE_TOLERANCE
        && repair.largest_load < 0.9
    {
        writeln!(
            out,
            "warning:   one edge is enough for such an x; if it is a transport plan, pass --scale"
        )?;
    }
    writeln!(out, "algorithm: {}, at least (1 − {})‖x‖ edges", algorithm.name, arguments.epsilon)?;
    writeln!(
        out,
        "matching:  {} edges, so |M| = {}‖x‖",
        matching.len(),
        digits(matching.len() as f64 / norm.max(f64::MIN_POSITIVE), 4)
    )?;
    let [reading, rounding] = [reading, rounding].map(|time| duration(time.as_secs_f64()));
    Ok(writeln!(out, "time:      {reading} to read, {rounding} to round")?)
}

/// The fractional matching to round, and the sum of the positive weights as written.
fn repaired(file: &GraphFile, config: &Config, arguments: &Arguments) -> Result<(Repair, f64)> {
    let mut entries: Vec<(Edge, f64)> = file.weights().collect();
    // In this order the repair and the rounder's init miss the cache at one end of an edge only.
    entries.sort_unstable_by_key(|entry| entry.0.u());
    let repair = if arguments.scale { Repair::scaled } else { Repair::of };
    let cause = match repair(config, &entries) {
        Ok(repair) => return Ok((repair, entries.iter().map(|entry| entry.1.max(0.0)).sum())),
        Err(Error::Overloaded { vertex, load }) => format!(
            "{} vertex {} has a load of {}, which is more than 1 by over the tolerance of \
             {NOISE_TOLERANCE}{}",
            if Some(vertex) < file.left() { "left" } else { "right" },
            file.quoted_id(vertex),
            digits(load, 9),
            if arguments.scale {
                ""
            } else {
                "; --scale makes a fractional matching of any such weights"
            },
        ),
        Err(Error::WeightOutOfRange { weight }) => {
            let ends = entries.iter().find(|entry| entry.1 == weight).map(|entry| entry.0.ends());
            let [u, v] = ends.unwrap_or_default().map(|end| file.quoted_id(end));
            format!(
                "the edge from {u} to {v} has the weight {weight:?}, too far below 0 to be noise"
            )
        }
        Err(error) => error.to_string(),
    };
    Err(anyhow!("{}: {cause} (read as {})", name_of(&arguments.file), file.reading()))
}

fn repairs(repair: &Repair, scaled: bool) -> Vec<String> {
    let Repair { negative_weights, overloaded_vertices, largest_load, .. } = *repair;
    let mut lines = Vec::new();
    if negative_weights > 0 {
        lines.push(format!("weights a hair below 0, dropped: {negative_weights}"));
    }
    if scaled {
        let load = digits(largest_load, 9);
        lines.push(format!(
            "each weight scaled by the larger load of its ends, the largest being {load}"
        ));
    } else if overloaded_vertices > 0 {
        let excess = largest_load - 1.0;
        lines.push(format!(
            "loads a hair above 1, by at most {excess:.1e}, scaled down: {overloaded_vertices}"
        ));
    }
    lines
}

/// `value` to so many decimals, without the zeros at the end.
fn digits(value: f64, decimals: usize) -> String {
    if value != 0.0 && !(1e-3..1e12).contains(&value) {
        return format!("{value:.3e}");
    }
    format!("{value:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

//! `roundbench match`.

use super::input::{Input, Layout, epsilon};
use super::output::Printer;
use crate::model::Catalog;
use crate::system::streams;
use crate::text::terminal::seconds;
use anyhow::{Context, Result, bail};
use generators::files::{GraphFile, Reader};
use rounders::registry::{Algorithm, Guarantee, Problem};
use rounders::{Config, DynamicMatching, Update};
use std::hint::black_box;
use std::io::Write;
use std::path::PathBuf;
use std::time::Instant;

const EXAMPLES: &str = "Examples:
  roundbench match graph.txt.gz > matching.txt
  roundbench match contacts.dat --columns 2,3
  roundbench match ratings.csv --bipartite --algorithm levels+hybrid --epsilon 1/8";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// An edge list, an update stream, a matrix or another graph file, perhaps compressed; - is standard input
    file: PathBuf,
    /// A matcher from `roundbench list`; a bipartite rounder R stands for levels+R
    #[arg(long, default_value = "exact", value_name = "NAME")]
    algorithm: String,
    /// The error allowed, such as 0.1 or 1/8
    #[arg(long, default_value = "0.1", value_name = "E", value_parser = epsilon, allow_negative_numbers = true)]
    epsilon: f64,
    /// Make the first id of a row a left vertex and the second a right one
    #[arg(long)]
    bipartite: bool,
    /// Take both ids of a row from one set, even if the file hints at two sides
    #[arg(long, conflicts_with = "bipartite")]
    general: bool,
    /// The id columns of an edge list, by name or by number from 1
    #[arg(long, value_name = "U,V")]
    columns: Option<String>,
    #[command(flatten)]
    layout: Layout,
    /// The column of an edge list that orders its rows, from 1; 0 keeps the file's order
    #[arg(long, value_name = "COLUMN")]
    time_column: Option<usize>,
    /// Read the matching after every update, so that `exact` cannot put off its work
    #[arg(long)]
    every_update: bool,
    /// The seed of a randomized algorithm
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

pub(crate) fn execute(arguments: &Arguments, catalog: &Catalog) -> Result<()> {
    let algorithm = matcher(&arguments.algorithm, catalog)?;
    let begun = Instant::now();
    let input = Input::open(&arguments.file, false)?;
    let graph = read(&input, arguments)?;
    let reading = begun.elapsed();
    if algorithm.problem.needs_bipartite() && graph.left().is_none() {
        bail!(
            "`{}` needs a bipartite graph, and {} was read as a general one. If its first column is \
             one side and its second the other, pass --bipartite; otherwise choose a matcher for \
             general graphs, such as exact, periodic_exact or amm+hierarchical",
            algorithm.name,
            input.name(),
        );
    }
    let (mut instance, updates) = run(algorithm, &graph, arguments)
        .with_context(|| format!("`{}` refused the graph", algorithm.name))?;
    let matching = instance.matching();
    let solving = (begun.elapsed() - reading).as_secs_f64();
    let mut printer = Printer::new(&graph);
    printer.write(None, matching.edges())?;
    printer.finish()?;

    let mut out = streams::err();
    writeln!(out, "{graph}")?;
    writeln!(out, "algorithm: {}, {}", algorithm.name, promise(algorithm, arguments.epsilon))?;
    writeln!(out, "matching:  {} edges", matching.len())?;
    write!(
        out,
        "time:      {} to read, {} to match",
        seconds(reading.as_secs_f64()),
        seconds(solving)
    )?;
    match updates {
        0 => writeln!(out, " the final graph at once")?,
        _ => writeln!(out, ", {} an update", seconds(solving / updates as f64))?,
    }
    Ok(())
}

fn matcher<'a>(name: &str, catalog: &'a Catalog) -> Result<&'a Algorithm> {
    let found = catalog.find(name)?;
    match found.problem {
        Problem::BipartiteRounding => catalog.find(&format!("levels+{}", found.name)),
        problem if problem.is_rounding() => bail!(
            "`{}` rounds a fractional matching, and a file holds a graph; try exact or amm+hierarchical",
            found.name
        ),
        _ => Ok(found),
    }
}

fn read(input: &Input<'_>, arguments: &Arguments) -> Result<GraphFile> {
    let mut reader = arguments.layout.apply(Reader::default()).time_column(arguments.time_column);
    if arguments.bipartite || arguments.general {
        reader = reader.bipartite(arguments.bipartite);
    }
    let graph = input.read(reader.columns(arguments.columns.as_deref().unwrap_or_default()))?;
    if arguments.general && graph.left().is_some() {
        bail!(
            "{}: its two sides are numbered apart, so they cannot be one set of vertices; leave out \
             --general (read as {})",
            input.name(),
            graph.reading(),
        );
    }
    Ok(graph)
}

/// The graph to start from, and how many of the file's updates that stands for.
fn first_graph(
    algorithm: &Algorithm,
    graph: &GraphFile,
    every_update: bool,
) -> (Vec<Update>, usize) {
    let inserts = |update: &Update| !update.weight.is_zero();
    let decremental = algorithm.problem == Problem::DecrementalMatching;
    if decremental && !graph.updates().skip_while(inserts).any(|update| inserts(&update)) {
        let first: Vec<Update> = graph.updates().take_while(inserts).collect();
        let length = first.len();
        (first, length)
    } else if decremental || (algorithm.guarantee == Guarantee::Maximum && !every_update) {
        (graph.final_graph().collect(), usize::MAX)
    } else {
        (Vec::new(), 0)
    }
}

/// The matcher after the last update, and the number of updates that it was given.
fn run(
    algorithm: &Algorithm,
    graph: &GraphFile,
    arguments: &Arguments,
) -> Result<(Box<dyn DynamicMatching>, usize)> {
    let mut config = Config::general(graph.n(), arguments.epsilon).with_seed(arguments.seed);
    config.left = graph.left();
    let (first, covered) = first_graph(algorithm, graph, arguments.every_update);
    let (mut instance, mut updates) = ((algorithm.init)(&config, &first)?, 0);
    for update in graph.updates().skip(covered) {
        instance.update(update)?;
        if arguments.every_update {
            black_box(instance.matching().len());
        }
        updates += 1;
    }
    Ok((instance, updates))
}

fn promise(algorithm: &Algorithm, epsilon: f64) -> String {
    match algorithm.guarantee {
        Guarantee::Maximum => "a maximum matching".to_owned(),
        Guarantee::Maximal => "a maximal matching".to_owned(),
        Guarantee::AlmostMaximal => format!("an ε-almost-maximal matching for ε = {epsilon}"),
        Guarantee::NearHalf => format!("at least 1/2 − {epsilon} of the maximum"),
        _ => format!("at least 1 − {epsilon} of the maximum"),
    }
}

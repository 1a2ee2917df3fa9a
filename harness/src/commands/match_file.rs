//! `roundbench match`.

use crate::model::Catalog;
use crate::text::formula::Formula;
use crate::text::terminal::duration;
use anyhow::{Context, Result, bail};
use clap::builder::PossibleValuesParser;
use generators::files::{Format, GraphFile, Reader};
use rounders::registry::{Algorithm, Guarantee, Problem};
use rounders::{Config, DynamicMatching, Matching, Update, Vertex};
use std::hint::black_box;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::time::Instant;

/// How many matched edges have their ids looked up together.
const EDGES_AT_ONCE: usize = 512;

const EXAMPLES: &str = "Examples:
  roundbench match graph.txt.gz > matching.txt
  roundbench match ratings.csv --bipartite --algorithm levels+hybrid --epsilon 1/8";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// An edge list or a KONECT, DynMatch, Matrix Market or METIS file, perhaps gzipped; - is standard input
    file: PathBuf,
    /// A matcher from `roundbench list`; a bipartite rounder R stands for levels+R
    #[arg(long, default_value = "exact", value_name = "NAME")]
    algorithm: String,
    /// The error allowed, such as 0.1 or 1/8
    #[arg(long, default_value = "0.1", value_name = "E", value_parser = epsilon, allow_negative_numbers = true)]
    epsilon: f64,
    /// The format, if the content should not decide
    #[arg(long, default_value = "auto", value_name = "F", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(Format::NAMES))]
    format: String,
    /// Make the first id of a row a left vertex and the second a right one
    #[arg(long)]
    bipartite: bool,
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

fn epsilon(text: &str) -> Result<f64, String> {
    let value = Formula::parse(text)?.eval(&|_| None);
    value.filter(|&it| 0.0 < it && it < 1.0).ok_or("it must lie strictly between 0 and 1".into())
}

pub(super) fn execute(arguments: &Arguments, catalog: &Catalog) -> Result<()> {
    let algorithm = matcher(&arguments.algorithm, catalog)?;
    let begun = Instant::now();
    let graph = read(arguments)?;
    let reading = begun.elapsed();
    if algorithm.problem.needs_bipartite() && graph.left().is_none() {
        bail!(
            "`{}` needs a bipartite graph, and {} was read as a general one. If its first column is \
             one side and its second the other, pass --bipartite; otherwise choose a matcher for \
             general graphs, such as exact, periodic_exact or amm+hierarchical",
            algorithm.name,
            arguments.file.display(),
        );
    }
    let (mut instance, updates) = run(algorithm, &graph, arguments)
        .with_context(|| format!("`{}` refused the graph", algorithm.name))?;
    let matching = instance.matching();
    let solving = (begun.elapsed() - reading).as_secs_f64();
    write_matching(matching, &graph)?;

    let mut out = io::stderr().lock();
    writeln!(out, "{graph}")?;
    writeln!(out, "algorithm: {}, {}", algorithm.name, promise(algorithm, arguments.epsilon))?;
    writeln!(out, "matching:  {} edges", matching.len())?;
    write!(
        out,
        "time:      {} to read, {} to match",
        duration(reading.as_secs_f64()),
        duration(solving)
    )?;
    match updates {
        0 => writeln!(out, " the final graph at once")?,
        _ => writeln!(out, ", {} an update", duration(solving / updates as f64))?,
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

fn read(arguments: &Arguments) -> Result<GraphFile> {
    let reader = Reader::default()
        .format(Format::named(&arguments.format.to_lowercase()))
        .bipartite(arguments.bipartite)
        .time_column(arguments.time_column);
    Ok(match arguments.file.to_str() {
        Some("-") => reader.read_stream("standard input", io::stdin().lock())?,
        _ => reader.read(&arguments.file)?,
    })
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

/// An id with a space or a quote in it is quoted as in CSV, so that a line has two fields.
fn write_matching(matching: &Matching, graph: &GraphFile) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    let ends: Vec<Vertex> = matching.edges().flat_map(|edge| edge.ends()).collect();
    for batch in ends.chunks(2 * EDGES_AT_ONCE) {
        for (id, after) in graph.ids(batch).zip([b" ", b"\n"].into_iter().cycle()) {
            if id.iter().any(|&byte| byte.is_ascii_whitespace() || byte == b'"') {
                let parts: Vec<&[u8]> = id.split(|&byte| byte == b'"').collect();
                out.write_all(&[b"\"", &parts.join(&b"\"\""[..])[..], b"\""].concat())?;
            } else {
                out.write_all(&id)?;
            }
            out.write_all(after)?;
        }
    }
    out.flush()
}

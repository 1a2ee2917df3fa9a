//! Reading x, rounding it in the way that was asked for, and printing the edges.

use super::arguments::Arguments;
use super::costs::Costs;
use super::noise;
use super::summary::{Outcome, Summary, norm};
use crate::commands::files::input::Input;
use crate::commands::files::output::Printer;
use crate::model::Catalog;
use crate::system::streams;
use anyhow::{Context, Result, bail};
use generators::files::Reader;
use rounders::registry::{Algorithm, Problem};
use rounders::{Config, Edge, Lottery, Repair, Update};
use std::time::Instant;

const BY_DIGITS: &str = "Algorithm 1";

pub(crate) fn execute(arguments: &Arguments, catalog: &Catalog) -> Result<()> {
    let algorithm = arguments.algorithm.as_ref().map(|name| rounder(name, catalog)).transpose()?;
    let cost_source = arguments.minimize.as_deref().or(arguments.maximize.as_deref());
    let begun = Instant::now();
    let input = Input::open(&arguments.file, cost_source.is_some())?;
    let reader = arguments.layout.apply(Reader::default().weighted());
    let file = input.read(reader.columns(arguments.columns()).variable(arguments.variable()))?;
    let mut config = Config::general(file.n(), arguments.epsilon).with_seed(arguments.seed);
    config.left = file.left();
    let (repair, written_norm) = noise::repaired(&input, &file, &config, arguments)?;
    let costs = cost_source.map(|source| Costs::read(source, &input, &file, &repair.x, arguments));
    let costs = costs.transpose()?;
    let reading = begun.elapsed();

    let printer = Printer::new(&file);
    let mut rounding = Rounding { x: &repair.x, printer, outcome: Outcome::default() };
    let method = match algorithm {
        Some(algorithm) => {
            let kept = if arguments.scale { 1.0 } else { norm(&repair.x) / written_norm };
            rounding.print(None, &by_rounder(algorithm, &config, &repair, kept)?)?;
            format!("{}, at least (1 − {})‖x‖ edges", algorithm.name, arguments.epsilon)
        }
        None => rounding.by_lottery(&Lottery::new(&config, &repair)?, costs.as_ref(), arguments)?,
    };
    rounding.printer.finish()?;
    let (name, outcome) = (input.name(), rounding.outcome);
    let times = [reading, begun.elapsed() - reading];
    Summary { arguments, name, file: &file, repair: &repair, costs, method, outcome, times }.write()
}

fn rounder<'a>(name: &str, catalog: &'a Catalog) -> Result<&'a Algorithm> {
    let algorithm = catalog.find(name)?;
    if algorithm.problem != Problem::BipartiteRounding {
        bail!("`{}` is no bipartite rounder; `roundbench list` shows those", algorithm.name);
    }
    Ok(algorithm)
}

/// The places in x of the edges that `algorithm` matches. The repair has `kept` this share of ‖x‖.
fn by_rounder(
    algorithm: &Algorithm,
    config: &Config,
    repair: &Repair,
    kept: f64,
) -> Result<Vec<usize>> {
    let mut config = config.clone();
    if kept < 1.0 {
        // The promise is about the file's x, so what the repair took comes out of ε.
        let rest = 1.0 - (1.0 - config.epsilon) / kept;
        config.epsilon = rest.clamp(config.epsilon / 2.0, config.epsilon);
    }
    let mut rounder = (algorithm.init)(&config, &repair.x)
        .with_context(|| format!("`{}` refused the fractional matching", algorithm.name))?;
    let mut matched_at: Vec<Option<Edge>> = vec![None; config.n as usize];
    rounder.matching().edges().for_each(|edge| matched_at[edge.u() as usize] = Some(edge));
    let is_matched = |edge: Edge| matched_at[edge.u() as usize] == Some(edge);
    Ok((0..repair.x.len()).filter(|&at| is_matched(repair.x[at].edge)).collect())
}

/// Prints roundings of x, and keeps their totals for the summary.
struct Rounding<'a> {
    x: &'a [Update],
    printer: Printer<'a>,
    outcome: Outcome,
}

impl Rounding<'_> {
    fn print(&mut self, draw: Option<u64>, chosen: &[usize]) -> Result<()> {
        self.outcome.add(self.x, chosen);
        Ok(self.printer.write(draw, chosen.iter().map(|&at| self.x[at].edge))?)
    }

    /// Returns what the summary says of the method.
    fn by_lottery(
        &mut self,
        lottery: &Lottery,
        costs: Option<&Costs>,
        arguments: &Arguments,
    ) -> Result<String> {
        if let Some(count) = arguments.draws {
            for (draw, chosen) in (1..=count).zip(lottery.draws(arguments.seed)) {
                self.print(Some(draw), &chosen)?;
                // Draws can go on for hours.
                if streams::reader_has_left() {
                    break;
                }
            }
            let seed = arguments.seed;
            Ok(format!("{BY_DIGITS} with fair coins from seed {seed}, each edge with odds x_e"))
        } else if let Some(Costs { values, .. }) = costs {
            let (chosen, way) = match arguments.minimize {
                Some(_) => (lottery.minimize(values)?, "at most"),
                None => (lottery.maximize(values)?, "at least"),
            };
            self.outcome.cost = chosen.iter().map(|&at| values[at]).sum();
            self.print(None, &chosen)?;
            Ok(format!("{BY_DIGITS} guided by costs, with a total of {way} that of x"))
        } else {
            self.print(None, &lottery.round())?;
            let epsilon = arguments.epsilon;
            Ok(format!("{BY_DIGITS} favouring heavy edges, at least (1 − {epsilon})‖x‖ of them"))
        }
    }
}

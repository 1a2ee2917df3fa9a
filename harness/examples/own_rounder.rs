//! The harness with one more rounder in it.
//!
//! `cargo run --release --example own_rounder -- run smoke --name own`

use roundbench::rounders::registry::Algorithm;
use roundbench::rounders::{
    Config, DynamicMatching, Edge, Error, Matching, Support, Update, Weight, round,
};
use std::process::ExitCode;

/// When M gets too small, adds edges greedily, and starts afresh only if that is not enough.
struct GreedyFirst {
    x: Support,
    matching: Matching,
    work: u64,
}

impl GreedyFirst {
    fn new(config: &Config, x: &[Update]) -> Result<Self, Error> {
        let mut rounder = Self {
            x: Support::new(config, x)?,
            matching: Matching::new(config.n),
            work: x.len() as u64,
        };
        rounder.repair()?;
        Ok(rounder)
    }

    fn is_too_small(&self) -> bool {
        let wanted = (1.0 - self.x.config().epsilon) * Weight::mass(self.x.norm());
        (self.matching.len() as f64) < wanted || (self.matching.is_empty() && !self.x.is_empty())
    }

    fn repair(&mut self) -> Result<(), Error> {
        if self.is_too_small() {
            self.work += self.x.len() as u64;
            for Update { edge, .. } in self.x.entries() {
                if edge.ends().iter().all(|&end| self.matching.mate(end).is_none()) {
                    self.matching.add(edge);
                }
            }
        }
        if self.is_too_small() {
            let x: Vec<Update> = self.x.entries().collect();
            // Algorithm 1 touches each edge a few times; an example may count it as once.
            self.work += x.len() as u64;
            let fresh = round(self.x.config(), &x)?;
            for edge in self.matching.edges().collect::<Vec<Edge>>() {
                self.matching.remove(edge);
            }
            fresh.into_iter().for_each(|edge| self.matching.add(edge));
        }
        Ok(())
    }
}

impl DynamicMatching for GreedyFirst {
    fn update(&mut self, update: Update) -> Result<(), Error> {
        // `Support` refuses a bad update before anything has changed.
        self.x.set(update)?;
        self.work += 1;
        self.matching.clear_changes();
        if update.weight.is_zero() {
            self.matching.remove(update.edge);
        }
        self.repair()
    }

    fn matching(&mut self) -> &Matching {
        &self.matching
    }

    fn work(&self) -> u64 {
        self.work
    }
}

fn main() -> ExitCode {
    let summary = "greedy repairs, with Algorithm 1 behind them";
    roundbench::main_with(vec![Algorithm::rounder("greedy_first", summary, GreedyFirst::new)])
}

//! Adds up the counts of one play.

use super::contestant::Contestant;
use super::referee::Referee;
use crate::model::columns;
use rounders::Counter;
use std::collections::BTreeMap;

/// The ratio curve has from half this many points to this many.
const CURVE_POINTS: usize = 96;

#[derive(Default)]
pub(super) struct Tally {
    /// The steps seen, init included.
    steps: u64,
    init_work: Option<u64>,
    init_counters: Vec<Counter>,
    work: Option<u64>,
    max_work: u64,
    recourse: u64,
    max_recourse: usize,
    norm_sum: f64,
    /// The sum of the fidelities after the updates, and how many had one.
    fidelity: (f64, u64),
    most_edges: usize,
    /// The least ratio in each stretch of 2^`stretch_bits` steps.
    least_ratios: Vec<f64>,
    stretch_bits: u32,
    counts: BTreeMap<String, f64>,
}

impl Tally {
    /// Takes in the figures that stand after init.
    pub(super) fn open(&mut self, contestant: &Contestant) {
        self.init_counters = contestant.counters();
    }

    /// Takes in init, or one update, after which the contestant had done `work` in all.
    pub(super) fn observe(
        &mut self,
        work: Option<u64>,
        recourse: usize,
        referee: &Referee,
        ratio: Option<f64>,
    ) {
        if self.steps == 0 {
            self.init_work = work;
        } else {
            self.recourse += recourse as u64;
            self.max_recourse = self.max_recourse.max(recourse);
            if let Some(fidelity) = referee.state().fidelity() {
                self.fidelity = (self.fidelity.0 + fidelity, self.fidelity.1 + 1);
            }
            self.max_work =
                self.max_work.max(work.unwrap_or(0).saturating_sub(self.work.unwrap_or(0)));
        }
        self.work = work;
        self.norm_sum += referee.state().norm();
        self.most_edges = self.most_edges.max(referee.state().edge_count());
        self.extend_curve(ratio.unwrap_or(f64::INFINITY));
        self.steps += 1;
    }

    /// The steps seen, init included.
    pub(super) fn steps(&self) -> usize {
        self.steps as usize
    }

    /// The part of `work` that was done since init, if the contestant counts any.
    pub(super) fn since_init(&self, work: Option<u64>) -> Option<u64> {
        work.zip(self.init_work).map(|(all, init)| all.saturating_sub(init))
    }

    fn extend_curve(&mut self, ratio: f64) {
        if (self.steps >> self.stretch_bits) as usize == CURVE_POINTS {
            self.least_ratios =
                self.least_ratios.chunks(2).map(|pair| pair[0].min(pair[1])).collect();
            self.stretch_bits += 1;
        }
        match self.least_ratios.get_mut((self.steps >> self.stretch_bits) as usize) {
            Some(least) => *least = least.min(ratio),
            None => self.least_ratios.push(ratio),
        }
    }

    /// Takes in the figures that stand at the end of a whole play.
    pub(super) fn close(&mut self, contestant: &Contestant, referee: &Referee, settled: bool) {
        let counters = contestant.counters();
        add_counters(&mut self.counts, &self.init_counters, &counters, self.steps - 1);
        if let Contestant::Outside(program) = contestant {
            self.counts.extend(program.counter_columns(self.steps - 1));
        }
        let own = [
            (columns::CYCLES, contestant.cycles() as f64),
            (columns::SETTLED, f64::from(settled)),
            (columns::FINAL_SIZE, referee.state().matching_size() as f64),
        ];
        let differ = referee.state().weights_differ();
        let differ = differ.map(|differ| (columns::WEIGHTS_DIFFER, f64::from(differ)));
        let figures = referee.figures().into_iter().chain(own).chain(differ);
        self.counts.extend(figures.map(|(name, value)| (name.to_owned(), value)));
    }

    pub(super) fn finish(self) -> (BTreeMap<String, f64>, Vec<(u64, f64)>) {
        let updates = self.steps.saturating_sub(1);
        let work = self.since_init(self.work).map(|work| work as f64);
        let figures = [
            (columns::UPDATES, Some(updates as f64)),
            (columns::EDGES, Some(self.most_edges as f64)),
            (columns::NORM, Some(self.norm_sum / self.steps as f64)),
            (columns::INIT_WORK, self.init_work.map(|work| work as f64)),
            (columns::WORK, work.map(|work| work / updates as f64)),
            (columns::MAX_WORK, work.map(|_| self.max_work as f64)),
            (columns::RECOURSE, Some(self.recourse as f64 / updates as f64)),
            (columns::MAX_RECOURSE, Some(self.max_recourse as f64)),
            (columns::FIDELITY, Some(self.fidelity.0 / self.fidelity.1 as f64)),
            (columns::MIN_RATIO, self.least_ratios.iter().copied().reduce(f64::min)),
        ];
        let mut counts = self.counts;
        counts.extend(
            figures.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))),
        );
        // A mean over no updates is no figure.
        counts.retain(|_, value| value.is_finite());
        let curve = (1..).zip(self.least_ratios).filter(|(_, ratio)| ratio.is_finite()).map(
            |(stretch, ratio)| {
                (updates.min((stretch << self.stretch_bits) - 1), (ratio * 1e4).floor() / 1e4)
            },
        );
        (counts, curve.collect())
    }
}

/// Stores an algorithm's counters, with what they stood at after init kept apart.
pub(super) fn add_counters(
    counts: &mut BTreeMap<String, f64>,
    at_init: &[Counter],
    at_end: &[Counter],
    updates: u64,
) {
    for &counter in at_end {
        match counter {
            Counter::Total(name, total) => {
                let before = at_init.iter().find_map(|&counter| match counter {
                    Counter::Total(other, before) if other == name => Some(before),
                    _ => None,
                });
                let since = total.saturating_sub(before.unwrap_or(0)) as f64;
                counts.insert(name.to_owned(), since);
                counts.insert(format!("{name}_per_update"), since / updates as f64);
                counts.extend(before.map(|before| (format!("init_{name}"), before as f64)));
            }
            Counter::Gauge(name, value) => drop(counts.insert(name.to_owned(), value)),
            _ => {}
        }
    }
}

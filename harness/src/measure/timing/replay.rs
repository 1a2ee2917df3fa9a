//! Feeds a recorded trace to a fresh contestant, under the clock.

use super::contestant::{Entrant, refusal};
use super::play::Ending;
use super::program::Program;
use super::trace::Trace;
use crate::model::columns;
use crate::model::{Fault, ProgramSpec, Status};
use crate::system::heap;
use hdrhistogram::Histogram;
use rounders::registry::{Algorithm, Init, init_of};
use rounders::{Change, DynamicMatching, Error, Matching, Update};
use std::collections::BTreeSet;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Above this mean, reading the clock after each update adds under 1 %, and one replay gives
/// both the mean and the histogram.
const SLOW_UPDATE_NS: f64 = 4000.0;
/// A short replay is repeated, up to this often and for up to this long, and the median is kept.
const MOST_REPEATS: usize = 5;
const REPEAT_TIME: Duration = Duration::from_millis(30);
/// An hour. Longer updates are recorded as this.
const LONGEST_UPDATE_NS: u64 = 3_600_000_000_000;
const HISTOGRAM_DIGITS: u8 = 2;

/// The times of one cell.
pub(super) struct Timed {
    /// By column name.
    pub figures: Vec<(&'static str, f64)>,
    pub histogram: Histogram<u64>,
    pub from_outside: bool,
}

pub(super) fn replay(entrant: Entrant<'_>, trace: &Trace, ending: &Ending) -> Result<Timed, Fault> {
    let histogram = Histogram::new_with_bounds(1, LONGEST_UPDATE_NS, HISTOGRAM_DIGITS)
        .map_err(|error| Fault::new(Status::Panicked, error.to_string()))?;
    let mut timed = Timed { figures: Vec::new(), histogram, from_outside: false };
    let replayed = match entrant {
        Entrant::Library(algorithm) => timed.library(algorithm, trace)?,
        Entrant::Outside { spec, memory_limit } => timed.outside(spec, memory_limit, trace)?,
    };
    if replayed != *ending {
        let what = if replayed.work == ending.work {
            "ended with another matching"
        } else {
            "did other work"
        };
        return Err(Fault::new(
            Status::NotRepeatable,
            format!("the replay {what} than the play reported"),
        ));
    }
    if !timed.histogram.is_empty() {
        let quantiles = [
            (columns::P50, 0.5),
            (columns::P90, 0.9),
            (columns::P99, 0.99),
            (columns::P999, 0.999),
            (columns::MAX_TIME, 1.0),
        ];
        let values = quantiles
            .map(|(name, quantile)| (name, timed.histogram.value_at_quantile(quantile) as f64));
        timed.figures.extend(values);
    }
    Ok(timed)
}

fn nanoseconds(time: Duration) -> f64 {
    time.as_nanos() as f64
}

impl Timed {
    fn library(&mut self, algorithm: &Algorithm, trace: &Trace) -> Result<Ending, Fault> {
        let (heap_before, begun) = (heap::in_use(), Instant::now());
        let mut instance = (algorithm.init)(&trace.config, &trace.initial).map_err(refusal)?;
        black_box(instance.matching());
        let (init, heap_after_init) = (begun.elapsed(), heap::in_use());
        let begun = Instant::now();
        let mut previous = begun;
        for &update in &trace.updates {
            step(instance.as_mut(), update)?;
            let now = Instant::now();
            self.histogram.saturating_record((now - previous).as_nanos() as u64);
            previous = now;
        }
        let mut mean = nanoseconds(previous - begun) / trace.updates.len() as f64;
        let memory = heap::in_use().max(heap_after_init).saturating_sub(heap_before);
        let ending =
            Ending { matching: instance.matching().edges().collect(), work: Some(instance.work()) };
        drop(instance);
        if mean < SLOW_UPDATE_NS {
            mean = mean_without_clock(&algorithm.init, trace)?;
        }
        let idle = init_of(|_, _| Ok(Idle(Matching::new(0))));
        self.figures.extend([
            (columns::TIME, mean),
            (columns::INIT_TIME, nanoseconds(init)),
            (columns::MEMORY, memory as f64),
            (columns::OVERHEAD, mean_without_clock(&idle, trace)?),
        ]);
        if let Some(fractional) = &algorithm.fractional_part {
            self.figures.push((columns::FRACTIONAL_TIME, mean_without_clock(fractional, trace)?));
        }
        Ok(ending)
    }

    fn outside(
        &mut self,
        spec: &ProgramSpec,
        memory_limit: Option<u64>,
        trace: &Trace,
    ) -> Result<Ending, Fault> {
        let mut program = Program::start(spec, memory_limit, &trace.config, &trace.initial)?;
        let mut matching = BTreeSet::new();
        let mut times: Vec<(Option<u64>, Duration)> = Vec::new();
        let mut updates = trace.updates.iter();
        loop {
            times.push((program.reply().nanoseconds, program.round_trip()));
            for &change in &program.reply().output.changes {
                match change {
                    Change::Removed(edge) => matching.remove(&edge),
                    Change::Added(edge) => matching.insert(edge),
                };
            }
            let Some(&update) = updates.next() else { break };
            program.update(update)?;
        }
        self.from_outside = times[1..].iter().any(|(own, _)| own.is_none());
        let time_of = |&(own, round_trip): &(Option<u64>, Duration)| {
            own.filter(|_| !self.from_outside).unwrap_or(round_trip.as_nanos() as u64)
        };
        let times: Vec<u64> = times.iter().map(time_of).collect();
        times[1..].iter().for_each(|&time| self.histogram.saturating_record(time));
        let total: f64 = times[1..].iter().map(|&time| time as f64).sum();
        self.figures.extend([
            (columns::TIME, total / trace.updates.len() as f64),
            (columns::INIT_TIME, times[0] as f64),
        ]);
        self.figures.extend(program.peak_memory().map(|bytes| (columns::MEMORY, bytes as f64)));
        Ok(Ending { matching: matching.into_iter().collect(), work: program.work() })
    }
}

/// One update, with M read after it so that no work can be put off.
#[inline]
fn step(instance: &mut dyn DynamicMatching, update: Update) -> Result<(), Fault> {
    instance.update_and_read(update).map_err(refusal)
}

/// The mean time of an update, from replays that read the clock only at their two ends.
fn mean_without_clock(init: &Init, trace: &Trace) -> Result<f64, Fault> {
    let (first_begun, mut totals) = (Instant::now(), Vec::new());
    while totals.is_empty() || (totals.len() < MOST_REPEATS && first_begun.elapsed() < REPEAT_TIME)
    {
        // Hidden from the optimizer, or it could see through `Idle` and drop the loop.
        let mut instance = black_box(init(&trace.config, &trace.initial).map_err(refusal)?);
        instance.matching();
        let begun = Instant::now();
        trace.updates.iter().try_for_each(|&update| step(instance.as_mut(), update))?;
        totals.push(begun.elapsed());
    }
    totals.sort_unstable();
    Ok(nanoseconds(totals[(totals.len() - 1) / 2]) / trace.updates.len() as f64)
}

/// A rounder that does nothing. Its time is the cost of the replay loop itself.
struct Idle(Matching);

impl DynamicMatching for Idle {
    fn update(&mut self, _update: Update) -> Result<(), Error> {
        Ok(())
    }

    fn matching(&mut self) -> &Matching {
        &self.0
    }

    fn work(&self) -> u64 {
        0
    }
}

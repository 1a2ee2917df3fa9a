//! Feeds a recorded trace to fresh contestants, under the clock.

use super::clock::{Stopwatch, nanoseconds};
use super::least::Least;
use crate::measure::contestant::{Entrant, refusal};
use crate::measure::play::Ending;
use crate::measure::program::Program;
use crate::measure::trace::Trace;
use crate::model::{Fault, ProgramSpec, Status, columns};
use crate::system::heap;
use rounders::registry::{Algorithm, Init, init_of};
use rounders::{Change, DynamicMatching, Error, Matching, Update};
use std::collections::BTreeSet;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Above this mean, reading the clock after each update adds under 1 %, and the same replays
/// give both the mean and the histogram.
const SLOW_UPDATE_NS: f64 = 4000.0;
/// Short enough that most stretches meet no interruption, long enough to hide the clock's cost.
const STRETCH_NS: u64 = 500_000;
const MOST_REPLAYS: usize = 7;
/// For what matters less than the mean, and for programs, which are dear to start.
const FEW_REPLAYS: usize = 3;
/// A further round of replays begins only if it should end within this time of the first's start.
const BUDGET: Duration = Duration::from_millis(700);

/// The times of one cell.
#[derive(Default)]
pub(in crate::measure) struct Timed {
    /// By column name.
    pub figures: Vec<(&'static str, f64)>,
    /// The least time of each update, in nanoseconds.
    pub updates: Vec<u64>,
    pub from_outside: bool,
}

pub(in crate::measure) fn replay(
    entrant: Entrant<'_>,
    trace: &Trace,
    ending: &Ending,
    least_time: Duration,
) -> Result<Timed, Fault> {
    match entrant {
        Entrant::Library(algorithm) => library(algorithm, trace, ending, least_time),
        Entrant::Outside { spec, memory_limit } => {
            outside(spec, memory_limit, trace, ending, least_time)
        }
    }
}

/// Runs `round` once, and again up to `most` times in all while the budget lasts, and in any case
/// for `least_time`. A round gives the time that it took.
fn within_budget(
    most: usize,
    least_time: Duration,
    mut round: impl FnMut() -> Result<u64, Fault>,
) -> Result<(), Fault> {
    let mut spent = 0;
    for rounds in 1.. {
        let latest = round()?;
        spent += latest.max(1);
        let is_enough = rounds >= most || spent + latest > nanoseconds(BUDGET);
        if is_enough && spent >= nanoseconds(least_time) {
            break;
        }
    }
    Ok(())
}

fn check_repeats(replayed: &Ending, played: &Ending) -> Result<(), Fault> {
    let what = match replayed.work == played.work {
        true if replayed.matching == played.matching => return Ok(()),
        true => "ended with another matching",
        false => "did other work",
    };
    Err(Fault::new(Status::NotRepeatable, format!("the replay {what} than the play reported")))
}

fn library(
    algorithm: &Algorithm,
    trace: &Trace,
    ending: &Ending,
    least_time: Duration,
) -> Result<Timed, Fault> {
    let count = trace.updates.len();
    let [mut each, mut whole, mut idle, mut fractional]: [Least; 4] = Default::default();
    let (mut stretches, mut init, mut memory) = (Vec::new(), u64::MAX, 0);
    let idle_init = init_of(|_, _| Ok(Idle(Matching::new(0))));
    // Rounds, so that a slow spell of the machine cannot cover all replays of one kind.
    within_budget(MOST_REPLAYS, least_time, || {
        let (mut watch, first) = (Stopwatch::start(), each.replays() == 0);
        if whole.replays() < FEW_REPLAYS || whole.replays().is_multiple_of(MOST_REPLAYS) {
            let replayed = update_by_update(&algorithm.init, trace, ending)?;
            (init, memory) = (init.min(replayed.init), replayed.memory);
            each.add(replayed.updates);
        }
        if first {
            stretches = each.stretches(STRETCH_NS);
        }
        if whole.replays() > 0 || (first && each.mean_over(count) < SLOW_UPDATE_NS) {
            whole.add(by_stretches(&algorithm.init, trace, &stretches)?);
        }
        if idle.replays() < FEW_REPLAYS {
            idle.add(by_stretches(&idle_init, trace, &[count])?);
            if let Some(init) = &algorithm.fractional_part {
                fractional.add(by_stretches(init, trace, &stretches)?);
            }
        }
        Ok(watch.lap().running)
    })?;
    let mean = if whole.replays() > 0 { &whole } else { &each };
    let mut figures = vec![
        (columns::TIME, mean.mean_over(count)),
        (columns::TIME_SPREAD, mean.spread()),
        (columns::INIT_TIME, init as f64),
        (columns::MEMORY, memory as f64),
        (columns::OVERHEAD, idle.mean_over(count)),
    ];
    if fractional.replays() > 0 {
        figures.push((columns::FRACTIONAL_TIME, fractional.mean_over(count)));
    }
    Ok(Timed { figures, updates: each.parts, from_outside: false })
}

struct Replayed {
    init: u64,
    updates: Vec<u64>,
    memory: usize,
}

/// A replay that reads the wall clock after each update.
fn update_by_update(init: &Init, trace: &Trace, ending: &Ending) -> Result<Replayed, Fault> {
    // Written once now, so that no update is charged for a fresh page.
    let mut times = vec![1; trace.updates.len()];
    let (heap_before, mut watch) = (heap::in_use(), Stopwatch::start());
    let mut instance = init(&trace.config, &trace.initial).map_err(refusal)?;
    black_box(instance.matching());
    let (init, heap_after_init) = (watch.lap().running, heap::in_use());
    let (mut previous, mut lap_time, mut slowest) = (watch.lap_begun, 0, 0);
    for (at, &update) in trace.updates.iter().enumerate() {
        step(instance.as_mut(), update)?;
        let now = Instant::now();
        times[at] = nanoseconds(now - previous);
        (previous, lap_time) = (now, lap_time + times[at]);
        if times[at] > times[slowest] {
            slowest = at;
        }
        if lap_time >= STRETCH_NS || at + 1 == times.len() {
            // Losing the processor costs far more than an update, so it hit the lap's slowest.
            times[slowest] = times[slowest].saturating_sub(watch.lap().stolen).max(1);
            (previous, lap_time, slowest) = (watch.lap_begun, 0, at + 1);
        }
    }
    let memory = heap::in_use().max(heap_after_init).saturating_sub(heap_before);
    let matching = instance.matching().edges().collect();
    check_repeats(&Ending { matching, work: Some(instance.work()) }, ending)?;
    Ok(Replayed { init, updates: times, memory })
}

/// A replay that reads the clock only after each of `stretches`, given as numbers of updates.
fn by_stretches(init: &Init, trace: &Trace, stretches: &[usize]) -> Result<Vec<u64>, Fault> {
    // Hidden from the optimizer, or it could see through `Idle` and drop the loop.
    let mut instance = black_box(init(&trace.config, &trace.initial).map_err(refusal)?);
    instance.matching();
    let (mut rest, mut times) = (&trace.updates[..], Vec::with_capacity(stretches.len()));
    let mut watch = Stopwatch::start();
    for &length in stretches {
        let (stretch, later) = rest.split_at(length);
        stretch.iter().try_for_each(|&update| step(instance.as_mut(), update))?;
        times.push(watch.lap().running);
        rest = later;
    }
    Ok(times)
}

/// One update, with M read after it so that no work can be put off.
#[inline]
fn step(instance: &mut dyn DynamicMatching, update: Update) -> Result<(), Fault> {
    instance.update_and_read(update).map_err(refusal)
}

fn outside(
    spec: &ProgramSpec,
    memory_limit: Option<u64>,
    trace: &Trace,
    ending: &Ending,
    least_time: Duration,
) -> Result<Timed, Fault> {
    let [mut own, mut round_trips]: [Least; 2] = Default::default();
    let (mut from_outside, mut init, mut memory) = (false, [u64::MAX; 2], None);
    within_budget(FEW_REPLAYS, least_time, || {
        let begun = Instant::now();
        let mut program = Program::start(spec, memory_limit, &trace.config, &trace.initial)?;
        let (mut matching, mut times, mut updates) =
            (BTreeSet::new(), Vec::new(), trace.updates.iter());
        loop {
            let (reported, round_trip) =
                (program.reply().nanoseconds, nanoseconds(program.round_trip()));
            from_outside |= reported.is_none() && !times.is_empty();
            times.push([reported.unwrap_or(round_trip), round_trip]);
            for &change in &program.reply().output.changes {
                match change {
                    Change::Removed(edge) => matching.remove(&edge),
                    Change::Added(edge) => matching.insert(edge),
                };
            }
            let Some(&update) = updates.next() else { break };
            program.update(update)?;
        }
        for (clock, least) in [&mut own, &mut round_trips].into_iter().enumerate() {
            init[clock] = init[clock].min(times[0][clock]);
            least.add(times[1..].iter().map(|time| time[clock]).collect());
        }
        memory = program.peak_memory();
        check_repeats(
            &Ending { matching: matching.into_iter().collect(), work: program.work() },
            ending,
        )?;
        Ok(nanoseconds(begun.elapsed()))
    })?;
    let least = if from_outside { round_trips } else { own };
    let mut figures = vec![
        (columns::TIME, least.mean_over(trace.updates.len())),
        (columns::TIME_SPREAD, least.spread()),
        (columns::INIT_TIME, init[usize::from(from_outside)] as f64),
    ];
    figures.extend(memory.map(|bytes| (columns::MEMORY, bytes as f64)));
    Ok(Timed { figures, updates: least.parts, from_outside })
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

#[cfg(test)]
mod tests {
    use super::*;

    fn rounds(each_ms: u64, least_ms: u64) -> u32 {
        let mut rounds = 0;
        let round = || {
            rounds += 1;
            Ok(each_ms * 1_000_000)
        };
        within_budget(7, Duration::from_millis(least_ms), round).unwrap();
        rounds
    }

    #[test]
    fn replays_stop_at_the_count_or_the_budget_unless_more_time_is_asked_for() {
        assert_eq!([rounds(1, 0), rounds(200, 0), rounds(900, 0)], [7, 3, 1]);
        assert_eq!([rounds(1, 50), rounds(900, 2000)], [50, 3]);
    }
}

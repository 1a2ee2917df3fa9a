//! Feeds a recorded trace to fresh contestants, under the clock.

use super::clock::{Lap, Stopwatch, nanoseconds};
use super::host::{Host, Readings};
use super::least::Least;
use super::parts::Parts;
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
use std::ops::Range;
use std::time::{Duration, Instant};

/// Above this mean, reading the clock after each part adds under 1 %, and the same replays give
/// both the mean and the histogram.
const SLOW_PART_NS: f64 = 4000.0;
/// Short enough that most stretches meet no interruption, long enough to hide the clock's cost.
const STRETCH_NS: u64 = 500_000;
const MOST_REPLAYS: usize = 7;
/// While more than this share of the time has had no quiet reading, twice as many are allowed.
const NOISY_ENOUGH_TO_GO_ON: f64 = 0.05;
/// For what matters less than the mean, and for programs, which are dear to start.
const FEW_REPLAYS: usize = 3;
/// A further round of replays begins only if it should end within this time of the first's start.
const BUDGET: Duration = Duration::from_millis(350);

/// The times of one cell.
#[derive(Default)]
pub(in crate::measure) struct Timed {
    /// By column name.
    pub figures: Vec<(&'static str, f64)>,
    /// The least times of single updates in nanoseconds, each with the number that it stands for.
    pub updates: Vec<(u64, u64)>,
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

/// What one round of replays took, and how many rounds are wanted in all.
struct Round {
    time: u64,
    wanted: usize,
}

/// Runs `round` once, and again while more are wanted and the budget lasts, and in any case for
/// `least_time`.
fn within_budget(
    least_time: Duration,
    mut round: impl FnMut() -> Result<Round, Fault>,
) -> Result<(), Fault> {
    let mut spent = 0;
    for rounds in 1.. {
        let Round { time, wanted } = round()?;
        spent += time.max(1);
        let is_enough = rounds >= wanted || spent + time > nanoseconds(BUDGET);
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
    let [mut each, mut whole, mut idle, mut fractional]: [Series; 4] = Default::default();
    let parts = Parts::of(count);
    let mut replayer =
        Replayer { trace, parts: &parts.lengths, host: Host::new(), stretches: Vec::new() };
    let (mut init, mut memory) = (u64::MAX, 0);
    let idle_init = init_of(|_, _| Ok(Idle(Matching::new(0))));
    // Rounds, so that a slow spell of the machine cannot cover all replays of one kind.
    within_budget(least_time, || {
        let (mut watch, first) = (Stopwatch::start(), each.replays() == 0);
        let waited_before = replayer.host.waited();
        if whole.replays() < FEW_REPLAYS || whole.replays().is_multiple_of(MOST_REPLAYS) {
            let replayed = replayer.by_parts(&algorithm.init, ending, &mut each)?;
            (init, memory) = (init.min(replayed.init), replayed.memory);
        }
        if whole.replays() > 0
            || (first && each.times.mean_over(parts.lengths.len()) < SLOW_PART_NS)
        {
            replayer.by_stretches(&algorithm.init, &mut whole)?;
        }
        if idle.replays() < FEW_REPLAYS {
            replayer.at_one_go(&idle_init, &mut idle)?;
            if let Some(init) = &algorithm.fractional_part {
                replayer.by_stretches(init, &mut fractional)?;
            }
        }
        let mean = if whole.replays() > 0 { &whole } else { &each };
        let is_noisy = replayer.host.noisy_share(&mean.readings) > NOISY_ENOUGH_TO_GO_ON;
        let wanted = if is_noisy { 2 * MOST_REPLAYS } else { MOST_REPLAYS };
        // Waiting has a budget of its own.
        let waited = replayer.host.waited() - waited_before;
        Ok(Round { time: watch.lap().running.saturating_sub(waited), wanted })
    })?;
    let mean = if whole.replays() > 0 { &whole } else { &each };
    let mut figures = vec![
        (columns::TIME, mean.times.mean_over(count)),
        (columns::TIME_SPREAD, mean.times.spread()),
        (columns::NOISY_SHARE, replayer.host.noisy_share(&mean.readings)),
        (columns::INIT_TIME, init as f64),
        (columns::MEMORY, memory as f64),
        (columns::OVERHEAD, idle.times.mean_over(count)),
    ];
    figures.extend(mean.readings.typical_probe().map(|probe| (columns::PROBE, probe as f64)));
    if fractional.replays() > 0 {
        figures.push((columns::FRACTIONAL_TIME, fractional.times.mean_over(count)));
    }
    Ok(Timed { figures, updates: parts.distribution(&each.times.parts), from_outside: false })
}

/// The replays of one kind.
#[derive(Default)]
struct Series {
    times: Least,
    readings: Readings,
}

impl Series {
    fn replays(&self) -> usize {
        self.times.replays()
    }
}

struct Replayed {
    init: u64,
    memory: usize,
}

/// Consecutive parts, and their updates.
struct Stretch {
    parts: Range<usize>,
    updates: Range<usize>,
}

struct Replayer<'a> {
    trace: &'a Trace,
    /// The number of updates in each part.
    parts: &'a [u8],
    host: Host,
    /// The first replay sets them.
    stretches: Vec<Stretch>,
}

impl Replayer<'_> {
    /// A fresh instance, and the time of its init.
    fn start(&self, init: &Init) -> Result<(Box<dyn DynamicMatching>, u64), Fault> {
        let mut watch = Stopwatch::start();
        // Hidden from the optimizer, or it could see through `Idle` and drop the loop.
        let mut instance =
            black_box(init(&self.trace.config, &self.trace.initial).map_err(refusal)?);
        black_box(instance.matching());
        Ok((instance, watch.lap().running))
    }

    /// A replay that reads the wall clock after each part.
    fn by_parts(
        &mut self,
        init: &Init,
        ending: &Ending,
        series: &mut Series,
    ) -> Result<Replayed, Fault> {
        // Written once now, so that no update is charged for a fresh page.
        let mut times = vec![1; self.parts.len()];
        let heap_before = heap::in_use();
        let (mut instance, init) = self.start(init)?;
        let heap_after_init = heap::in_use();
        // What the harness allocates between the stretches is not the algorithm's memory.
        let mut heap_at_end = heap_after_init;
        let mut rest = Stretch { parts: 0..self.parts.len(), updates: 0..self.trace.updates.len() };
        for at in 0.. {
            if rest.parts.is_empty() {
                break;
            }
            self.host.begin(at, &series.readings);
            let (known, heap_then) = (self.stretches.get(at), heap::in_use());
            let (most, limit) = known.map_or((&rest, STRETCH_NS), |known| (known, u64::MAX));
            let (done, time) = self.time_each(instance.as_mut(), most, &mut times, limit)?;
            heap_at_end = (heap_at_end + heap::in_use()).saturating_sub(heap_then);
            self.host.end(at, time, &mut series.readings);
            (rest.parts.start, rest.updates.start) = (done.parts.end, done.updates.end);
            if at == self.stretches.len() {
                self.stretches.push(done);
            }
        }
        let memory = heap_at_end.max(heap_after_init).saturating_sub(heap_before);
        let matching = instance.matching().edges().collect();
        check_repeats(&Ending { matching, work: Some(instance.work()) }, ending)?;
        series.times.add(times);
        Ok(Replayed { init, memory })
    }

    /// Writes the times of the parts of `most` until they reach `limit`. Gives the stretch that
    /// was done, and its time.
    fn time_each(
        &self,
        instance: &mut dyn DynamicMatching,
        most: &Stretch,
        times: &mut [u64],
        limit: u64,
    ) -> Result<(Stretch, u64), Fault> {
        let (mut part, mut update, mut sum) = (most.parts.start, most.updates.start, 0);
        let mut watch = Stopwatch::start();
        let mut previous = watch.lap_begun;
        while part < most.parts.end && sum < limit {
            let updates = &self.trace.updates[update..][..self.parts[part].into()];
            updates.iter().try_for_each(|&update| step(instance, update))?;
            let now = Instant::now();
            times[part] = nanoseconds(now - previous);
            (previous, sum) = (now, sum + times[part]);
            (part, update) = (part + 1, update + updates.len());
        }
        let Lap { running, stolen } = watch.lap();
        let done = Stretch { parts: most.parts.start..part, updates: most.updates.start..update };
        // Losing the processor costs far more than a part, so it hit the slowest.
        if let Some(slowest) = times[done.parts.clone()].iter_mut().max() {
            *slowest = slowest.saturating_sub(stolen).max(1);
        }
        Ok((done, running))
    }

    /// A replay that reads the clock only after each stretch.
    fn by_stretches(&mut self, init: &Init, series: &mut Series) -> Result<(), Fault> {
        let (mut instance, _) = self.start(init)?;
        let mut times = Vec::with_capacity(self.stretches.len());
        for (at, stretch) in self.stretches.iter().enumerate() {
            self.host.begin(at, &series.readings);
            let time = time_all(instance.as_mut(), &self.trace.updates[stretch.updates.clone()])?;
            self.host.end(at, time, &mut series.readings);
            times.push(time);
        }
        series.times.add(times);
        Ok(())
    }

    /// A replay that reads the clock only at its end.
    fn at_one_go(&self, init: &Init, series: &mut Series) -> Result<(), Fault> {
        let time = time_all(self.start(init)?.0.as_mut(), &self.trace.updates)?;
        series.times.add(vec![time]);
        Ok(())
    }
}

fn time_all(instance: &mut dyn DynamicMatching, updates: &[Update]) -> Result<u64, Fault> {
    let mut watch = Stopwatch::start();
    updates.iter().try_for_each(|&update| step(instance, update))?;
    Ok(watch.lap().running)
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
    within_budget(least_time, || {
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
        Ok(Round { time: nanoseconds(begun.elapsed()), wanted: FEW_REPLAYS })
    })?;
    let least = if from_outside { round_trips } else { own };
    let mut figures = vec![
        (columns::TIME, least.mean_over(trace.updates.len())),
        (columns::TIME_SPREAD, least.spread()),
        (columns::INIT_TIME, init[usize::from(from_outside)] as f64),
    ];
    figures.extend(memory.map(|bytes| (columns::MEMORY, bytes as f64)));
    Ok(Timed {
        figures,
        updates: least.parts.iter().map(|&time| (time, 1)).collect(),
        from_outside,
    })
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
            Ok(Round { time: each_ms * 1_000_000, wanted: 7 })
        };
        within_budget(Duration::from_millis(least_ms), round).unwrap();
        rounds
    }

    #[test]
    fn replays_stop_at_the_count_or_the_budget_unless_more_time_is_asked_for() {
        assert_eq!([rounds(1, 0), rounds(100, 0), rounds(900, 0)], [7, 3, 1]);
        assert_eq!([rounds(1, 50), rounds(900, 2000)], [50, 3]);
    }
}

//! A stopwatch that leaves out the time in which the scheduler ran something else.

use std::time::{Duration, Instant};

/// Other threads took part in a lap if they ran for this long.
const THREADS_AT_WORK: Duration = Duration::from_micros(50);

/// The CPU time of this thread, and that of the whole process.
#[cfg(unix)]
fn cpu_times() -> Option<[Duration; 2]> {
    use rustix::time::{ClockId, clock_gettime};
    let read = |clock| Duration::try_from(clock_gettime(clock)).ok();
    Some([read(ClockId::ThreadCPUTime)?, read(ClockId::ProcessCPUTime)?])
}

#[cfg(not(unix))]
fn cpu_times() -> Option<[Duration; 2]> {
    None
}

pub(super) fn nanoseconds(time: Duration) -> u64 {
    time.as_nanos() as u64
}

/// Times one lap after another. Ending a lap takes system calls, which count towards neither.
pub(super) struct Stopwatch {
    pub lap_begun: Instant,
    cpu: Option<[Duration; 2]>,
}

/// One lap, in nanoseconds.
pub(super) struct Lap {
    /// The time in which the thread ran.
    pub running: u64,
    /// The rest of the time on the wall.
    pub stolen: u64,
}

impl Stopwatch {
    pub(super) fn start() -> Self {
        Self { cpu: cpu_times(), lap_begun: Instant::now() }
    }

    pub(super) fn lap(&mut self) -> Lap {
        let (wall, cpu) = (self.lap_begun.elapsed(), cpu_times());
        let used = cpu
            .zip(self.cpu)
            .map(|(now, before)| [0, 1].map(|at| now[at].saturating_sub(before[at])));
        let running = match used {
            Some([own, all]) if all < own + THREADS_AT_WORK => wall.min(own),
            // Waiting for threads of its own is part of an algorithm's time.
            _ => wall,
        };
        *self = Self { cpu, lap_begun: Instant::now() };
        Lap { running: nanoseconds(running), stolen: nanoseconds(wall - running) }
    }
}

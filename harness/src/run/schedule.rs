//! Runs many cells in parallel, and stores each as it finishes.

use super::estimate::Estimate;
use super::supervisor::supervise;
use crate::model::PlannedCell;
use crate::store::OpenFolder;
use crate::system::{machine, memory};
use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::cmp::Reverse;
use std::num::NonZeroU16;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, PoisonError, RwLock};
use std::time::Duration;

/// The share of the free memory that cells running together are expected to stay within.
const MEMORY_SHARE: f64 = 0.75;
/// Cells within this factor of the longest go first, so that no core waits on one at the end.
const LONG_CELL_FACTOR: f64 = 4.0;

/// How to use the machine.
#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Using the machine")]
pub(crate) struct Resources {
    /// How many cells run at once [default: the number of cores]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroU16>,
    /// Play in parallel, but time each cell while no other runs
    #[arg(long)]
    pub time_alone: bool,
    /// Hold cells back while those running are estimated to need more than this [default: 3/4 of
    /// the free memory]
    #[arg(long, value_name = "MIB")]
    memory: Option<u32>,
}

impl Resources {
    pub(crate) fn jobs(&self) -> usize {
        self.jobs.map_or_else(machine::cores, |jobs| usize::from(jobs.get()))
    }

    fn memory_budget(&self) -> u64 {
        let free = || memory::free().map(|bytes| (bytes as f64 * MEMORY_SHARE) as u64);
        self.memory.map(|mib| u64::from(mib) << 20).or_else(free).unwrap_or(u64::MAX)
    }
}

/// Runs `cells`. It stops early only for an error that is no cell's fault.
pub(crate) fn run_cells(
    name: &str,
    cells: &[&PlannedCell],
    folder: &OpenFolder,
    resources: &Resources,
) -> Result<()> {
    let queue = in_running_order(cells);
    let ticks = |estimate: &Estimate| (estimate.seconds * 1e3) as u64;
    let bar = ProgressBar::new(queue.iter().map(|(_, estimate)| ticks(estimate)).sum())
        .with_style(ProgressStyle::with_template(
            "{prefix} {wide_bar} {msg}  {elapsed} so far, {eta} left",
        )?)
        .with_prefix(name.to_owned())
        .with_message(format!("0/{} cells", cells.len()));
    bar.enable_steady_tick(Duration::from_millis(500));
    let memory = MemoryGate {
        budget: resources.memory_budget(),
        in_use: Mutex::new(0),
        freed: Condvar::new(),
    };
    let (turn, done) = (RwLock::new(()), AtomicUsize::new(0));
    let run_one = |(planned, estimate): (&PlannedCell, Estimate)| -> Result<()> {
        let failure = folder.failure_path(planned.cell.index);
        let record = memory.holding(estimate.bytes, || {
            supervise(planned, Some(failure), resources.time_alone.then_some(&turn))
        })?;
        folder.store(&record)?;
        bar.set_message(format!(
            "{}/{} cells",
            done.fetch_add(1, Ordering::Relaxed) + 1,
            cells.len()
        ));
        bar.inc(ticks(&estimate));
        Ok(())
    };
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(resources.jobs().min(cells.len()).max(1))
        .build()?;
    let outcome = pool.install(|| queue.into_iter().par_bridge().try_for_each(run_one));
    bar.finish_and_clear();
    outcome
}

/// Shuffled, so that a slow spell of the machine does not look like a trend along an axis.
fn in_running_order<'a>(cells: &[&'a PlannedCell]) -> Vec<(&'a PlannedCell, Estimate)> {
    let mut queue: Vec<(&PlannedCell, Estimate)> =
        cells.iter().map(|&cell| (cell, Estimate::of(cell))).collect();
    queue.shuffle(&mut Pcg64Mcg::seed_from_u64(0));
    let longest = queue.iter().map(|(_, estimate)| estimate.seconds).fold(0.0, f64::max);
    queue.sort_by_key(|(_, estimate)| Reverse(estimate.seconds * LONG_CELL_FACTOR >= longest));
    queue
}

struct MemoryGate {
    budget: u64,
    in_use: Mutex<u64>,
    freed: Condvar,
}

impl MemoryGate {
    /// Runs `job` once `bytes` fit in the budget, or nothing else is running.
    fn holding<T>(&self, bytes: u64, job: impl FnOnce() -> T) -> T {
        let lock = || self.in_use.lock().unwrap_or_else(PoisonError::into_inner);
        let full = |in_use: &mut u64| *in_use > 0 && *in_use + bytes > self.budget;
        *self.freed.wait_while(lock(), full).unwrap_or_else(PoisonError::into_inner) += bytes;
        let outcome = job();
        *lock() -= bytes;
        self.freed.notify_all();
        outcome
    }
}

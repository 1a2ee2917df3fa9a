//! Runs many cells in parallel, and stores each as it finishes.

use super::estimate::Estimate;
use super::pinned::Run;
use crate::model::{Catalog, PlannedCell, Record, SubjectKind};
use crate::system::streams::warning;
use crate::system::{machine, memory, proc};
use crate::text::terminal;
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

    fn memory_budget(&self) -> Option<u64> {
        let free = || memory::free().map(|bytes| (bytes as f64 * MEMORY_SHARE) as u64);
        self.memory.map(|mib| u64::from(mib) << 20).or_else(free)
    }
}

/// Runs `cells`. It stops early only for an error that is no cell's fault.
pub(crate) fn run_cells(
    run: &Run,
    cells: &[&PlannedCell],
    catalog: &Catalog,
    resources: &Resources,
) -> Result<Vec<Record>> {
    let (queue, budget) = (in_running_order(cells, catalog), resources.memory_budget());
    warn_of_limits(&queue, budget);
    let ticks = |estimate: &Estimate| (estimate.seconds * 1e3) as u64;
    let bar = ProgressBar::new(queue.iter().map(|(_, estimate)| ticks(estimate)).sum())
        .with_style(ProgressStyle::with_template(
            "{prefix} {wide_bar} {msg}  {elapsed} so far, {eta} left",
        )?)
        .with_prefix(run.scenario.name.clone())
        .with_message(format!("0/{} cells", cells.len()));
    bar.enable_steady_tick(Duration::from_millis(500));
    let memory = MemoryGate {
        budget: budget.unwrap_or(u64::MAX),
        in_use: Mutex::new(0),
        freed: Condvar::new(),
    };
    let (turn, done) = (RwLock::new(()), AtomicUsize::new(0));
    let run_one = |(planned, estimate): (&PlannedCell, Estimate)| -> Result<Record> {
        let turn = resources.time_alone.then_some(&turn);
        let record = memory.holding(estimate.bytes, || run.complete(planned, turn))?;
        bar.set_message(format!(
            "{}/{} cells",
            done.fetch_add(1, Ordering::Relaxed) + 1,
            cells.len()
        ));
        bar.inc(ticks(&estimate));
        Ok(record)
    };
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(resources.jobs().min(cells.len()).max(1))
        .build()?;
    let outcome = pool.install(|| queue.into_iter().par_bridge().map(run_one).collect());
    bar.finish_and_clear();
    outcome
}

/// Says which limits will not hold.
fn warn_of_limits(queue: &[(&PlannedCell, Estimate)], budget: Option<u64>) {
    let Some(largest) = queue.iter().map(|(_, estimate)| estimate.bytes).max() else { return };
    match budget {
        None => warning!("cannot tell how much memory is free; to hold cells back, pass --memory"),
        Some(budget) if largest > budget => warning!(
            "the largest cell may need {}, more than the budget of {}",
            terminal::memory(largest),
            terminal::memory(budget)
        ),
        Some(_) => {}
    }
    let has_a_program = |(PlannedCell { cell, .. }, _): &(&PlannedCell, Estimate)| {
        matches!(cell.subject.kind, SubjectKind::Program(_)) || cell.adversary.program.is_some()
    };
    if !proc::is_there() && queue.iter().any(has_a_program) {
        warning!(
            "without /proc, `memory_limit` does not hold for outside programs, and a process that \
             leaves its process group can outlive its cell"
        );
    }
}

/// Shuffled, so that a slow spell of the machine does not look like a trend along an axis.
fn in_running_order<'a>(
    cells: &[&'a PlannedCell],
    catalog: &Catalog,
) -> Vec<(&'a PlannedCell, Estimate)> {
    let mut queue: Vec<(&PlannedCell, Estimate)> =
        cells.iter().map(|&cell| (cell, Estimate::of(cell, catalog))).collect();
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

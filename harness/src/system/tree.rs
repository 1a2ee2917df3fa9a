//! A child process with everything that it starts.
//!
//! A process group does not hold such a tree, since any member can leave it. So this process
//! adopts the orphans among its descendants, and knows each one's tree by a mark in the
//! environment that it inherited.

use super::proc::{self, Stat};
use super::{memory, signals};
use std::process::{self, Child, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{env, io, thread};

/// Holds the path from the outermost tree to a process's own, as in `812.3/815.0/`.
const MARK: &str = "ROUNDBENCH_TREE";
/// A killed process may be slow to go, and one of another user's does not go at all.
const MOST_KILLING_ROUNDS: usize = 2000;
const KILLING_PAUSE: Duration = Duration::from_millis(1);

/// The children that head a tree. Any other child may be an orphan.
static ROOTS: Mutex<Vec<u32>> = Mutex::new(Vec::new());

fn roots() -> MutexGuard<'static, Vec<u32>> {
    ROOTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Dropping it ends every process in it.
pub(crate) struct Tree {
    root: Child,
    mark: String,
    /// Once this is known, the root's id may be another process's.
    status: Option<ExitStatus>,
    has_ended: bool,
}

pub(crate) type Pipes = (ChildStdin, ChildStdout, ChildStderr);

impl Tree {
    pub(crate) fn spawn(command: &mut Command) -> io::Result<(Self, Pipes)> {
        static SPAWNED: AtomicU64 = AtomicU64::new(0);
        let (outer, number) = (env::var(MARK), SPAWNED.fetch_add(1, Ordering::Relaxed));
        let mark = format!("{}{}.{number}/", outer.unwrap_or_default(), process::id());
        command
            .env(MARK, &mark)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        signals::adopt_orphans();
        let mut roots = roots();
        let mut root = command.spawn()?;
        roots.push(root.id());
        match (root.stdin.take(), root.stdout.take(), root.stderr.take()) {
            (Some(input), Some(output), Some(errors)) => {
                Ok((Self { root, mark, status: None, has_ended: false }, (input, output, errors)))
            }
            _ => Err(io::Error::other("its pipes are missing")),
        }
    }

    pub(crate) fn id(&self) -> u32 {
        self.root.id()
    }

    /// How the root ended, if it has.
    pub(crate) fn status(&mut self) -> Option<ExitStatus> {
        self.status = self.root.try_wait().ok().flatten();
        self.status
    }

    /// See [`memory::taken_by`].
    pub(super) fn memory(&self, exact_above: u64) -> Option<u64> {
        memory::taken_by(&self.members(), exact_above)
    }

    fn members(&self) -> Vec<u32> {
        // Inside another tree, a child without a mark is an orphan that cleared its environment.
        // Elsewhere it may be a stranger, left to this process by the shell that it replaced.
        let has_no_strangers = env::var_os(MARK).is_some();
        let belongs = |&child: &u32| {
            proc::variable(child, MARK)
                .map_or(has_no_strangers, |mark| mark.starts_with(&self.mark))
        };
        let root = self.status.is_none().then(|| self.id());
        with_descendants(root.into_iter().chain(orphans().into_iter().filter(belongs)).collect())
    }

    pub(super) fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Kills what is left of the tree.
    pub(crate) fn end(&mut self) {
        if std::mem::replace(&mut self.has_ended, true) {
            return;
        }
        // Members are noted before the root goes, since an orphan may have lost its mark.
        let mut known = self.members();
        self.root.kill().ok();
        // Without /proc, this is all that can be done.
        signals::kill_group(self.id());
        kill_all(|| {
            known.extend(self.members());
            known.sort_unstable();
            known.dedup();
            known.retain(|&id| is_running(id));
            known.clone()
        });
        self.status = self.root.wait().ok();
    }
}

impl Drop for Tree {
    fn drop(&mut self) {
        self.end();
        roots().retain(|&id| id != self.root.id());
        // One in this process's own group may be a child that some other code waits for.
        let own_group = Stat::of(process::id()).map(|stat| stat.group);
        let is_over = |stat: Stat| stat.has_ended && Some(stat.group) != own_group;
        orphans()
            .into_iter()
            .filter(|&id| Stat::of(id).is_some_and(is_over))
            .for_each(signals::reap);
    }
}

/// Kills every descendant of this process.
pub(crate) fn end_descendants() {
    kill_all(|| {
        let mut descendants = with_descendants(proc::children(process::id()));
        descendants.retain(|&id| is_running(id));
        descendants
    });
}

fn orphans() -> Vec<u32> {
    // Locked first, so that a root that is just being spawned is not taken for one.
    let roots = roots();
    proc::adopted().into_iter().filter(|id| !roots.contains(id)).collect()
}

fn with_descendants(mut processes: Vec<u32>) -> Vec<u32> {
    let mut next = 0;
    while let Some(&parent) = processes.get(next) {
        processes.extend(proc::children(parent));
        next += 1;
    }
    processes
}

fn is_running(process: u32) -> bool {
    Stat::of(process).is_some_and(|stat| !stat.has_ended)
}

/// Kills whatever `running` lists until it lists nothing twice over: a process that changes
/// parents during one listing can be missed by it.
fn kill_all(mut running: impl FnMut() -> Vec<u32>) {
    for _ in 0..MOST_KILLING_ROUNDS {
        let Some(left) = (0..2).map(|_| running()).find(|left| !left.is_empty()) else { return };
        left.into_iter().for_each(signals::kill);
        thread::sleep(KILLING_PAUSE);
    }
}

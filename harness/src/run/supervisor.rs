//! Runs one cell in a worker process, and gives it a status however that process ends.

use super::worker::{Job, MARK, Message};
use crate::model::{Fault, PlannedCell, Record, Status};
use crate::system::lines::{Line, read_line};
use crate::system::machine;
use crate::system::tail::{Tail, tail_of};
use crate::text::names;
use anyhow::{Context, Result, bail};
use std::io::{BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Stdio};
use std::sync::RwLock;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

const MAX_MESSAGE_BYTES: u64 = 1 << 24;
/// Whoever killed a worker may be about to kill this process too. Then no status is stored.
const KILL_GRACE: Duration = Duration::from_millis(500);

/// With a `turn`, the cell is timed while it holds that lock alone.
pub(super) fn supervise(
    planned: &PlannedCell,
    failure: PathBuf,
    turn: Option<&RwLock<()>>,
) -> Result<Record> {
    let playing = turn.map(RwLock::read);
    let mut worker = Worker::start(&Job { cell: planned.cell.clone(), failure })?;
    let mut message = worker.next();
    drop(playing);
    if let Ok(Message::Played) = message {
        let _timing = turn.map(RwLock::write);
        worker.tell("go");
        message = worker.next();
    }
    let Fault { status, detail } = match message {
        Ok(Message::Done(record)) => return Ok(*record),
        Ok(Message::Error(cause)) => bail!(cause),
        Ok(Message::OverMemory) => over_memory(),
        Err(RecvTimeoutError::Timeout) => Fault::new(
            Status::TimedOut,
            format!("it passed its time limit of {} s", planned.cell.limits.seconds),
        ),
        Ok(Message::Played) | Err(RecvTimeoutError::Disconnected) => worker.cause_of_death()?,
    };
    Ok(Record { status, detail, ..planned.cell.blank_record(&planned.plan) })
}

fn over_memory() -> Fault {
    Fault::new(Status::OutOfMemory, "it asked for more memory than it may have")
}

struct Worker {
    child: Child,
    messages: Receiver<Message>,
    errors: Tail,
    time_left: Duration,
}

impl Worker {
    fn start(job: &Job) -> Result<Self> {
        let mut command = machine::this_program_in_own_group()?;
        command.arg("worker").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().context("cannot start a worker process")?;
        let (stdout, stderr) =
            child.stdout.take().zip(child.stderr.take()).context("a worker has no pipes")?;
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || {
            let mut stdout = BufReader::new(stdout);
            while let Ok(line @ (Line::Text(_) | Line::TooLong)) =
                read_line(&mut stdout, MAX_MESSAGE_BYTES)
            {
                if let Line::Text(line) = line
                    && let Some(Ok(message)) = line.strip_prefix(MARK).map(serde_json::from_str)
                {
                    sender.send(message).ok();
                }
            }
        });
        let time_left = Duration::from_secs_f64(job.cell.limits.seconds);
        let mut worker = Self { child, messages, errors: tail_of(stderr), time_left };
        worker.tell(&serde_json::to_string(job)?);
        Ok(worker)
    }

    /// A worker that cannot be told has died, which the next message shows.
    fn tell(&mut self, line: &str) {
        if let Some(stdin) = &mut self.child.stdin {
            stdin.write_all(format!("{line}\n").as_bytes()).ok();
        }
    }

    fn next(&mut self) -> Result<Message, RecvTimeoutError> {
        let begun = Instant::now();
        let message = self.messages.recv_timeout(self.time_left);
        self.time_left = self.time_left.saturating_sub(begun.elapsed());
        message
    }

    /// Fails if the worker was told to stop from outside: the cell then stays missing.
    fn cause_of_death(&mut self) -> Result<Fault> {
        let status = self.child.wait()?;
        let said = self.errors.all();
        Ok(match machine::Death::of(status) {
            _ if said.contains("memory allocation of") => over_memory(),
            machine::Death::Interrupted => bail!("a worker was stopped ({status})"),
            machine::Death::Killed => {
                thread::sleep(KILL_GRACE);
                Fault::new(
                    Status::OutOfMemory,
                    "it was killed from outside, most often for lack of memory",
                )
            }
            machine::Death::Other => {
                let last = said
                    .lines()
                    .rfind(|line| !line.trim().is_empty() && !line.starts_with("note:"));
                Fault::new(Status::Panicked, last.map_or(status.to_string(), names::printable))
            }
        })
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // The whole group, since an outside program may have started others.
        machine::kill_group(self.child.id());
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

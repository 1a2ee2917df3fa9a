//! An outside program, driven through the line protocol.

use super::protocol::{self, Reply};
use crate::model::{Fault, ProgramSpec, Status};
use crate::system::lines::{Line, read_line};
use crate::system::machine;
use crate::system::tail::{Tail, tail_of};
use crate::text::names;
use rounders::{Config, Update};
use std::io::{self, BufReader, BufWriter, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

/// A reply may replace all of M and of U, which takes under this many bytes a vertex.
const REPLY_BYTES_PER_VERTEX: u64 = 32;
const REPLY_BYTES_BESIDES: u64 = 1 << 16;
const MEMORY_POLL: Duration = Duration::from_millis(20);
/// How long a program that closed its output may take to exit and finish its last words.
const LAST_WORDS: Duration = Duration::from_millis(200);

pub(super) struct Program {
    child: Child,
    requests: BufWriter<ChildStdin>,
    replies: BufReader<ChildStdout>,
    reply_limit: u64,
    errors: Tail,
    over_memory: Arc<AtomicBool>,
    reply: Reply,
    round_trip: Duration,
    work: Option<u64>,
}

fn failed(detail: impl Into<String>) -> Fault {
    Fault::new(Status::ProgramFailed, detail)
}

impl Program {
    pub(super) fn start(
        spec: &ProgramSpec,
        memory_limit: Option<u64>,
        config: &Config,
        x: &[Update],
    ) -> Result<Self, Fault> {
        let mut program = Self::spawn(spec, config.n)?;
        if let Some(limit) = memory_limit {
            program.watch_memory(limit);
        }
        let begun = Instant::now();
        let Self { child, requests, replies, reply_limit, .. } = &mut program;
        // Init is written from another thread, or a program that talks first could block us both.
        let line = thread::scope(|scope| {
            scope.spawn(|| {
                protocol::write_init(requests, config, x).and_then(|()| requests.flush())
            });
            let line = read_line(replies, *reply_limit);
            let answered = matches!(&line, Ok(Line::Text(text)) if text.starts_with("ok"));
            if !answered || !replies.buffer().is_empty() {
                thread::sleep(LAST_WORDS);
                child.kill().ok();
            }
            line
        });
        program.accept(line, begun).map(|()| program)
    }

    fn spawn(spec: &ProgramSpec, n: u32) -> Result<Self, Fault> {
        let Some((name, arguments)) = spec.command.split_first() else {
            return Err(failed("the command is empty"));
        };
        let executable = if name.contains('/') { spec.folder.join(name) } else { name.into() };
        let mut command = Command::new(executable);
        command.args(arguments).current_dir(&spec.folder);
        let spawned =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut child =
            spawned.map_err(|error| failed(format!("cannot start `{name}`: {error}")))?;
        let (Some(stdin), Some(stdout), Some(stderr)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(failed("its pipes are missing"));
        };
        Ok(Self {
            child,
            requests: BufWriter::new(stdin),
            replies: BufReader::new(stdout),
            reply_limit: REPLY_BYTES_PER_VERTEX * u64::from(n) + REPLY_BYTES_BESIDES,
            errors: tail_of(stderr),
            over_memory: Arc::default(),
            reply: Reply::default(),
            round_trip: Duration::ZERO,
            work: Some(0),
        })
    }

    fn watch_memory(&self, limit: u64) {
        let (id, over_memory) = (self.child.id(), Arc::downgrade(&self.over_memory));
        thread::spawn(move || {
            while let Some((flag, bytes)) = over_memory.upgrade().zip(machine::peak_memory_of(id)) {
                if bytes > limit {
                    flag.store(true, Ordering::SeqCst);
                    return machine::kill(id);
                }
                drop(flag);
                thread::sleep(MEMORY_POLL);
            }
        });
    }

    pub(super) fn update(&mut self, update: Update) -> Result<(), Fault> {
        let begun = Instant::now();
        let sent =
            protocol::write_update(&mut self.requests, update).and_then(|()| self.requests.flush());
        let line = sent.and_then(|()| read_line(&mut self.replies, self.reply_limit));
        self.accept(line, begun)
    }

    fn accept(&mut self, line: io::Result<Line>, begun: Instant) -> Result<(), Fault> {
        self.round_trip = begun.elapsed();
        let line = match line {
            Ok(Line::Text(line)) => line,
            Ok(Line::TooLong) => {
                return Err(failed(format!(
                    "a reply passed the limit of {} bytes",
                    self.reply_limit
                )));
            }
            Ok(Line::End) | Err(_) => return Err(self.death()),
        };
        if let Some(reason) = line.strip_prefix("error") {
            return Err(Fault::new(Status::Refused, names::shortened(reason.trim())));
        }
        self.reply = Reply::parse(&line).map_err(failed)?;
        if !self.replies.buffer().is_empty() {
            return Err(failed("it wrote more than one line in reply to a request"));
        }
        self.work = self.work.zip(self.reply.work).map(|(total, work)| total.saturating_add(work));
        Ok(())
    }

    fn death(&mut self) -> Fault {
        thread::sleep(LAST_WORDS);
        if self.over_memory.load(Ordering::SeqCst) {
            return Fault::new(Status::OutOfMemory, "the program passed its memory limit");
        }
        let end = match self.child.try_wait() {
            Ok(Some(status)) => format!("the program ended with {status}"),
            _ => "the program closed its output".to_owned(),
        };
        failed(self.errors.last_line().map_or(end.clone(), |line| format!("{end}: {line}")))
    }

    pub(super) fn reply(&self) -> &Reply {
        &self.reply
    }

    /// The time from sending the latest request to reading its reply.
    pub(super) fn round_trip(&self) -> Duration {
        self.round_trip
    }

    pub(super) fn work(&self) -> Option<u64> {
        self.work
    }

    pub(super) fn peak_memory(&self) -> Option<u64> {
        machine::peak_memory_of(self.child.id())
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

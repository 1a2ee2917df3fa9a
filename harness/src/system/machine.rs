//! The machine and its processes. Memory figures come from Linux only.

use std::io;
use std::path::PathBuf;
use std::process::{Command, ExitStatus};
use std::{env, fs, thread};

pub(crate) fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// The value of `key: value` in a file under /proc.
fn proc_field(file: &str, key: &str) -> Option<String> {
    let text = fs::read_to_string(format!("/proc/{file}")).ok()?;
    let (_, value) = text
        .lines()
        .filter_map(|line| line.split_once(':'))
        .find(|(name, _)| name.trim() == key)?;
    Some(value.trim().to_owned())
}

fn proc_bytes(file: &str, key: &str) -> Option<u64> {
    Some(proc_field(file, key)?.strip_suffix(" kB")?.parse::<u64>().ok()? << 10)
}

pub(crate) fn cpu_name() -> String {
    proc_field("cpuinfo", "model name").unwrap_or_else(|| env::consts::ARCH.to_owned())
}

pub(crate) fn free_memory() -> Option<u64> {
    proc_bytes("meminfo", "MemAvailable")
}

/// The most memory that a running process has had resident.
pub(crate) fn peak_memory_of(process: u32) -> Option<u64> {
    proc_bytes(&format!("{process}/status"), "VmHWM")
}

/// This program's executable. On Linux it stays the same even if a rebuild replaces the file.
pub(crate) fn this_program() -> io::Result<PathBuf> {
    let own = PathBuf::from("/proc/self/exe");
    if own.exists() { Ok(own) } else { env::current_exe() }
}

/// A command that runs this program as the leader of a process group, which Ctrl-C passes by.
pub(crate) fn this_program_in_own_group() -> io::Result<Command> {
    let mut command = Command::new(this_program()?);
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    command.env("RUST_BACKTRACE", "0");
    Ok(command)
}

/// How a process came to end without saying why.
pub(crate) enum Death {
    /// It was asked to stop.
    Interrupted,
    Killed,
    Other,
}

#[cfg(unix)]
mod signals {
    use super::{Death, ExitStatus};
    use rustix::process::{self, Pid, Signal};
    use std::os::unix::process::ExitStatusExt;

    pub(crate) fn kill(process: u32) {
        Pid::from_raw(process as i32).map(|id| process::kill_process(id, Signal::KILL));
    }

    /// Kills the group that `leader` leads, if there is one.
    pub(crate) fn kill_group(leader: u32) {
        Pid::from_raw(leader as i32).map(|id| process::kill_process_group(id, Signal::KILL));
    }

    impl Death {
        pub(crate) fn of(status: ExitStatus) -> Self {
            match status.signal().and_then(Signal::from_named_raw) {
                Some(Signal::INT | Signal::TERM | Signal::HUP | Signal::XFSZ) => Self::Interrupted,
                Some(Signal::KILL) => Self::Killed,
                _ => Self::Other,
            }
        }
    }
}

/// Without signals, only a direct child can be stopped, through its handle.
#[cfg(not(unix))]
mod signals {
    pub(crate) fn kill(_process: u32) {}

    pub(crate) fn kill_group(_leader: u32) {}

    impl super::Death {
        pub(crate) fn of(_status: super::ExitStatus) -> Self {
            Self::Other
        }
    }
}

pub(crate) use signals::{kill, kill_group};

//! Outside programs to enter, and ways to see and signal the processes of a test's own run.

use crate::support::Scratch;
use rustix::process::{Pid, Signal, kill_process};
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

/// A line for a shell that turns it into a correct contestant.
pub const SERVE: &str = concat!("exec '", env!("CARGO_BIN_EXE_roundbench"), "' serve lazy");

/// A scenario of one small cell for each seed, played by `command`.
pub fn entering(command: &str, more_keys: &str) -> String {
    format!(
        "adversary: random_churn\nepsilon: 1/4\nn: 16\nupdates: 20\n{more_keys}\n\
         algorithms: [{{name: mine, command: {command}}}]"
    )
}

pub fn write_program(scratch: &Scratch, name: &str, lines: &str) {
    // A file that this process has open for writing cannot be run by a child of another test.
    scratch.write("program.draft", format!("#!/bin/sh\n{lines}\n"));
    let (draft, path) = (scratch.path("program.draft"), scratch.path(name));
    fs::set_permissions(&draft, fs::Permissions::from_mode(0o755)).unwrap();
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::remove_file(&path).ok();
    assert!(std::process::Command::new("cp").args([draft, path]).status().unwrap().success());
}

/// Starts the program as a shell would, in a process group of its own.
pub fn start(scratch: &Scratch, arguments: &str) -> Child {
    let mut command = scratch.command(arguments);
    command.process_group(0).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

/// The living processes that work in `scratch`: those that the test started, and theirs.
pub fn processes(scratch: &Scratch) -> Vec<Pid> {
    let folder = fs::canonicalize(scratch.path("")).unwrap();
    let entries = fs::read_dir("/proc").unwrap().flatten();
    let ours = entries
        .filter(|entry| fs::read_link(entry.path().join("cwd")).is_ok_and(|cwd| cwd == folder));
    ours.filter_map(|entry| Pid::from_raw(entry.file_name().to_str()?.parse().ok()?)).collect()
}

pub fn signal(processes: &[Pid], signal: Signal) {
    // Some may have ended meanwhile.
    processes.iter().for_each(|&id| kill_process(id, signal).unwrap_or(()));
}

#[track_caller]
pub fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let begun = Instant::now();
    while !holds() {
        assert!(begun.elapsed() < Duration::from_secs(60), "waited in vain until {what}");
        std::thread::sleep(Duration::from_millis(2));
    }
}

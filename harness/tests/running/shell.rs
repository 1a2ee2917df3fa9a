//! Runs the program from a shell, for redirections, limits and variables.

use crate::support::{Ran, Scratch};
use std::process::Command;

/// Runs `line` in `scratch`, with `roundbench` standing for the program and `bin` first on the PATH.
pub fn shell(scratch: &Scratch, line: &str) -> Ran {
    let script = format!(
        "PATH=$PWD/bin:$PATH; roundbench() {{ '{}' \"$@\"; }}; {line}",
        env!("CARGO_BIN_EXE_roundbench")
    );
    let output = Command::new("sh").args(["-c", &script]).current_dir(scratch.path("")).output();
    let output = output.unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let status = output.status.code().unwrap();
    Ran { status, stdout: text(output.stdout), stderr: text(output.stderr) }
}

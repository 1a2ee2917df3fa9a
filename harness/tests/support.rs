//! A scratch folder to run the program in, and ways to read what it wrote.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub type Row = BTreeMap<String, String>;

pub struct Scratch(tempfile::TempDir);

/// What one call of the program gave.
#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    /// Checks the exit status.
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self
    }

    /// Checks that the output, on either stream, holds `text`.
    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(
            self.stdout.contains(text) || self.stderr.contains(text),
            "no {text:?} in {self:#?}"
        );
        self
    }
}

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    /// Copies the checkout's `folder` to `to`, and lists the files that it made.
    pub fn copy(&self, folder: &str, to: &str) -> Vec<String> {
        let mut made = Vec::new();
        for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap() {
            let entry = entry.unwrap();
            let [from, to] = [folder, to].map(|it| format!("{it}/{}", entry.file_name().display()));
            if entry.path().is_dir() {
                made.extend(self.copy(&from, &to));
            } else {
                self.write(&to, fs::read(entry.path()).unwrap());
                made.push(to);
            }
        }
        made
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The program with `arguments`, split as a shell would.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_roundbench"));
        command.args(shlex::split(arguments).unwrap()).current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.feed(arguments, b"")
    }

    /// Runs the program with `input` on its standard input.
    pub fn feed(&self, arguments: &str, input: &[u8]) -> Ran {
        let mut command = self.command(arguments);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    pub fn table(&self, name: &str) -> Vec<Row> {
        csv::Reader::from_path(self.path(name)).unwrap().deserialize().map(Result::unwrap).collect()
    }

    /// The rows of `results/NAME/results.csv`.
    pub fn rows(&self, name: &str) -> Vec<Row> {
        self.table(&format!("results/{name}/results.csv"))
    }

    /// The same rows, without times and memory.
    pub fn counts(&self, name: &str) -> Vec<Row> {
        let is_count =
            |column: &str| !column.split('_').any(|part| ["ns", "time", "bytes"].contains(&part));
        let mut rows = self.rows(name);
        rows.iter_mut().for_each(|row| row.retain(|column, _| is_count(column)));
        rows
    }
}

pub fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap_or_else(|_| panic!("{column} is no number in {row:?}"))
}

/// The first of `names` that is installed. Without one the test is to be skipped, which is said
/// aloud, and is a failure where ROUNDBENCH_NO_SKIPS is set, as in CI.
pub fn installed(names: &[&'static str]) -> Option<&'static str> {
    let runs = |name: &&str| {
        Command::new(name).arg("--version").output().is_ok_and(|output| output.status.success())
    };
    let found = names.iter().copied().find(runs);
    if found.is_none() {
        let test = std::thread::current().name().unwrap_or_default().to_owned();
        let notice = format!("skipped {test}: {} is not on the PATH", names[0]);
        assert!(std::env::var_os("ROUNDBENCH_NO_SKIPS").is_none(), "{notice}");
        // Written past the test runner's capture, so that it is seen.
        writeln!(std::io::stderr(), "{notice}").ok();
    }
    found
}

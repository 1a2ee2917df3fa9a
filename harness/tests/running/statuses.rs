//! Exit statuses are right whatever becomes of standard output and error.

use super::rig::entering;
use super::shell::shell;
use crate::support::Scratch;
use std::process::Stdio;

const FINE: &str = "{adversary: random_churn, algorithms: lazy, epsilon: 1/4, n: 16, updates: 20}";

#[test]
fn a_reader_that_has_left_changes_no_status() {
    let scratch = Scratch::new();
    scratch.write("fine.yaml", FINE).write("bad.yaml", entering("'false'", ""));
    scratch.write("odds", "ann lamp 0.5\nann desk 0.5");
    for (arguments, status) in [
        ("run bad.yaml --no-report", 1),
        ("run bad.yaml", 1),
        ("report results/bad", 1),
        ("replay results/bad/failures/000000.trace", 1),
        ("run fine.yaml", 0),
        ("compare results/fine results/fine", 0),
        ("check fine.yaml", 0),
        ("trace fine.yaml", 0),
        ("round odds --draws 4000000000", 0),
        ("list", 0),
        ("schema", 0),
        ("completions bash", 0),
        ("--help", 0),
        ("run absent.yaml", 2),
        ("run --absent", 2),
    ] {
        let (_, closed) = std::io::pipe().unwrap();
        let mut command = scratch.command(arguments);
        command.stdin(Stdio::null()).stdout(closed.try_clone().unwrap()).stderr(closed);
        assert_eq!(command.status().unwrap().code(), Some(status), "{arguments}");
    }
}

#[test]
fn draws_whose_reader_left_still_get_their_summary() {
    let scratch = Scratch::new();
    scratch.write("odds", "a b 0.5\na c 0.5\n");
    let ran = shell(&scratch, "roundbench round odds --draws 4000000000 | head -1");
    let summary = ran.says("1 edges on average over").stderr;
    assert!(!summary.contains("4000000000"), "{summary}");
}

#[test]
fn a_full_disk_under_the_messages_is_survived_and_under_the_output_is_an_error() {
    let scratch = Scratch::new();
    scratch.write("fine.yaml", FINE).run("run fine.yaml --no-report").exits(0);
    shell(&scratch, "roundbench run fine.yaml 2>/dev/full").exits(0);
    scratch.write("results/fine/cells/000000.json", "damaged");
    shell(&scratch, "roundbench run fine.yaml --no-report 2>/dev/full").exits(0);
    shell(&scratch, "roundbench run absent.yaml 2>/dev/full").exits(2);
    for arguments in
        ["run fine.yaml", "compare results/fine results/fine", "check fine.yaml", "list", "--help"]
    {
        shell(&scratch, &format!("roundbench {arguments} >/dev/full")).exits(2).says("No space");
    }
}

#[test]
fn an_allocation_that_fails_ends_with_status_2() {
    let scratch = Scratch::new();
    scratch.write("huge.trace", "init n=30000000 left=2 epsilon=0.1 edges=0\n");
    shell(&scratch, "ulimit -v 300000; roundbench replay huge.trace --algorithm hybrid")
        .exits(2)
        .says("memory");
}

//! Limits hold for all that a program starts, count only time in which it can run, and leave
//! nothing behind.

use crate::running::rig::{SERVE, entering, processes, signal, start, wait_until};
use crate::support::Scratch;
use rustix::process::{Pid, Signal};
use serde_json::Value;
use std::collections::BTreeSet;
use std::time::Duration;

/// Children that leave the process group, their parent, and the environment behind.
const ESCAPES: &str = "sleep 600 & setsid sleep 600 & (env -i setsid sleep 600 &)";

fn playing(script: &str, keys: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("play.sh", script).write("s.yaml", entering("sh play.sh", keys));
    scratch
}

/// The record of the only cell, read without the time that a report takes.
fn stored(scratch: &Scratch) -> Value {
    let cell = scratch.read("results/s/cells/000000.json");
    serde_json::from_str::<Value>(&cell).unwrap()["record"].take()
}

#[test]
fn the_memory_limit_counts_every_process_of_a_program() {
    // dd fills its buffer, and then waits on a pipe that nobody reads.
    let hog = |mib: u32| format!("dd if=/dev/zero bs={mib}M count=1 | sleep 600");
    for script in [
        hog(60),
        format!("{0} & {0} & {0}", hog(15)),
        format!("(env -i setsid sh -c '{}' &); sleep 600", hog(60)),
    ] {
        let scratch = playing(&script, "memory_limit: 40\ntime_limit: 20");
        scratch.run("run s.yaml --no-report").exits(1).says("out_of_memory");
        assert_eq!(processes(&scratch), []);
    }
    let hold = "dd if=/dev/zero bs=20M count=1 | { head -c1 >/dev/null; echo >full; sleep 600; }";
    let scratch =
        playing(&format!("mkfifo full; {hold} & read _ <full; {SERVE}"), "memory_limit: 60");
    scratch.run("run s.yaml --no-report").exits(0);
    assert!(
        stored(&scratch)["timings"]["memory_bytes"].as_f64() > Some(20e6),
        "the child's memory is measured"
    );
}

#[test]
fn nothing_outlives_its_cell_however_that_ends() {
    for (ending, keys, status) in [
        (SERVE, "time_limit: 20", "ok"),
        ("exit 3", "time_limit: 20", "program_failed"),
        ("exec 3<&0; sleep 600 <&3 & exit 3", "time_limit: 20", "program_failed"),
        ("sleep 600", "time_limit: 0.2", "timed_out"),
        ("kill -STOP $$", "time_limit: 0.2", "timed_out"),
    ] {
        let scratch = playing(&format!("{ESCAPES}; {ending}"), keys);
        // An init that is larger than a pipe holds.
        scratch.run(&format!(
            "run s.yaml --no-report --set n={}",
            if ending == SERVE { 16 } else { 2048 }
        ));
        assert_eq!(stored(&scratch)["status"], status, "{ending}");
        assert_eq!(processes(&scratch), [], "{ending}");
    }
}

#[test]
fn nothing_outlives_a_killed_run_or_a_killed_worker() {
    for kills_the_worker in [false, true] {
        let script = "setsid sleep 600 & echo $PPID >draft; mv draft worker; sleep 600";
        let scratch = playing(script, "");
        let mut run = start(&scratch, "run s.yaml --no-report");
        wait_until("the program runs", || scratch.path("worker").exists());
        let worker = Pid::from_raw(scratch.read("worker").trim().parse().unwrap()).unwrap();
        signal(&[if kills_the_worker { worker } else { Pid::from_child(&run) }], Signal::KILL);
        run.wait().unwrap();
        wait_until("all its processes are gone", || processes(&scratch).is_empty());
    }
}

#[test]
fn suspended_time_counts_neither_against_the_limit_nor_in_the_times() {
    // The second start is the one under the clock. It waits there until the test lets it go on.
    let script = format!("echo $PPID >>starts; [ $(wc -l <starts) = 2 ] && read _ <gate; {SERVE}");
    let suspend = |whom: &'static str| {
        let scratch = playing(&format!("[ -p gate ] || mkfifo gate; {script}"), "time_limit: 1");
        let mut run = start(&scratch, "run s.yaml --no-report");
        let starts = || std::fs::read_to_string(scratch.path("starts")).unwrap_or_default();
        wait_until("the replay begins", || starts().lines().count() == 2);
        let (mut stopped, supervisor) = (processes(&scratch), Pid::from_child(&run));
        stopped.retain(|&id| whom == "all" || (id == supervisor) == (whom == "supervisor"));
        signal(&stopped, Signal::STOP);
        std::thread::sleep(Duration::from_millis(1200));
        signal(&stopped, Signal::CONT);
        // Time for a wrong verdict to fall.
        std::thread::sleep(Duration::from_millis(50));
        let gate = std::fs::File::options().read(true).write(true).open(scratch.path("gate"));
        std::io::Write::write_all(&mut gate.as_ref().unwrap(), b"\n").unwrap();
        assert!(run.wait().unwrap().success(), "{whom}: {}", stored(&scratch));
        let workers = starts().lines().collect::<BTreeSet<&str>>().len();
        assert_eq!(
            workers,
            if whom == "supervisor" { 1 } else { 2 },
            "{whom}: is it measured again?"
        );
    };
    std::thread::scope(|scope| {
        for whom in ["all", "supervisor", "the others"] {
            scope.spawn(move || suspend(whom));
        }
    });
}

#[test]
fn a_time_longer_than_the_wait_for_it_is_not_believed() {
    let serve = SERVE.replace("exec ", "");
    for (claimed, from_outside) in [("60000000000", true), ("1", false)] {
        let scratch = playing(&format!("{serve} | sed -u 's/ns=[0-9]*/ns={claimed}/'"), "");
        scratch.run("run s.yaml --no-report").exits(0);
        let record = stored(&scratch);
        assert_eq!(record["timed_from_outside"], from_outside);
        let times = ["max_ns", "init_ns"].map(|column| record["timings"][column].as_f64().unwrap());
        assert!(times.iter().all(|&time| time < 60e9));
    }
}

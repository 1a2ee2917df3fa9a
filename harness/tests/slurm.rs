//! `roundbench slurm` against a real Slurm.

#[expect(dead_code, reason = "the other test program uses the rest")]
mod support;

use std::process::Command;
use std::time::{Duration, Instant};
use support::Scratch;

const SCENARIO: &str = "
adversary: [random_churn, path_flip]
algorithms: [hierarchical, set_sampler, hybrid]
epsilon: [1/4, 1/8]
n: 128
updates: 200
";

fn slurm(program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).output().unwrap();
    assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn await_empty_queue() {
    let begun = Instant::now();
    while !slurm("squeue", &["--noheader"]).is_empty() {
        assert!(begun.elapsed() < Duration::from_secs(300), "{}", slurm("squeue", &[]));
        std::thread::sleep(Duration::from_millis(250));
    }
}

#[test]
fn an_array_with_a_cancelled_task_ends_with_the_counts_of_a_plain_run() {
    let scratch = Scratch::new();
    let name = "it's $(touch x) 5%a";
    scratch.write(&format!("{name}.yaml"), SCENARIO);
    scratch.run(&format!(r#"run "{name}.yaml" --name plain"#)).exits(0);

    let submit = format!(r#"slurm "{name}.yaml" --shards 3 --max-running 2"#);
    let held =
        scratch.run(&format!("{submit} -- --hold")).exits(0).says("3 tasks for 12 cells").stdout;
    let jobs: Vec<&str> =
        held.lines().take(2).map(|line| line.split([' ', ':']).nth(2).unwrap()).collect();
    assert!(slurm("scontrol", &["show", "job", jobs[0]]).contains("ArrayTaskThrottle=2"));
    slurm("scancel", &[&format!("{}_1", jobs[0])]);
    slurm("scontrol", &["release", &jobs.join(",")]);
    await_empty_queue();
    assert_eq!(scratch.rows(name).len(), 8, "the report job runs although a task was cancelled");

    scratch.run(&submit).exits(0).says("1 tasks for 4 cells");
    await_empty_queue();
    assert_eq!(scratch.counts(name), scratch.counts("plain"));
    assert!(scratch.path(&format!("plots/{name}/index.html")).exists());
    assert!(!scratch.path("x").exists());
    scratch.run(&submit).exits(0).says("nothing to submit");
}

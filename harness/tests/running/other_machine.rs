//! Machines unlike this one: under a control group, without /proc, without locks.

use super::rig::{SERVE, entering};
use super::shell::shell;
use crate::support::{Ran, Scratch};

fn machine() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("other.c", include_str!("other_machine.c"));
    shell(&scratch, "cc -shared -fPIC other.c -o other.so -ldl").exits(0);
    scratch.write("play.sh", SERVE).write("s.yaml", entering("sh play.sh", "memory_limit: 200"));
    scratch
}

fn run_on(machine: &Scratch, arguments: &str) -> Ran {
    shell(machine, &format!("export LD_PRELOAD=$PWD/other.so; roundbench {arguments}"))
}

#[test]
fn the_memory_budget_is_the_least_that_the_machine_and_its_control_groups_leave() {
    let machine = machine();
    let mib = |count: u64| (count << 20).to_string();
    let mounts = format!(
        "1 0 0:1 / {} rw - cgroup2 cgroup2 rw\n2 0 0:2 /box {} rw - cgroup cgroup rw,memory\n",
        machine.path("v2").display(),
        machine.path("v1").display()
    );
    machine
        .write("proc/meminfo", "MemAvailable:  819200 kB\n")
        .write("proc/self/mountinfo", mounts)
        .write("proc/self/cgroup", "4:memory:/box/job\n0::/job/step\n")
        .write("v2/job/step/memory.max", "max\n");
    run_on(&machine, "check s.yaml").exits(0).says("800 MiB is free");

    machine
        .write("v2/job/memory.max", mib(500))
        .write("v2/job/memory.current", mib(400))
        .write("v2/job/memory.stat", format!("anon {}\ninactive_file {}\n", mib(100), mib(300)));
    run_on(&machine, "check s.yaml").exits(0).says("400 MiB is free");

    machine.write("v1/job/memory.limit_in_bytes", mib(9));
    machine.write("v1/job/memory.usage_in_bytes", mib(1));
    run_on(&machine, "run s.yaml --no-report").exits(0).says("more than the budget of 6.00 MiB");
}

#[test]
fn what_cannot_be_kept_up_without_proc_or_locks_is_said() {
    let machine = machine();
    let ran = run_on(machine.write("no_locks", ""), "run s.yaml --no-report")
        .exits(0)
        .says("pass --memory")
        .says("`memory_limit` does not hold")
        .says("cannot be locked");
    assert_eq!(ran.stderr.matches("warning: ").count(), 3, "each is said once");
    assert!(machine.path("results/s/cells/000000.json").exists());
}

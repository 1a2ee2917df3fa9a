//! Kills, suspends and resumes runs at random. `SOAK_SEED` picks another sequence.

#[path = "running/rig.rs"]
#[expect(dead_code, reason = "the other test program uses the rest")]
mod rig;
#[expect(dead_code, reason = "the other test program uses the rest")]
mod support;

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rig::{SERVE, processes, signal, start, wait_until};
use rustix::process::{Pid, Signal};
use std::collections::BTreeMap;
use std::process::Child;
use std::thread::sleep;
use std::time::{Duration, Instant};
use support::Scratch;

const DISTURBANCES: usize = 200;
const CELLS: usize = 180;
const TIME_LIMIT: Duration = Duration::from_secs(2);

const SCENARIO: &str = "
adversary: [random_churn, delete_matched]
algorithms: [hierarchical, set_sampler, {name: wrapped, command: sh play.sh play.log}]
epsilon: [1/2, 1/4]
n: 128
updates: 400
seeds: 15
memory_limit: 200
";

#[derive(Clone, Copy, Debug)]
enum Disturbance {
    /// A signal to the process that was started.
    End(Signal),
    /// As a batch system ends a job.
    EndAll(Signal),
    /// As Ctrl-Z does.
    Suspend,
    SuspendAll,
    SuspendWorkers,
    SuspendAllAndKill,
}

use Disturbance::*;

impl Disturbance {
    const ALL: [Self; 9] = [
        End(Signal::KILL),
        End(Signal::INT),
        End(Signal::TERM),
        EndAll(Signal::KILL),
        EndAll(Signal::TERM),
        Suspend,
        SuspendAll,
        SuspendWorkers,
        SuspendAllAndKill,
    ];

    /// True if the run is over.
    fn befall(self, run: &mut Child, scratch: &Scratch, rng: &mut Pcg64Mcg) -> bool {
        let (supervisor, mut all) = (Pid::from_child(run), processes(scratch));
        all.shuffle(rng);
        // One suspension in four outlasts the time limit.
        let pause = TIME_LIMIT.mul_f64(if rng.random_bool(0.25) { 1.1 } else { 0.02 });
        let suspend = |whom: &[Pid]| {
            signal(whom, Signal::STOP);
            sleep(pause);
            signal(whom, Signal::CONT);
        };
        match self {
            End(with) => signal(&[supervisor], with),
            // No program can clean up once it is killed, so that falls to whoever kills them all.
            EndAll(Signal::KILL) => wait_until("all are killed", || {
                signal(&all, Signal::KILL);
                all = processes(scratch);
                all.is_empty()
            }),
            EndAll(with) => signal(&all, with),
            Suspend => suspend(&[supervisor]),
            SuspendAll => suspend(&all),
            SuspendWorkers => {
                all.retain(|&id| id != supervisor);
                suspend(&all);
            }
            SuspendAllAndKill => {
                signal(&all, Signal::STOP);
                wait_until("they have stopped", || !all.iter().any(is_runnable));
                signal(&[supervisor], Signal::KILL);
            }
        }
        matches!(self, End(_) | EndAll(_) | SuspendAllAndKill)
    }
}

fn is_runnable(process: &Pid) -> bool {
    let status = std::fs::read_to_string(format!("/proc/{}/status", process.as_raw_nonzero()));
    status.is_ok_and(|status| status.contains("State:\tR"))
}

#[test]
fn a_run_disturbed_at_random_ends_like_an_undisturbed_one() {
    let seed = std::env::var("SOAK_SEED").map_or(1, |seed| seed.parse().unwrap());
    let (scratch, mut rng) = (Scratch::new(), Pcg64Mcg::seed_from_u64(seed));
    scratch
        .write("s.yaml", format!("{SCENARIO}time_limit: {}", TIME_LIMIT.as_secs()))
        .write("play.sh", format!("echo $$ >>\"$1\"; setsid sleep 600 & {SERVE}"));
    let begun = Instant::now();
    scratch.run("run s.yaml --name undisturbed --jobs 2 --no-report").exits(0);
    let time_for_a_cell = begun.elapsed() / CELLS as u32;
    let counts_of = |name: &str| {
        scratch.run(&format!("report results/{name}")).exits(0);
        scratch.counts(name)
    };
    let undisturbed = counts_of("undisturbed");
    assert_eq!(undisturbed.len(), CELLS);

    let (mut run, mut finished) = (None, 0);
    let mut tally = BTreeMap::<String, usize>::new();
    loop {
        let so_far: usize = tally.values().sum();
        let name = format!("disturbed-{finished}");
        let command = format!("run s.yaml --name {name} --jobs 2 --no-report");
        let running = run.get_or_insert_with(|| start(&scratch, &command));
        sleep(time_for_a_cell.mul_f64(rng.random_range(0.0..4.0)));
        if running.try_wait().unwrap().is_some() {
            assert_eq!(processes(&scratch), []);
            assert!(counts_of(&name) == undisturbed, "{name} has other counts");
            (run, finished) = (None, finished + 1);
            if so_far == DISTURBANCES {
                break;
            }
        } else if so_far < DISTURBANCES {
            let disturbance = *Disturbance::ALL.choose(&mut rng).unwrap();
            *tally.entry(format!("{disturbance:?}")).or_default() += 1;
            if disturbance.befall(running, &scratch, &mut rng) {
                running.wait().unwrap();
                run = None;
                let gone = format!("all are gone after disturbance {so_far}, {disturbance:?}");
                wait_until(&gone, || processes(&scratch).is_empty());
            }
        }
    }
    println!("seed {seed}: {finished} runs of {CELLS} cells ended well, through {tally:#?}");
}

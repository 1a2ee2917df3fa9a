//! Results of two builds of a program, or of two versions of a file, never meet unannounced.

use crate::running::rig::{SERVE, entering, write_program};
use crate::running::shell::shell;
use crate::support::Scratch;
use std::fs;

#[test]
fn a_rebuilt_program_is_noticed_however_the_command_names_it() {
    for command in
        ["solver", "nice solver", "[sh, -c, 'exec bin/solver']", "env X=bin/solver solver"]
    {
        let scratch = Scratch::new();
        write_program(&scratch, "bin/solver", SERVE);
        scratch.write("s.yaml", entering(command, "seeds: 2"));
        shell(&scratch, "roundbench run s.yaml --shard 0/2 --no-report").exits(0);
        write_program(&scratch, "bin/solver", &format!("# rebuilt\n{SERVE}"));
        shell(&scratch, "roundbench run s.yaml").exits(2).says("solver").says("has changed");
        assert!(!scratch.path("results/s/cells/000001.json").exists());
    }
}

#[test]
fn two_versions_of_an_input_are_told_apart_in_a_comparison_and_in_a_folder() {
    let scratch = Scratch::new();
    let scenario = "{adversary: {kind: graph_file, path: g.txt}, algorithms: exact, epsilon: 1/4}";
    scratch.write("g.txt", "1 2\n3 4\n").write("s.yaml", scenario);
    scratch.run("run s.yaml --no-report").exits(0);
    scratch.write("g.txt", "1 2\n4 3\n").run("run s.yaml --no-report --set-aside").exits(0);
    scratch.run("compare results/s.old-1 results/s").says("`g.txt` is not the same");
    let cell = |folder: &str| scratch.path(&format!("results/{folder}/cells/000000.json"));
    fs::copy(cell("s.old-1"), cell("s")).unwrap();
    scratch.run("report results/s").exits(2).says("another `g.txt`");
}

#[test]
fn a_changed_trace_or_outside_adversary_is_noticed() {
    let game = "init n=4 left=2 x_min=0.5 edges=1\n0 2 0.5\nupdate 1 3 0.5\n";
    let script = format!("read start; printf '{game}'; read reply; read reply\n");
    for (adversary, content) in [
        ("{kind: trace, path: input}", game),
        ("{kind: program, command: sh input}\nn: 4", &script),
    ] {
        let scratch = Scratch::new();
        let scenario = format!("adversary: {adversary}\nalgorithms: lazy\nepsilon: 1/4\nseeds: 2");
        scratch.write("input", content).write("s.yaml", scenario);
        scratch.run("run s.yaml --shard 0/2 --no-report").exits(0);
        scratch.write("input", content.replace("1 3", "0 3"));
        scratch.run("run s.yaml").exits(2).says("`input` has changed");
        assert!(!scratch.path("results/s/cells/000001.json").exists());
    }
}

#[test]
fn a_file_that_changes_under_a_cell_stops_the_run_or_repeats_the_cell() {
    let scenario = "{adversary: {kind: graph_file, path: g.txt}, epsilon: 1/4, seeds: 2,
        algorithms: {name: mine, command: sh play.sh, solves: general_matching}}";
    let run_with = |meddling: &str| {
        let scratch = Scratch::new();
        let serve = SERVE.replace("lazy", "exact");
        let script = format!("touch workers/$PPID; if mkdir once; then {meddling}; fi; {serve}");
        scratch.write("g.txt", "1 2\n3 4\n").write("other.txt", "1 2\n2 3\n");
        scratch.write("play.sh", script).write("s.yaml", scenario);
        fs::create_dir(scratch.path("workers")).unwrap();
        let ran = scratch.run("run s.yaml --jobs 1 --no-report");
        (scratch, ran)
    };
    for (meddling, name) in
        [("mv other.txt g.txt", "g.txt"), ("rm g.txt", "g.txt"), ("echo >>play.sh", "play.sh")]
    {
        let (scratch, ran) = run_with(meddling);
        ran.exits(2).says(&format!("`{name}` changed during the run"));
        assert!(!scratch.path("results/s/cells").exists());
    }
    let (scratch, ran) = run_with("cp g.txt kept; cp other.txt g.txt; cp kept g.txt");
    ran.exits(0);
    let workers = fs::read_dir(scratch.path("workers")).unwrap().count();
    assert_eq!(workers, 3, "one of the two cells is run again");
}

#[test]
fn a_log_may_grow_but_a_script_may_not() {
    for (write, was_there) in [(">>", false), (">>", true), (">", true)] {
        let scratch = Scratch::new();
        let script = format!("echo $$ {write}\"$1\"; {SERVE}\n");
        scratch.write("player", &script).write("s.yaml", entering("sh player notes", "seeds: 3"));
        if was_there {
            scratch.write("notes", "of an earlier run\n");
        }
        let shard = |index: u8| scratch.run(&format!("run s.yaml --no-report --shard {index}/3"));
        shard(0).exits(0).says("`notes` is taken for a program's output");
        shard(1).exits(0);

        // As if the run had been killed before it noticed.
        let manifest = scratch.read("results/s/manifest.json");
        scratch.write("results/s/manifest.json", manifest.replace("\"output\"", "\"0\""));
        shard(2).exits(0);

        scratch.write("player", script + "# edited\n");
        shard(0).exits(2).says("`player` has changed");
    }
}

//! `run` and `report`, from a scenario to its tables.

#[cfg(target_os = "linux")]
mod other_machine;
mod reproducing;
#[cfg(target_os = "linux")]
pub mod rig;
#[cfg(target_os = "linux")]
pub mod shell;
#[cfg(target_os = "linux")]
mod statuses;
#[cfg(target_os = "linux")]
mod submitting;

use crate::support::{Scratch, number};

const SMALL: &str = "
adversary: delete_matched
algorithms: [hierarchical, hopcroft_karp]
epsilon: [1/4, 1e-1]
n: 90
x_min: 1/3
updates: 300
seeds: 2
";

#[test]
fn a_run_writes_a_row_for_each_cell_and_a_report() {
    let scratch = Scratch::new();
    scratch
        .write("small.yaml", SMALL)
        .run("run small.yaml")
        .exits(0)
        .says("plots/small/index.html");
    let rows = scratch.rows("small");
    assert_eq!(rows.len(), 8);
    for row in &rows {
        assert_eq!(
            [&row["status"], &row["adversary"], &row["n"], &row["updates"]],
            ["ok", "delete_matched", "90", "300"]
        );
        assert!(["0.25", "0.1"].contains(&row["epsilon"].as_str()));
        assert_eq!(number(row, "x_min"), 1.0 / 3.0);
        assert!(number(row, "min_ratio") >= 1.0 - number(row, "epsilon"));
        assert!(number(row, "recourse_per_update") >= 0.5, "every other update deletes from M");
        assert!(
            number(row, "p50_ns") <= number(row, "p99_ns")
                && number(row, "p99_ns") <= number(row, "max_ns")
        );
        for column in ["ns_per_update", "init_ns", "work_per_update", "memory_bytes"] {
            assert!(number(row, column) > 0.0, "{column}");
        }
    }

    let table = scratch.read("results/small/results.csv");
    std::fs::remove_file(scratch.path("results/small/results.csv")).unwrap();
    std::fs::remove_dir_all(scratch.path("plots")).unwrap();
    scratch.run("pack results/small").exits(0);
    assert!(!scratch.path("results/small/cells").exists());
    scratch.run("report results/small").exits(0);
    assert_eq!(scratch.read("results/small/results.csv"), table);
    assert!(scratch.path("plots/small/index.html").exists());
}

#[test]
fn paths_force_the_recourse_floor_on_every_rounder_by_default() {
    let scratch = Scratch::new();
    scratch.write("paths.yaml", "{adversary: path_flip, algorithms: all, epsilon: 0.1, n: 500}");
    scratch.run("run paths.yaml").exits(0);
    let rows = scratch.rows("paths");
    assert!(rows.len() >= 11);
    for row in &rows {
        assert!(number(row, "updates") >= 20.0 * 50.0);
        assert!(number(row, "recourse_per_update") >= 0.9 * 9.0 / 2.0, "{row:?}");
    }
}

#[test]
fn flags_change_a_key_or_pick_algorithms() {
    let scratch = Scratch::new();
    let listing = scratch
        .write("small.yaml", SMALL)
        .run("check small.yaml")
        .exits(0)
        .says("8 cells")
        .says("MiB");
    assert_eq!(listing.stdout.matches("delete_matched").count(), 8);
    scratch
        .run("check small.yaml --set epsilon=1/2,1/4,1/8 --algorithms Hopcroft-Karp")
        .exits(0)
        .says("6 cells");
    scratch.run("check small.yaml --set epsilon=3").exits(2).says("--set epsilon=3: epsilon is 3");
    scratch.run("check small.yaml --set epsilom=1/2").exits(2).says("did you mean `epsilon`");
    scratch.run("check small.yaml --algorithms lazy").exits(2).says("--set algorithms=");
    scratch.run("run small.yaml --shard 3/3").exits(2);
    scratch.run("run smok").exits(2).says("did you mean `smoke`");
    assert!(!scratch.path("results").exists());
}

#[test]
fn a_wrong_scenario_stops_before_anything_runs() {
    let scratch = Scratch::new();
    scratch.write("wrong.yaml", SMALL.replace("hopcroft_karp", "hopcroft_carp"));
    scratch
        .run("run wrong.yaml")
        .exits(2)
        .says("wrong.yaml:3: unknown algorithm `hopcroft_carp`; did you mean `hopcroft_karp`?");
    assert!(!scratch.path("results").exists());
}

#[test]
fn a_label_stays_text_in_the_table() {
    let scratch = Scratch::new();
    scratch.write(
        "text.yaml",
        SMALL.replace("hierarchical, hopcroft_karp", r#"{name: lazy, label: '=1+1,"<b>"'}"#),
    );
    let ran = scratch.run("run text.yaml").exits(0);
    assert_eq!(scratch.rows("text")[0]["algorithm"], r#"'=1+1,"<b>""#);
    assert!(!scratch.read("plots/text/index.html").contains("\"<b>\""));
    assert!(ran.stderr.is_empty() && !ran.stdout.contains('\u{1b}'), "piped output is plain");
}

#[test]
fn the_helper_commands_describe_the_program() {
    let scratch = Scratch::new();
    scratch
        .run("list")
        .exits(0)
        .says("adaptive_path")
        .says("path_flip_ballast")
        .says("amm+set_sampler");
    scratch.run("--help").exits(0).says("Examples:");
    scratch.run("completions bash").exits(0).says("--shard");
    let schema: serde_json::Value =
        serde_json::from_str(&scratch.run("schema").exits(0).stdout).unwrap();
    assert!(schema["properties"]["x_min"]["description"].is_string());
    assert!(schema["definitions"]["adversary"].to_string().contains("matched_first"));
}

#[test]
fn a_rounder_beyond_its_promise_is_an_error_only_if_the_scenario_names_it() {
    let scratch = Scratch::new();
    let grid = "adversary: delete_matched\nepsilon: 1/2\nn: 512\nx_min: 2^-8\n";
    scratch.write("s.yaml", format!("{grid}algorithms: all"));
    scratch.run("run s.yaml --algorithms independent_sampling").exits(0).says("broke their");
    assert_eq!(scratch.rows("s")[0]["status"], "too_small");
    scratch.write("named.yaml", format!("{grid}algorithms: independent_sampling"));
    scratch.run("run named.yaml").exits(1).says("too_small");
}

//! `run` and `report`, from a scenario to its tables.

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

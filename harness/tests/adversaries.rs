//! Traces and outside programs as adversaries.

use crate::support::{Row, Scratch, installed, number};
use flate2::{Compression, write::GzEncoder};
use std::io::Write;

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/harness/examples");

fn play(scratch: &Scratch, adversary: &str, algorithms: &str, status: i32) -> Vec<Row> {
    let keys = "epsilon: 1/8, n: 4, time_limit: 60";
    scratch.write(
        "s.yaml",
        format!("{{adversary: [{adversary}], algorithms: [{algorithms}], {keys}}}"),
    );
    scratch.run("run s.yaml --overwrite").exits(status);
    scratch.rows("s")
}

#[test]
fn a_cells_trace_played_back_gives_that_cells_counts() {
    let scratch = Scratch::new();
    let cases = [
        ("{kind: reweight, instance: mixed_scales}", "random_walk"),
        ("thick_path_flip", "hierarchical"),
        ("{kind: graph_churn, family: random_general}", "amm+set_sampler"),
    ];
    for (adversary, algorithm) in cases {
        let keys = "epsilon: 1/8, n: 128, updates: 300, seeds: [7]";
        scratch.write(
            "cell.yaml",
            format!("{{adversary: {adversary}, algorithms: {algorithm}, {keys}}}"),
        );
        scratch.run("run cell.yaml --overwrite").exits(0);
        let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
        packed.write_all(scratch.run("trace cell.yaml").exits(0).stdout.as_bytes()).unwrap();
        scratch.write("cell.trace.gz", packed.finish().unwrap());

        let again = play(&scratch, "{kind: trace, path: cell.trace.gz}", algorithm, 0);
        for column in
            ["n", "x_min", "updates", "work_per_update", "init_work", "max_recourse", "min_ratio"]
        {
            assert_eq!(
                again[0][column],
                scratch.rows("cell")[0][column],
                "{column} of {algorithm}"
            );
        }
    }
}

#[test]
fn a_trace_is_cleared_of_noise_and_refused_beyond_it() {
    let scratch = Scratch::new();
    let head = "\u{feff}# from a solver\r\ninit n=4 left=2 edges=3\r\n0 2 0.50000006\r\n0 3 0.5\r\n1 3 -1e-12\r\n\r\n";
    scratch.write("t", format!("{head}update 1 2 0.5000001\r\nupdate 0 2 0"));
    let rows = play(&scratch, "{kind: trace, path: t}", "lazy", 0);
    assert_eq!(["updates", "edges", "final_size"].map(|it| number(&rows[0], it)), [2.0, 3.0, 2.0]);
    assert!(scratch.read("results/s/manifest.json").contains("cleared of noise"));

    for (rest, cause) in [
        ("update 1 2 0.6", "line 7: vertex 2"),
        ("update 1 2 0.1\nupdate 0 1 0.1", "line 8"),
        ("1 2 0.1", "line 7: `update` is wanted"),
        ("update 1 2 half", "line 7: `half`"),
    ] {
        scratch.write("t", format!("{head}{rest}")).run("check s.yaml").exits(2).says(cause);
    }
}

#[test]
fn the_python_adversary_of_the_docs_plays() {
    if installed(&["python3"]).is_none() {
        return;
    }
    let scratch = Scratch::new();
    scratch
        .run(&format!(
            "run '{EXAMPLES}/own_adversary.yaml' --set n=64 --set updates=200 --set epsilon=1/8"
        ))
        .exits(0);
    for row in scratch.rows("own_adversary") {
        assert_eq!((&row["power"][..], number(&row, "updates")), ("output_adaptive", 200.0));
        // Every other update deletes a matched edge.
        assert!(number(&row, "recourse_per_update") >= 0.5, "{row:?}");
    }
}

const INIT: &str = "printf 'init n=4 left=2 epsilon=0.5 edges=1\\n0 2 0.5\\n'";

fn shell(scratch: &Scratch, name: &str, script: &str, more: &str) -> String {
    scratch.write(name, script);
    format!("{{kind: program, command: [sh, {name}]{more}}}")
}

#[test]
fn an_outside_adversary_hears_only_what_it_may_see() {
    let scratch = Scratch::new();
    let script = |name| {
        format!(
            "read a; {INIT}; read b; echo update 0 2 0; read c; echo \"$a/$b/$c\" > heard-{name}"
        )
    };
    let pair = ["output", "nothing"].map(|sees| {
        shell(&scratch, &format!("{sees}.sh"), &script(sees), &format!(", sees: {sees}"))
    });
    let rows = play(&scratch, &pair.join(", "), "lazy", 0);
    assert_eq!([0, 1].map(|at| &rows[at]["power"][..]), ["output_adaptive", "oblivious"]);
    let (seeing, blind) = (scratch.read("heard-output"), scratch.read("heard-nothing"));
    assert!(
        seeing.starts_with("start n=4 epsilon=0.125 seed=")
            && seeing.ends_with("/ok +0,2/ok -0,2\n"),
        "{seeing}"
    );
    assert!(blind.ends_with("/ok/ok\n"), "{blind}");
}

#[test]
fn a_bad_outside_adversary_fails_only_its_own_cell() {
    let scratch = Scratch::new();
    let cases = [
        ("echo update 1 2 0.75", "invalid_input", "line 3: edge (1, 2) overloads a vertex"),
        ("echo update 1 9 0.5", "invalid_input", "line 3"),
        ("echo hello", "program_failed", "line 3: `update` is wanted"),
        ("echo out of ideas >&2; exit 3", "program_failed", "out of ideas"),
        ("yes | tr -d '\\n'", "program_failed", "line 3: the line is longer"),
        ("yes ''", "program_failed", "blank or comments"),
        // It never reads a reply, and is played until the mean has settled.
        ("yes 'update 1 3 0.5'", "ok", ""),
        ("", "ok", ""),
    ];
    let scripts = cases
        .iter()
        .enumerate()
        .map(|(at, case)| shell(&scratch, &format!("{at}.sh"), &format!("{INIT}; {}", case.0), ""));
    let rows = play(&scratch, &scripts.collect::<Vec<_>>().join(", "), "lazy", 1);
    for (row, (_, status, detail)) in rows.iter().zip(cases) {
        assert!(row["status"] == status && row["detail"].contains(detail), "{row:?}");
    }
    assert_eq!(rows.len(), cases.len());
}

#[test]
fn axes_and_options_may_follow_other_axes() {
    let scratch = Scratch::new();
    let text = "{adversary: {kind: static, instance: lopsided, blocks: 1/(4*epsilon), label: hubs}, \
                algorithms: lazy, epsilon: [1/4, 1/12], x_min: epsilon/8, n: (3 + 1/x_min) / (4*epsilon)}";
    scratch.write("s.yaml", text).run("run s.yaml").exits(0);
    let sizes: Vec<_> =
        scratch.rows("s").iter().map(|row| ["n", "edges"].map(|it| number(row, it))).collect();
    assert_eq!(sizes, [[35.0, 96.0], [297.0, 864.0]]);
    assert_eq!(scratch.rows("s")[0]["adversary"], "static(hubs)");
    scratch.run("check s.yaml --set x_min=1/n").exits(2).says("has no value");
    let all = scratch.run("check s.yaml --set algorithms=all --set without=lazy").exits(0).stdout;
    assert!(all.contains("hybrid") && !all.contains("lazy"));
}

//! Reports on awkward results.

use crate::model::{Claim, Results, Side, Status, Test};
use crate::synthetic::{self, claim};
use std::collections::BTreeMap;
use std::fs;

fn with_claims(mut results: Results) -> Results {
    let guarantee =
        Claim { name: "held".to_owned(), test: Test::Guarantee, ..claim(Side::Upper, "1", None) };
    results.manifest.claims =
        vec![claim(Side::Upper, "1/ε", Some("1/ε")), claim(Side::Lower, "L", None), guarantee];
    results
}

/// Every file of the report, by its path in the output folder.
fn report(results: &Results) -> BTreeMap<String, String> {
    let out = tempfile::tempdir().unwrap();
    super::write(results, &out.path().join("results"), &out.path().join("plots")).unwrap();
    let folders = fs::read_dir(out.path()).unwrap().map(|folder| folder.unwrap().path());
    let paths =
        folders.flat_map(|folder| fs::read_dir(folder).unwrap()).map(|file| file.unwrap().path());
    let name = |path: &std::path::Path| {
        path.strip_prefix(out.path()).unwrap().to_str().unwrap().to_owned()
    };
    paths
        .map(|path| (name(&path), String::from_utf8_lossy(&fs::read(&path).unwrap()).into()))
        .collect()
}

#[test]
fn text_stays_text_in_every_format() {
    const TEXT: &str = "=../<script>\\input{x}\u{1b}";
    let mut results =
        with_claims(synthetic::results(&[TEXT, "lazy"], &[64], |cell| 1.0 / cell.epsilon));
    let manifest = &mut results.manifest;
    let (sweep, claim) = (&mut manifest.sweeps[0], &mut manifest.claims[0]);
    let cells = results.records.iter_mut().flat_map(|cell| [&mut cell.sweep, &mut cell.adversary]);
    let texts =
        [&mut manifest.title, &mut sweep.name, &mut claim.name, &mut claim.source, &mut claim.note];
    cells.chain(texts).for_each(|text| *text = TEXT.to_owned());

    let files = report(&results);
    assert!(files["plots/script-input-x-work-vs-epsilon.svg"].contains("&lt;script&gt;"));
    assert!(files["results/verdicts.csv"].contains("'=../"));
    for (name, contents) in &files {
        let forbidden: &[&str] = match name.rsplit('.').next().unwrap() {
            "html" => &["<script"],
            "svg" => &["<script", "\u{1b}"],
            "tex" => &["\\input", "\u{1b}"],
            "csv" => &[",=", "\n=", "\"="],
            _ => &[],
        };
        assert!(!forbidden.iter().any(|text| contents.contains(text)), "{name}");
    }
}

#[test]
fn degenerate_results_are_shown_for_what_they_are() {
    let zeros = with_claims(synthetic::results(&["hierarchical"], &[64], |_| 0.0));
    let (mut one, mut failed, mut empty) = (zeros.clone(), zeros.clone(), zeros.clone());
    one.records.truncate(1);
    failed.records.iter_mut().for_each(|cell| cell.status = Status::Panicked);
    empty.records.clear();
    let cases = [
        (zeros, "is zero throughout"),
        (one, "Missing from synthetic: 9 of 10"),
        (failed, "Cells that failed"),
        (empty, "Missing from synthetic: 10 of 10"),
    ];
    for (results, sentence) in cases {
        let page = &report(&results)["plots/index.html"];
        assert!(page.contains(sentence), "{sentence}");
        assert!(!page.split("base64").next().unwrap().contains("NaN"), "{sentence}");
    }
}

#[test]
fn doubtful_cells_are_marked() {
    let mut results = synthetic::results(&["euler_split"], &[64], |cell| 1.0 / cell.epsilon);
    for (cell, column) in [(0, "coarsened"), (2, "in_regime"), (4, "settled")] {
        results.records[cell].counts.insert(column.to_owned(), 0.0);
    }
    results.records[6].status = Status::TimedOut;
    results.records[8].timed_from_outside = true;
    let figure = &report(&results)["plots/main-time-vs-epsilon.svg"];
    for mark in
        ["not coarsening", "below the regime", "not settled", "failed", "timed from outside"]
    {
        assert!(figure.contains(mark), "{mark}");
    }
}

#[test]
fn a_new_report_removes_only_its_own_stale_files() {
    let out = tempfile::tempdir().unwrap();
    let file = |name: &str| (name.to_owned(), Vec::new());
    super::files::replace(out.path(), &[file("old.svg"), file("kept.svg")]).unwrap();
    fs::write(out.path().join("mine.svg"), "").unwrap();
    super::files::replace(out.path(), &[file("kept.svg")]).unwrap();
    let exists = ["old.svg", "kept.svg", "mine.svg"].map(|name| out.path().join(name).exists());
    assert_eq!(exists, [false, true, true]);
}

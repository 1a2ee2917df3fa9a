//! `reproduce`, without the minutes that all of it takes.

use crate::support::Scratch;
use std::fs;

#[test]
fn it_opens_the_folder_of_every_scenario_with_claims_before_it_runs_any() {
    let sources = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/scenarios")).unwrap();
    let mut names: Vec<String> = sources
        .map(|entry| entry.unwrap().path())
        .filter(|path| fs::read_to_string(path).is_ok_and(|text| text.contains("\nclaims:")))
        .map(|path| path.file_stem().unwrap().to_str().unwrap().to_owned())
        .collect();
    names.sort();
    let (scratch, last) = (Scratch::new(), names.pop().unwrap());
    scratch.write(&format!("results/reproduction/{last}/notes.txt"), "mine");
    scratch.run("reproduce --profile quick").exits(2).says(&last).says("--set-aside");
    assert!(names.len() >= 12);
    for name in names {
        let folder = scratch.path("results/reproduction").join(name);
        assert!(folder.join("manifest.json").exists() && !folder.join("cells").exists());
    }
}

#[test]
fn it_runs_a_scenario_and_judges_its_claims() {
    let scratch = Scratch::new();
    scratch.run("reproduce --profile quick --only recourse").exits(0).says("[1/1] recourse");
    let verdicts = scratch.table("results/reproduction/verdicts.csv");
    assert!(!verdicts.is_empty() && verdicts.iter().all(|row| row["scenario"] == "recourse"));
    assert!(!scratch.rows("reproduction/recourse").is_empty());
    assert!(scratch.path("plots/reproduction/index.html").exists());
    scratch.run("reproduce --only adaptive_pat").exits(2).says("did you mean `adaptive_path`");
}

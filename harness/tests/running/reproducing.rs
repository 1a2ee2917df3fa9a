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
fn it_runs_scenarios_into_one_report_and_carries_on() {
    let (scratch, reproduce) =
        (Scratch::new(), "reproduce --profile quick --only real_graph,components");
    scratch.run(reproduce).exits(0).says("[2/2]").says("plots/reproduction/index.html");
    let verdicts = scratch.table("results/reproduction/verdicts.csv");
    for name in ["real_graph", "components"] {
        assert!(verdicts.iter().any(|row| row["scenario"] == name));
        assert!(!scratch.rows(&format!("reproduction/{name}")).is_empty());
    }
    scratch.run(reproduce).exits(0).says("already stored");
    assert_eq!(scratch.table("results/reproduction/verdicts.csv"), verdicts);
    scratch.run("reproduce --only adaptive_pat").exits(2).says("did you mean `adaptive_path`");
}

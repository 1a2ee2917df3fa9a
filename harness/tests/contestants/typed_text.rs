//! Text in a scenario stays as it was typed, whatever YAML would take it for.

use crate::running::rig::SERVE;
use crate::support::Scratch;

#[test]
fn labels_and_arguments_stay_as_typed_and_numbers_stay_numbers() {
    let words = "3.10 1e3 0x10 0o17 True +1 1. .inf 007 -0.0 null ~ 12345678901234567890123.0";
    let scenario = format!(
        "title: 1.50\nadversary: random_churn\nepsilon: 2.50e-1\nn: 0x10\nupdates: 2e1\n\
         seeds: [0x20000000000001]\nsweeps: [{{name: &version 1.10}}]\nalgorithms:\n\
         - {{label: 3.10, command: [sh, play.sh, *version, {}]}}\n\
         - {{name: independent_sampling, constants: {{d: 0x40}}}}\n\
         - {{name: independent_sampling, constants: {{d: 80.0}}}}",
        words.replace(' ', ", ")
    );
    let scratch = Scratch::new();
    scratch.write("play.sh", format!("echo \"$*\" >arguments; {SERVE}")).write("s.yaml", scenario);
    scratch.run("run s.yaml").exits(0);
    assert_eq!(scratch.read("arguments"), format!("1.10 {words}\n"));
    let rows = scratch.rows("s");
    let columns = ["algorithm", "sweep", "epsilon", "n", "updates", "seed"];
    let expected = ["3.10", "1.10", "0.25", "16", "20", "9007199254740993"];
    assert_eq!(columns.map(|column| &rows[0][column]), expected);
    let labels = [&rows[1]["algorithm"], &rows[2]["algorithm"]];
    assert_eq!(labels, ["independent_sampling(d=64)", "independent_sampling(d=80)"]);
    assert!(scratch.read("results/s/manifest.json").contains(r#""title": "1.50""#));
    scratch.run("check s.yaml --set 'algorithms={name: lazy, label: 2.0}'").exits(0).says(" 2.0 ");
}

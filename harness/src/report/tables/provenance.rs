//! What produced the results, and what their columns mean.

use super::table::{Entry, Form, Table};
use crate::model::axis::group_by;
use crate::model::columns::{ALL, Column};
use crate::model::{Build, Machine, Results};
use crate::text::notation::counted;

/// Scenarios that share build and machine share a row.
pub(in crate::report) fn provenance(scenarios: &[&Results]) -> Option<Table> {
    let row = |alike: Vec<&Results>| {
        let Build { version, commit, digest, compiler, profile } = &alike[0].manifest.build;
        let Machine { cpu, cores, os, jobs, timed_alone } = &alike[0].manifest.machine;
        let names: Vec<&str> = alike.iter().map(|results| results.manifest.name.as_str()).collect();
        let stored: usize = alike.iter().map(|results| results.records.len()).sum();
        let planned: usize = alike.iter().map(|results| results.manifest.cells).sum();
        let inputs = alike.iter().flat_map(|results| &results.manifest.inputs);
        let inputs = inputs.map(|(file, digest)| format!("{file}: {digest}"));
        let company = if *timed_alone || *jobs == 1 { "alone" } else { "while others ran" };
        vec![
            inputs.fold(
                Entry::new(names.join(", "))
                    .with(format!("{stored} of {}", counted(planned, "cell"))),
                Entry::with,
            ),
            Entry::new(format!("roundbench {version}, {profile} build"))
                .with(format!("commit {commit}, executable {digest}"))
                .with(compiler),
            Entry::new(cpu).with(format!("{}, {os}", counted(*cores, "core"))),
            Entry::new(counted(*jobs, "job")).with(format!("each cell timed {company}")),
        ]
    };
    let origin =
        |results: &Results| format!("{:?}", (&results.manifest.build, &results.manifest.machine));
    let rows = group_by(scenarios, origin).into_iter().map(row).collect();
    let header = ["scenario", "program", "machine", "run"];
    Some(Table::new("provenance", "Provenance", &header, rows)?.shown_as(Form::Prose))
}

/// The built-in columns of results.csv.
pub(in crate::report) fn columns() -> Option<Table> {
    let row = |column: &Column| vec![Entry::new(column.name), Entry::new(column.meaning)];
    let rows = ALL.iter().map(row).collect();
    Some(Table::new("columns", "Columns", &["column", "meaning"], rows)?.shown_as(Form::Folded))
}

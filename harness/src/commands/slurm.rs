//! `roundbench slurm`.

use super::outcome::Outcome;
use super::report;
use super::selection::{Destination, Selection, missing};
use crate::model::{Catalog, Manifest};
use crate::scenario::Profile;
use crate::store::{self, Existing, OpenFolder};
use anyhow::{Context, Result, bail};
use std::collections::BTreeSet;
use std::io::{self, Write};
use std::num::NonZeroU16;
use std::path::{self, Path};
use std::process::{Command, Stdio};

const EXAMPLES: &str = "\
Example:
  roundbench slurm my.yaml --shards 200 --max-running 20 -- --partition=long --time=8:00:00

The program, the scenario and DIR must be on a file system that the nodes share.
Submitting again runs only what is missing.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// How many tasks to share the cells among
    #[arg(long, value_name = "N")]
    shards: NonZeroU16,
    /// The most tasks that run at once
    #[arg(long, value_name = "K")]
    max_running: Option<NonZeroU16>,
    /// Run again the cells that panicked, died or passed a limit
    #[arg(long)]
    retry: bool,
    /// Write the scripts and print the commands, but submit nothing
    #[arg(long, conflicts_with_all = ["overwrite", "set_aside"])]
    dry_run: bool,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    existing: Existing,
    /// Options for sbatch, given to the array and to the report's job
    #[arg(last = true, value_name = "SBATCH OPTIONS", help_heading = None)]
    sbatch: Vec<String>,
}

pub(super) fn execute(arguments: &Arguments, catalog: &Catalog) -> Result<Outcome> {
    let (source, mut scenario) = arguments.selection.read(catalog)?;
    let places = arguments.destination.place(&mut scenario)?;
    let folder = OpenFolder::open(
        places,
        Manifest::describing(&scenario, 1, false)?,
        &source.text,
        arguments.existing,
    )?;
    let shards = usize::from(arguments.shards.get());
    let cells = missing(&scenario, &folder, arguments.retry)?;
    let tasks: BTreeSet<usize> = cells.iter().map(|planned| planned.cell.index % shards).collect();
    if tasks.is_empty() {
        eprintln!("All {} cells are stored, so there is nothing to submit.", scenario.cells.len());
        return report::report_scenario(&folder.places);
    }

    let program = absolute(&std::env::current_exe()?)?;
    let results = absolute(&folder.places.results)?;
    let submitter =
        Submitter { arguments, name: &scenario.name, folder: Path::new(&results).join("slurm") };
    let run = quoted(&[vec![program.clone()], arguments.for_run(&scenario.name)?].concat())?;
    let run = format!(
        r#"{run} --jobs "${{SLURM_CPUS_PER_TASK:-1}}" --shard "$SLURM_ARRAY_TASK_ID/{shards}""#
    );
    let list: Vec<String> = tasks.iter().map(usize::to_string).collect();
    let cap = arguments.max_running.map(|most| format!("%{most}")).unwrap_or_default();
    let array =
        submitter.submit("cells", "%A_%a", &run, format!("--array={}{cap}", list.join(",")))?;
    // After any outcome, so that a failed task still leaves a report of the rest.
    let write_report = quoted(&[program, "report".to_owned(), results])?;
    let report = submitter.submit(
        "report",
        "%j",
        &write_report,
        format!("--dependency=afterany:{array}"),
    )?;
    if !arguments.dry_run {
        let (tasks, cells, logs) = (tasks.len(), cells.len(), submitter.folder.display());
        writeln!(
            io::stdout(),
            "Array job {array}: {tasks} tasks for {cells} cells\nReport job {report}\nLogs: {logs}"
        )?;
    }
    Ok(Outcome::Done)
}

impl Arguments {
    /// The arguments with which each task runs the same scenario into the same folder.
    fn for_run(&self, name: &str) -> Result<Vec<String>> {
        let Selection { scenario, overrides } = &self.selection;
        let scenario =
            if scenario.is_file() { absolute(scenario)? } else { scenario.display().to_string() };
        let out = format!("--out={}", absolute(&self.destination.out)?);
        let mut words = vec![
            "run".to_owned(),
            scenario,
            out,
            format!("--name={name}"),
            "--no-report".to_owned(),
        ];
        words.extend(overrides.set.iter().map(|setting| format!("--set={setting}")));
        words.extend(overrides.algorithms.iter().map(|name| format!("--algorithms={name}")));
        words.extend((overrides.profile == Profile::Quick).then(|| "--profile=quick".to_owned()));
        words.extend(self.retry.then(|| "--retry".to_owned()));
        Ok(words)
    }
}

fn absolute(path: &Path) -> Result<String> {
    let whole = path::absolute(path)?;
    whole
        .to_str()
        .map(str::to_owned)
        .with_context(|| format!("{} is not valid Unicode", whole.display()))
}

fn quoted(words: &[String]) -> Result<String> {
    Ok(shlex::try_join(words.iter().map(String::as_str))?)
}

struct Submitter<'a> {
    arguments: &'a Arguments,
    name: &'a str,
    /// Where scripts and logs go.
    folder: path::PathBuf,
}

impl Submitter<'_> {
    /// Submits a job that runs `command`, and gives its id. Options go on sbatch's command line,
    /// where no text can end one and start another.
    fn submit(
        &self,
        role: &str,
        log_pattern: &str,
        command: &str,
        option: String,
    ) -> Result<String> {
        let script = self.folder.join(format!("{role}.sh"));
        store::write_atomically(&script, format!("#!/bin/sh\nexec {command}\n").as_bytes())?;
        let logs = absolute(&self.folder)?.replace('%', "%%");
        let mut words = vec![
            "--parsable".to_owned(),
            format!("--job-name={}-{role}", self.name),
            format!("--output={logs}/{role}-{log_pattern}.log"),
        ];
        words.extend(self.arguments.sbatch.iter().cloned().chain([option, absolute(&script)?]));
        if self.arguments.dry_run {
            writeln!(io::stdout(), "sbatch {}", quoted(&words)?)?;
            return Ok("ARRAY_JOB_ID".to_owned());
        }
        let output = Command::new("sbatch").args(&words).stderr(Stdio::inherit()).output();
        let output = output.context("cannot run sbatch; is this a Slurm login node?")?;
        let answer = String::from_utf8_lossy(&output.stdout);
        // With `--wait`, sbatch gives an id and then a failing task's status.
        match answer.trim().split(';').next().filter(|id| id.parse::<u64>().is_ok()) {
            Some(id) => Ok(id.to_owned()),
            None => bail!("sbatch did not accept the {role} job ({})", output.status),
        }
    }
}

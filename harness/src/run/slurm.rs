//! What is asked of Slurm: sbatch(1), squeue(1) and scontrol(1).

use anyhow::{Context, Result, bail};
use std::collections::BTreeSet;
use std::env;
use std::process::{Command, Stdio};

/// The default of MaxArraySize in slurm.conf(5).
const DEFAULT_ARRAY_SIZE: usize = 1001;

/// A cluster, as the user's options for sbatch address it.
pub(crate) struct Cluster {
    pub options: Vec<String>,
}

impl Cluster {
    /// All that `--quiet` does is to hide the job's id, so it is left out.
    pub(crate) fn new(options: &[String]) -> Self {
        let audible = |option: &String| match option.strip_prefix('-') {
            // getopt takes any start of a long name that no other shares.
            Some(long) if long.len() >= 3 && "-quiet".starts_with(long) => None,
            Some(short) if short.contains('Q') && short.chars().all(|c| "HOQWsv".contains(c)) => {
                Some(option.replace('Q', "")).filter(|rest| rest != "-")
            }
            _ => Some(option.clone()),
        };
        Self { options: options.iter().filter_map(audible).collect() }
    }

    /// The value of `--clusters`, if the jobs go elsewhere.
    fn elsewhere(&self) -> Option<&str> {
        self.options.iter().enumerate().find_map(|(position, option)| {
            let names = ["--clusters", "--cluster", "-M"];
            match names.iter().find_map(|name| option.strip_prefix(name))? {
                "" => self.options.get(position + 1).map(String::as_str),
                rest if option.starts_with("-M") => Some(rest),
                rest => rest.strip_prefix('='),
            }
        })
    }

    fn ask(&self, program: &str, arguments: &[&str]) -> Result<String> {
        let mut command = Command::new(program);
        command.args(self.elsewhere().map(|name| format!("--clusters={name}"))).args(arguments);
        // These would filter the answer, or change its form.
        for (name, _) in env::vars_os() {
            if name.as_encoded_bytes().starts_with(b"SQUEUE_") {
                command.env_remove(name);
            }
        }
        let output = command.output().with_context(|| format!("cannot run {program}"))?;
        if !output.status.success() {
            bail!("{program} failed: {}", String::from_utf8_lossy(&output.stderr).trim());
        }
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }

    /// How many tasks one array may hold, numbered from 0.
    pub(crate) fn array_size(&self) -> Result<usize> {
        let config = self.ask("scontrol", &["show", "config"]).unwrap_or_default();
        let value_of = |key: &str| {
            let after = config.split_once(key)?.1.trim_start().strip_prefix('=')?.trim_start();
            after.split(|c: char| !c.is_ascii_digit()).next()?.parse::<usize>().ok()
        };
        let size = value_of("MaxArraySize").unwrap_or(DEFAULT_ARRAY_SIZE);
        match size.min(value_of("max_array_tasks").unwrap_or(size)) {
            0 => bail!("this cluster allows no job arrays; submit `run --shard I/N` as plain jobs"),
            size => Ok(size),
        }
    }

    /// The jobs and arrays, anybody's, that are still to run `script` or are running it.
    pub(crate) fn jobs_running(&self, script: &str) -> Result<BTreeSet<u64>> {
        let states = "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED";
        let queue = self.ask("squeue", &["--all", "--noheader", states, "--format=%F %o"])?;
        let jobs = queue.lines().filter_map(|line| line.split_once(' '));
        let ours = jobs.filter(|(_, command)| command.starts_with(script));
        Ok(ours.filter_map(|(id, _)| id.parse().ok()).collect())
    }
}

/// Runs sbatch with `arguments`, which hold `--parsable`, and gives the job's id.
pub(crate) fn submit(arguments: &[String]) -> Result<u64> {
    let output = Command::new("sbatch").args(arguments).stderr(Stdio::inherit()).output();
    let output = output.context("cannot run sbatch; is this a Slurm login node?")?;
    let answer = String::from_utf8_lossy(&output.stdout);
    // A cluster's name may follow the id. With `--wait`, the status is that of the job.
    match answer.lines().find_map(|line| line.trim().split(';').next()?.parse().ok()) {
        Some(id) => Ok(id),
        None if output.status.success() => bail!("sbatch gave no job id, as with --test-only"),
        None => bail!("sbatch did not accept it ({})", output.status),
    }
}

/// Rising indices in the form of `--array`: `0-3,7`.
pub(crate) fn ranges(indices: &[usize]) -> String {
    let ranges = indices.chunk_by(|a, b| a + 1 == *b).map(|range| match range {
        [first, .., last] => format!("{first}-{last}"),
        _ => range[0].to_string(),
    });
    ranges.collect::<Vec<String>>().join(",")
}

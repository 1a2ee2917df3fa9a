//! Describes a run: which scenario, which build, which machine.

use crate::model::{Build, Cell, FORMAT_VERSION, Machine, Manifest, SubjectKind};
use crate::scenario::Scenario;
use crate::system::machine;
use anyhow::{Context, Result};
use serde_json::json;
use std::collections::BTreeSet;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::{env, io};
use xxhash_rust::xxh3::Xxh3;

impl Manifest {
    pub(crate) fn describing(scenario: &Scenario, jobs: usize, timed_alone: bool) -> Result<Self> {
        let mut executable = Xxh3::new();
        feed_file(&mut executable, &machine::this_program()?)?;
        Ok(Self {
            format_version: FORMAT_VERSION,
            name: scenario.name.clone(),
            title: scenario.title.clone(),
            description: scenario.description.clone(),
            fingerprint: fingerprint(scenario)?,
            cells: scenario.cells.len(),
            sweeps: scenario.sweeps.clone(),
            claims: scenario.claims.clone(),
            build: Build {
                version: env!("CARGO_PKG_VERSION").to_owned(),
                commit: env!("ROUNDBENCH_COMMIT").to_owned(),
                digest: format!("{:016x}", executable.digest()),
                compiler: env!("ROUNDBENCH_COMPILER").to_owned(),
                profile: env!("ROUNDBENCH_PROFILE").to_owned(),
            },
            machine: Machine {
                cpu: machine::cpu_name(),
                cores: machine::cores(),
                os: format!("{} {}", env::consts::OS, env::consts::ARCH),
                jobs,
                timed_alone,
            },
        })
    }

    /// What every stored cell carries, so that cells of two runs cannot be mixed.
    pub(super) fn run_id(&self) -> String {
        format!("{}-{}", self.fingerprint, self.build.digest)
    }
}

/// Titles, claims, limits and the places of files are left out: they change no result.
fn fingerprint(scenario: &Scenario) -> Result<String> {
    let (mut digest, mut files_read) = (Xxh3::new(), BTreeSet::new());
    for Cell {
        sweep,
        subject,
        adversary,
        n,
        epsilon,
        x_min,
        seed,
        updates,
        expected_to_fail,
        may_fail,
        ..
    } in scenario.cells.iter().map(|planned| &planned.cell)
    {
        let mut files: Vec<PathBuf> = adversary.files();
        let kind = match &subject.kind {
            SubjectKind::Program(program) => {
                files.extend(program.command.iter().map(|word| program.folder.join(word)));
                json!([program.command, program.solves])
            }
            other => json!(other),
        };
        let who = json!([sweep, subject.label, kind, subject.constants, adversary.label]);
        digest.update(
            json!([who, n, epsilon, x_min, seed, updates, expected_to_fail, may_fail])
                .to_string()
                .as_bytes(),
        );
        for file in files {
            if files_read.insert(file.clone()) && file.is_file() {
                feed_file(&mut digest, &file)?;
            }
        }
    }
    Ok(format!("{:016x}", digest.digest()))
}

fn feed_file(digest: &mut Xxh3, path: &Path) -> Result<()> {
    let copied = File::open(path).and_then(|mut file| io::copy(&mut file, digest));
    copied.map(drop).with_context(|| format!("cannot read {}", path.display()))
}

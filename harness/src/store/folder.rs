//! A results folder that is being added to, and the locks that let several runs share it.

use super::atomic::write_atomically;
use super::cells::{self, CELLS, FAILURES, MANIFEST, PACKED_CELLS};
use super::table::{HISTOGRAMS, RESULTS};
use crate::model::{Manifest, Record, Status};
use anyhow::{Context, Result, bail};
use std::fs::{self, File, TryLockError};
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

const SOURCE: &str = "scenario.yaml";

/// What to do with results that the folder already holds.
#[derive(Clone, Copy, Debug, Default, clap::Args)]
#[command(next_help_heading = "Results that are already there")]
pub(crate) struct Existing {
    /// Delete them, and measure everything again
    #[arg(long)]
    pub overwrite: bool,
    /// If they are from another scenario or build, move them to NAME.old-1, NAME.old-2, …
    #[arg(long, conflicts_with = "overwrite")]
    pub set_aside: bool,
}

/// Where one scenario's results and plots go.
#[derive(Clone, Debug)]
pub(crate) struct Places {
    pub results: PathBuf,
    pub plots: PathBuf,
}

impl Places {
    /// `out/results` and `out/plots`.
    pub(crate) fn under(out: &Path) -> Self {
        let out = if out == Path::new(".") { Path::new("") } else { out };
        Self { results: out.join("results"), plots: out.join("plots") }
    }

    /// The places of `name` inside these. A name cannot lead anywhere else.
    pub(crate) fn join(&self, name: &str) -> Result<Self> {
        let is_one_part = matches!(Path::new(name).components().next(), Some(Component::Normal(part)) if part == name);
        if !is_one_part
            || name.starts_with('.')
            || name.contains(|c: char| c == '\\' || c.is_control())
        {
            bail!("{name:?} cannot name a folder; choose another name with --name");
        }
        Ok(Self { results: self.results.join(name), plots: self.plots.join(name) })
    }

    /// The places that go with an existing folder: `DIR/plots/NAME` for `DIR/results/NAME`, and
    /// `plots` inside it for a folder that is anywhere else.
    pub(crate) fn beside(results: &Path) -> Result<Self> {
        let whole = fs::canonicalize(results)
            .with_context(|| format!("cannot open {}", results.display()))?;
        let plots_for = |path: &Path| {
            let root =
                path.ancestors().skip(1).take(2).find(|folder| folder.ends_with("results"))?;
            let inside = path
                .strip_prefix(root)
                .ok()
                .filter(|inside| !inside.starts_with("..") && !inside.ends_with(".."))?;
            Some(root.with_file_name("plots").join(inside))
        };
        let plots = plots_for(results)
            .or_else(|| plots_for(&whole))
            .unwrap_or_else(|| results.join("plots"));
        let results = if results.file_name().is_some() { results.to_owned() } else { whole };
        Ok(Self { results, plots })
    }

    /// Locks live beside the folder, so that they outlast its being replaced.
    fn lock_file(&self, purpose: &str) -> Result<File> {
        let name = self.results.file_name().unwrap_or_default().to_string_lossy();
        let folder = self.results.with_file_name(".locks");
        let path = folder.join(format!("{name}.{purpose}"));
        let open = || File::options().read(true).append(true).create(true).open(&path);
        fs::create_dir_all(&folder)
            .and_then(|()| open())
            .with_context(|| format!("cannot write {}", path.display()))
    }

    /// Waits until no other process holds the lock for `purpose`. It is held until dropped.
    pub(crate) fn lock(&self, purpose: &str) -> Result<File> {
        let file = self.lock_file(purpose)?;
        // Some cluster file systems have no locks. Every write is atomic even so.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            if purpose != WRITING {
                eprintln!("Waiting for another run on {} to finish.", self.results.display());
            }
            file.lock()?;
        }
        Ok(file)
    }

    /// The lock for writing the manifest, the tables and the plots.
    pub(crate) fn lock_for_writing(&self) -> Result<File> {
        self.lock(WRITING)
    }

    fn set_aside(&self) -> Result<()> {
        let aside = |folder: &Path, number: u32| {
            let name = folder.file_name().unwrap_or_default().to_string_lossy();
            folder.with_file_name(format!("{name}.old-{number}"))
        };
        let is_free = |&number: &u32| {
            !aside(&self.results, number).exists() && !aside(&self.plots, number).exists()
        };
        let number = (1..).find(is_free).unwrap_or_default();
        for folder in [&self.plots, &self.results].into_iter().filter(|folder| folder.exists()) {
            fs::rename(folder, aside(folder, number))
                .with_context(|| format!("cannot move {}", folder.display()))?;
        }
        eprintln!("The earlier results are now in {}.", aside(&self.results, number).display());
        Ok(())
    }

    /// Deletes what runs and reports write, the manifest last, and leaves any other file.
    fn clear(&self) -> Result<()> {
        let is_drawn = |path: &PathBuf| {
            path.extension()
                .is_some_and(|end| ["png", "svg", "tex", "html"].iter().any(|&known| end == known))
        };
        let stored =
            [CELLS, PACKED_CELLS, FAILURES, RESULTS, HISTOGRAMS, "verdicts.csv", SOURCE, MANIFEST];
        for path in cells::entries_of(&self.plots)
            .filter(is_drawn)
            .chain(stored.map(|name| self.results.join(name)))
        {
            match if path.is_dir() { fs::remove_dir_all(&path) } else { fs::remove_file(&path) } {
                Err(error) if error.kind() != ErrorKind::NotFound => {
                    bail!("cannot delete {}: {error}", path.display())
                }
                _ => {}
            }
        }
        Ok(())
    }
}

const WRITING: &str = "writing";

/// A folder whose manifest is this run's. No other run can replace it while this is alive.
pub(crate) struct OpenFolder {
    pub places: Places,
    manifest: Manifest,
    _in_use: File,
}

impl OpenFolder {
    pub(crate) fn open(
        places: Places,
        manifest: Manifest,
        source: &str,
        existing: Existing,
    ) -> Result<Self> {
        let _writing = places.lock_for_writing()?;
        let (in_use, folder) = (places.lock_file("in-use")?, places.results.display());
        let conflict = conflict(&places.results, &manifest);
        if existing.overwrite || conflict.is_some() {
            if let (Some(conflict), false) = (conflict, existing.overwrite || existing.set_aside) {
                bail!(
                    "{folder} holds {conflict}.\nPass --set-aside to move it out of the way, --overwrite to \
                     delete it, or --name or --out to store elsewhere."
                );
            }
            if let Err(TryLockError::WouldBlock) = in_use.try_lock() {
                bail!("{folder} cannot be replaced while another run is using it");
            }
            if existing.overwrite { places.clear() } else { places.set_aside() }?;
            in_use.unlock().ok();
        }
        in_use.lock_shared().ok();
        write_atomically(&places.results.join(MANIFEST), &serde_json::to_vec_pretty(&manifest)?)?;
        write_atomically(&places.results.join(SOURCE), source.as_bytes())?;
        Ok(Self { places, manifest, _in_use: in_use })
    }

    pub(crate) fn failure_path(&self, cell: usize) -> PathBuf {
        cells::failure_path(&self.places.results, cell)
    }

    pub(crate) fn store(&self, record: &Record) -> Result<()> {
        if record.status == Status::Ok {
            // An earlier try may have failed.
            fs::remove_file(self.failure_path(record.cell)).ok();
        }
        cells::write_cell(&self.places.results, &self.manifest, record)
    }
}

/// What `folder` holds that a run of `manifest` must not add to.
fn conflict(folder: &Path, manifest: &Manifest) -> Option<String> {
    cells::entries_of(folder).next()?;
    match cells::read_manifest(folder) {
        Err(_) if !folder.join(MANIFEST).exists() => {
            Some("files that no run of roundbench describes".to_owned())
        }
        Err(error) => Some(format!("results that cannot be carried on ({error:#})")),
        Ok(stored) if stored.fingerprint != manifest.fingerprint => {
            Some("a run of a different scenario, or of this one before it changed".to_owned())
        }
        Ok(stored) if stored.build.digest != manifest.build.digest => Some(format!(
            "a run by another build (version {}, commit {})",
            stored.build.version, stored.build.commit
        )),
        Ok(_) => None,
    }
}

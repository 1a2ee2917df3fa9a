//! Where a scenario's results and plots go, and the locks that let several runs share them.

use crate::system::streams::{note, warning};
use anyhow::{Context, Result, bail};
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::Once;

const WRITING: &str = "writing";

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
    pub(super) fn lock_file(&self, purpose: &str) -> Result<File> {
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
        if !self.try_lock(&file) {
            if purpose != WRITING {
                note!("Waiting for another run on {} to finish.", self.results.display());
            }
            file.lock()?;
        }
        Ok(file)
    }

    /// The lock for writing the manifest, the tables and the plots.
    pub(crate) fn lock_for_writing(&self) -> Result<File> {
        self.lock(WRITING)
    }

    /// False if another process holds the lock.
    pub(super) fn try_lock(&self, file: &File) -> bool {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => return false,
            Err(TryLockError::Error(error)) => self.warn_of_no_locks(&error),
            Ok(()) => {}
        }
        true
    }

    /// Some cluster file systems have no locks. Every write is atomic even so.
    pub(super) fn warn_of_no_locks(&self, error: &io::Error) {
        static WARNED: Once = Once::new();
        WARNED.call_once(|| {
            warning!(
                "{} cannot be locked: {error}. Nothing keeps another run from measuring the same \
                 cells, or from replacing the folder while it is in use",
                self.results.display()
            );
        });
    }
}

//! Folders that the program shares with the user, in which it touches only what it wrote.
//!
//! A hidden list names each written file with a digest. A file that the list does not name, or
//! that has been edited since, is the user's.

use super::atomic::write_atomically;
use crate::system::streams::warning;
use anyhow::{Context, Result};
use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;
use std::path::Path;
use xxhash_rust::xxh3::xxh3_64;

const LIST: &str = ".files";

/// Makes `files`, by name and contents, all that the program has in `folder`.
pub(crate) fn replace_written(folder: &Path, files: &[(String, Vec<u8>)]) -> Result<()> {
    let earlier = written_in(folder);
    for (name, contents) in files {
        let path = folder.join(name);
        let is_new = || fs::read(&path).ok().is_none_or(|found| found != *contents);
        if path.symlink_metadata().is_ok() && !earlier.iter().any(|old| old.0 == *name) && is_new()
        {
            make_way(&path)?;
        }
    }
    let current: BTreeSet<Entry> =
        files.iter().map(|(name, contents)| (name.clone(), digest(contents))).collect();
    // Whenever this is interrupted, the list names both what is there and what is to come.
    write_list(folder, earlier.union(&current))?;
    for (name, contents) in files {
        write_atomically(&folder.join(name), contents)?;
    }
    for (stale, _) in earlier.iter().filter(|old| files.iter().all(|new| new.0 != old.0)) {
        delete(&folder.join(stale))?;
    }
    write_list(folder, current.iter())
}

/// Deletes what the program has in `folder`.
pub(super) fn delete_written(folder: &Path) -> Result<()> {
    written_in(folder).iter().try_for_each(|(name, _)| delete(&folder.join(name)))?;
    delete(&folder.join(LIST))
}

/// Deletes one file, if it is there.
pub(super) fn delete(path: &Path) -> Result<()> {
    match fs::remove_file(path) {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            Ok(())
        }
        outcome => outcome.with_context(|| format!("cannot delete {}", path.display())),
    }
}

/// Renames a file of the user's whose name is needed.
pub(super) fn make_way(path: &Path) -> Result<()> {
    let ending = path.extension().map(|end| format!(".{}", end.display())).unwrap_or_default();
    let mut numbered =
        (1..).map(|number: u32| path.with_extension(format!("old-{number}{ending}")));
    let free = numbered.find(|free| free.symlink_metadata().is_err()).unwrap_or_default();
    fs::rename(path, &free).with_context(|| format!("cannot move {}", path.display()))?;
    warning!(
        "{} was not as roundbench wrote it, and is kept as {}",
        path.display(),
        free.display()
    );
    Ok(())
}

/// A file's name and digest.
type Entry = (String, String);

fn digest(contents: &[u8]) -> String {
    format!("{:016x}", xxh3_64(contents))
}

/// The listed files that are still as they were written. A list of format 1 has only names.
fn written_in(folder: &Path) -> BTreeSet<Entry> {
    let list = fs::read_to_string(folder.join(LIST)).unwrap_or_default();
    let intact = |line: &str| {
        let (name, listed) = line.split_once('\t').map_or((line, None), |(a, b)| (a, Some(b)));
        let path = folder.join(name);
        let is_inside = path.file_name()? == name && path.symlink_metadata().ok()?.is_file();
        let found = digest(&is_inside.then(|| fs::read(&path).ok())??);
        listed.is_none_or(|listed| listed == found).then(|| (name.to_owned(), found))
    };
    list.lines().filter_map(intact).collect()
}

fn write_list<'a>(folder: &Path, entries: impl Iterator<Item = &'a Entry>) -> Result<()> {
    let list: String = entries.flat_map(|(name, digest)| [name, "\t", digest, "\n"]).collect();
    write_atomically(&folder.join(LIST), list.as_bytes())
}

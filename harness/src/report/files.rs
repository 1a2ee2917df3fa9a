//! The files of a report: their names, and getting them onto the disk.

use crate::store::write_atomically;
use anyhow::Result;
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

const LONGEST_NAME: usize = 100;

/// Lists what the latest report wrote, so that the next removes its stale figures and nothing else.
const LIST: &str = ".files";

/// A file's name and contents.
pub(super) type File = (String, Vec<u8>);

/// Hands out names that are distinct, and harmless as file stems and as anchors.
#[derive(Default)]
pub(super) struct Names(BTreeSet<String>);

impl Names {
    pub(super) fn take(&mut self, wish: &str) -> String {
        let words = wish.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let mut stem = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
        stem.truncate(LONGEST_NAME);
        stem.make_ascii_lowercase();
        let mut name = stem.clone();
        for number in 2.. {
            if !name.is_empty() && self.0.insert(name.clone()) {
                break;
            }
            name = format!("{stem}_{number}");
        }
        name
    }
}

/// Makes `files` the report in `folder`.
pub(super) fn replace(folder: &Path, files: &[File]) -> Result<()> {
    let earlier = fs::read_to_string(folder.join(LIST)).unwrap_or_default();
    for (name, contents) in files {
        write_atomically(&folder.join(name), contents)?;
    }
    let current: BTreeSet<&str> = files.iter().map(|file| file.0.as_str()).collect();
    let is_ours = |name: &str| {
        let (stem, extension) = name.rsplit_once('.').unwrap_or_default();
        ["svg", "png", "tex"].contains(&extension) && Names::default().take(stem) == stem
    };
    for stale in earlier.lines().filter(|name| is_ours(name) && !current.contains(name)) {
        // It may be gone already, and one that stays harms no report.
        fs::remove_file(folder.join(stale)).ok();
    }
    let list: String = current.iter().flat_map(|name| [name, "\n"]).collect();
    write_atomically(&folder.join(LIST), list.as_bytes())
}

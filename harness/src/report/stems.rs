//! Names for the files and anchors of a report.

use std::collections::BTreeSet;

const LONGEST: usize = 100;

/// Hands out names that are distinct, and harmless as file stems and as anchors.
#[derive(Default)]
pub(super) struct Stems(BTreeSet<String>);

impl Stems {
    pub(super) fn take(&mut self, wish: &str) -> String {
        let words = wish.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let mut stem = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
        stem.truncate(LONGEST);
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

//! Who appears in a report: each label's style, and what the registry knows of it.

use super::chart::Style;
use crate::model::Record;
use rounders::registry::{self, Algorithm, Family};
use std::collections::BTreeMap;

/// Apart from each other and from the built-in algorithms' colours.
const SPARE: [u32; 7] = [0x7b3fe4, 0x8c510a, 0x00838f, 0xc2181b, 0x4d7c0f, 0xb5179e, 0x3d5a80];

pub(super) struct Cast {
    known: Vec<Algorithm>,
    styles: BTreeMap<String, Style>,
}

impl Cast {
    /// A built-in algorithm always has its own style. Any other label gets one by its spelling, so
    /// that it too recurs between reports.
    pub(super) fn of<'a>(cells: impl IntoIterator<Item = &'a Record>) -> Self {
        let mut cast = Self { known: registry::all(), styles: BTreeMap::new() };
        let mut taken: Vec<Style> = Vec::new();
        for Record { algorithm: label, .. } in cells {
            if cast.styles.contains_key(label) {
                continue;
            }
            let look = cast.entry(label).and_then(|entry| entry.look);
            let style =
                look.map_or_else(|| spare(label, &mut taken), |it| style(it.colour, it.marker));
            cast.styles.insert(label.clone(), style);
        }
        cast
    }

    pub(super) fn entry(&self, label: &str) -> Option<&Algorithm> {
        self.known.iter().find(|entry| entry.name == label)
    }

    pub(super) fn style(&self, label: &str) -> Style {
        self.styles[label]
    }

    pub(super) fn family(&self, label: &str) -> Family {
        self.entry(label).map_or(Family::Entered, |entry| entry.family)
    }

    /// Whether it is the fixed baseline of its kind.
    pub(super) fn is_yardstick(&self, label: &str) -> bool {
        self.entry(label).is_some_and(|entry| entry.is_yardstick)
    }

    /// Where it comes from, in two words or so; nothing for a user's own.
    pub(super) fn origin(&self, label: &str) -> &str {
        match self.family(label) {
            Family::Paper => self
                .entry(label)
                .and_then(|it| it.bound.as_ref())
                .map_or("the paper", |it| it.source),
            Family::Project => "this project",
            Family::Earlier => "earlier work",
            Family::Baseline => "baseline",
            _ => "",
        }
    }
}

fn style(colour: u32, marker: usize) -> Style {
    let [_, colour @ ..]: [u8; 4] = colour.to_be_bytes();
    Style { colour, marker }
}

fn spare(label: &str, taken: &mut Vec<Style>) -> Style {
    let start = label.bytes().fold(0, |hash, byte| (hash * 31 + usize::from(byte)) % 1009);
    let candidates =
        (start..start + 5 * SPARE.len()).map(|at| style(SPARE[at % SPARE.len()], at % 5));
    let clashes =
        |it: &Style| (taken.contains(it), taken.iter().filter(|t| t.colour == it.colour).count());
    let best = candidates.min_by_key(clashes).expect("there are spare styles");
    taken.push(best);
    best
}

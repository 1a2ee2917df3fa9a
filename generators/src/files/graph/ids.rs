//! A file's own ids, and the dense vertex numbers that stand for them.

use crate::files::text::{unquote, whole_number};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::collections::TryReserveError;
use unicode_normalization::UnicodeNormalization;

/// An id in 64 bits: a number below `FIRST_NAME` as itself, and any other text by its place.
pub(in crate::files) type Key = u64;
pub(in crate::files) const FIRST_NAME: Key = 1 << 63;

/// How many names are compared by their looks, so that it costs a large file nothing.
const MOST_COMPARED: usize = 1 << 14;

/// The key of a plain number. `007` is a name, so that it comes back as written.
#[inline]
pub(super) fn plain_key(field: &[u8]) -> Option<Key> {
    whole_number(field)
        .filter(|&value| value < FIRST_NAME && !matches!(unquote(field), [b'0', _, ..]))
}

/// The ids that are not plain numbers.
#[derive(Debug, Default)]
pub(super) struct Names(FxHashMap<Box<[u8]>, Key>);

impl Names {
    /// The key of the name in `field`, which is added if it is new.
    #[inline]
    pub(super) fn key(&mut self, field: &[u8]) -> Result<Key, TryReserveError> {
        let name = name_in(field);
        if let Some(&key) = self.0.get(&*name) {
            return Ok(key);
        }
        let (key, mut kept) = (FIRST_NAME + self.0.len() as Key, Vec::new());
        self.0.try_reserve(1)?;
        kept.try_reserve_exact(name.len())?;
        kept.extend_from_slice(&name);
        self.0.insert(kept.into(), key);
        Ok(key)
    }

    pub(super) fn find(&self, field: &[u8]) -> Option<Key> {
        self.0.get(&*name_in(field)).copied()
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&[u8], Key)> {
        self.0.iter().map(|(name, &key)| (&**name, key))
    }

    /// The names in the order of their keys.
    pub(super) fn into_list(self) -> Vec<Box<[u8]>> {
        let mut list = vec![Box::default(); self.0.len()];
        for (name, key) in self.0 {
            list[(key - FIRST_NAME) as usize] = name;
        }
        list
    }
}

#[inline]
fn name_in(field: &[u8]) -> Cow<'_, [u8]> {
    let text = unquote(field);
    if text.len() < field.len() { undouble(text) } else { Cow::Borrowed(text) }
}

/// Two names that differ only in case, in how their letters are encoded, or in a final full stop.
pub(super) fn look_alikes(names: &[Box<[u8]>]) -> Option<[&[u8]; 2]> {
    let mut by_look = FxHashMap::default();
    names.iter().take(MOST_COMPARED).find_map(|name| {
        let text = str::from_utf8(name).ok()?.trim_end_matches('.');
        let look = if text.is_ascii() {
            text.to_ascii_lowercase()
        } else {
            text.nfkc().collect::<String>().to_lowercase()
        };
        by_look.insert(look, &**name).map(|earlier| [earlier, &**name])
    })
}

/// Turns each `""` of a quoted field into `"`.
fn undouble(text: &[u8]) -> Cow<'_, [u8]> {
    let mut second = true;
    let keep = |&byte: &u8| {
        second ^= byte == b'"';
        byte != b'"' || second
    };
    if text.contains(&b'"') { text.iter().copied().filter(keep).collect() } else { text.into() }
}

/// Replaces each of `ends` by a vertex, and appends the key of each new vertex to `keys`.
/// Vertices follow the order of the ids, which keeps whatever locality the file has.
pub(super) fn renumber(pairs: &mut [[Key; 2]], ends: std::ops::Range<usize>, keys: &mut Vec<Key>) {
    let all = pairs.iter().flat_map(|pair| &pair[ends.clone()]).copied();
    let largest = all.clone().max().unwrap_or(0);
    let first = keys.len();
    if largest / 4 <= pairs.len() as u64 {
        // A bit for each id, and the vertex that each word starts at, fit in the cache.
        let mut words: Vec<(u64, u64)> = vec![(0, 0); largest as usize / 64 + 1];
        all.for_each(|key| words[key as usize / 64].0 |= 1 << (key % 64));
        for (word, (seen, start)) in (0..).zip(&mut words) {
            *start = keys.len() as u64;
            keys.extend((0..64).filter(|bit| *seen >> bit & 1 == 1).map(|bit| 64 * word + bit));
        }
        replace(pairs, ends, |key| {
            let (seen, start) = words[key as usize / 64];
            start + u64::from((seen & ((1 << (key % 64)) - 1)).count_ones())
        });
    } else {
        let mut vertices: FxHashMap<Key, u64> = all.map(|key| (key, 0)).collect();
        keys.extend(vertices.keys());
        keys[first..].sort_unstable();
        vertices.extend(keys[first..].iter().copied().zip(first as u64..));
        replace(pairs, ends, |key| vertices[&key]);
    }
}

fn replace(pairs: &mut [[Key; 2]], ends: std::ops::Range<usize>, vertex: impl Fn(Key) -> u64) {
    pairs.iter_mut().flat_map(|pair| &mut pair[ends.clone()]).for_each(|end| *end = vertex(*end));
}

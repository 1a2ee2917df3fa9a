//! Finding the rows that change nothing while a file is still being read.

use super::ids::Key;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::TryReserveError;

/// One edge in 2⁸ is counted.
const SAMPLING_BITS: u32 = 8;

/// The same for both directions of an edge, unless they are different edges.
pub(super) fn edge_of([u, v]: [Key; 2], two_sided: bool) -> [Key; 2] {
    if two_sided { [u, v] } else { [u.min(v), u.max(v)] }
}

/// Whether there are more than four rows for each edge. Edges are sampled by their hash, so the
/// estimate does not depend on how the repeats are spread.
pub(super) fn mostly_repeat(edges: impl ExactSizeIterator<Item = [Key; 2]>) -> bool {
    let hash = |[u, v]: [Key; 2]| {
        (u.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29) ^ v)
            .wrapping_mul(0xD6E8_FEB8_6659_FD93)
    };
    let rows = edges.len();
    let sampled: FxHashSet<u64> =
        edges.map(hash).filter(|hash| hash.leading_zeros() >= SAMPLING_BITS).collect();
    sampled.len() << SAMPLING_BITS < rows / 4
}

/// Whether each row can matter, given its edge, whether it inserts, and its time. A repeat matters
/// only if it is earlier than the others.
pub(super) fn matters(
    rows: impl ExactSizeIterator<Item = ([Key; 2], bool, f64)>,
) -> Result<Vec<bool>, TryReserveError> {
    let (mut present_since, mut matters) = (FxHashMap::<_, f64>::default(), Vec::new());
    matters.try_reserve_exact(rows.len())?;
    let mut previous = None;
    for row @ (edge, inserts, time) in rows {
        present_since.try_reserve(1)?;
        matters.push(match inserts {
            _ if previous.replace(row) == Some(row) => false,
            true if present_since.get(&edge).is_some_and(|&since| since <= time) => false,
            true => {
                present_since.insert(edge, time);
                true
            }
            false => present_since.remove(&edge).is_some(),
        });
    }
    Ok(matters)
}

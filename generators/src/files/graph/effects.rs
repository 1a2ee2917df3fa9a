//! What each row of a file does to the graph.

use rounders::Edge;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::hash_map::Entry;

/// About how many rows make a part, so that a table of its edges stays in the cache.
const PART: usize = 1 << 14;

/// What a row does, given those before and after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effect {
    /// Inserts an edge that stays to the end.
    Lasting,
    /// Inserts an edge that is deleted later.
    Passing,
    Deletion,
    Repeat,
    AbsentDeletion,
}

/// Splits the rows into parts that share no edge, and replays each part on its own.
pub(super) fn effects(edges: &[Edge], inserts: &[bool]) -> Vec<Effect> {
    if !inserts.contains(&false) && edges.is_sorted_by(|a, b| a < b) {
        return vec![Effect::Lasting; edges.len()];
    }
    let count = (edges.len() / PART).next_power_of_two();
    let part_of = |edge: &Edge| (edge.u() + edge.v()) as usize & (count - 1);
    let mut sizes = vec![0_usize; count];
    edges.iter().for_each(|edge| sizes[part_of(edge)] += 1);
    let mut parts: Vec<Vec<(Edge, u32, bool)>> =
        sizes.into_iter().map(Vec::with_capacity).collect();
    for (row, (edge, &inserts)) in (0..).zip(edges.iter().zip(inserts)) {
        parts[part_of(edge)].push((*edge, row, inserts));
    }
    let mut effects = vec![Effect::Lasting; edges.len()];
    for part in parts {
        let mut inserted_by = FxHashMap::with_capacity_and_hasher(part.len(), FxBuildHasher);
        for (edge, row, inserts) in part {
            match (inserted_by.entry(edge), inserts) {
                (Entry::Vacant(absent), true) => _ = absent.insert(row),
                (Entry::Vacant(_), false) => effects[row as usize] = Effect::AbsentDeletion,
                (Entry::Occupied(_), true) => effects[row as usize] = Effect::Repeat,
                (Entry::Occupied(present), false) => {
                    effects[row as usize] = Effect::Deletion;
                    effects[present.remove() as usize] = Effect::Passing;
                }
            }
        }
    }
    effects
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64Mcg;
    use std::collections::BTreeSet;

    #[test]
    fn many_parts_agree_with_one_replay_forwards_and_one_backwards() {
        let mut rng = Pcg64Mcg::seed_from_u64(1);
        let mut row = |_| {
            let edge = Edge::new(rng.random_range(0..150), rng.random_range(150..300));
            (edge, rng.random_bool(0.6))
        };
        let (edges, inserts): (Vec<Edge>, Vec<bool>) = (0..5 * PART).map(&mut row).unzip();
        let mut graph = BTreeSet::new();
        let replay = |(&edge, &inserts): (&Edge, &bool)| match inserts {
            true if graph.insert(edge) => Effect::Passing,
            true => Effect::Repeat,
            false if graph.remove(&edge) => Effect::Deletion,
            false => Effect::AbsentDeletion,
        };
        let mut expected: Vec<Effect> = edges.iter().zip(&inserts).map(replay).collect();
        for (effect, edge) in expected.iter_mut().zip(&edges).rev() {
            if *effect == Effect::Passing && graph.remove(edge) {
                *effect = Effect::Lasting;
            }
        }
        assert!(effects(&edges, &inserts) == expected);
    }
}

//! Lays out the lists of a whole graph at once.
//!
//! Appending edge by edge misses the cache several times an edge in a large graph. So the entries
//! go first to the part of the arena that their vertex shares with its group, which keeps few
//! places busy, and then each part is put in order while it fits in the cache.

use super::List;
use crate::{Edge, Vertex};

/// How many consecutive vertices make a group. A place in it fits in 16 bits.
const GROUP: usize = 1 << 12;
/// How many edges get their positions in one plain loop, where the cache misses overlap.
const BATCH: usize = 1 << 10;

/// Full lists in the order of `edges`, and their arena.
pub(super) fn lay_out(n: u32, edges: &[Edge]) -> (Vec<List>, Vec<u32>) {
    let mut group_ends = vec![0_usize; (n as usize).div_ceil(GROUP) + 1];
    for end in edges.iter().flat_map(|edge| edge.ends()) {
        group_ends[end as usize / GROUP + 1] += 1;
    }
    (1..group_ends.len()).for_each(|group| group_ends[group] += group_ends[group - 1]);

    let mut degrees = vec![0_u32; n as usize];
    let mut arena = vec![0_u32; 4 * edges.len()];
    let mut owners = vec![0_u16; 2 * edges.len()];
    let mut positions: Vec<[u32; 2]> = Vec::with_capacity(BATCH);
    for batch in edges.chunks(BATCH) {
        let mut take_position = |end: Vertex| {
            degrees[end as usize] += 1;
            degrees[end as usize] - 1
        };
        positions.extend(batch.iter().map(|it| [take_position(it.u()), take_position(it.v())]));
        for (edge, [at_u, at_v]) in batch.iter().zip(positions.drain(..)) {
            for (end, entry) in [(edge.u(), [edge.v(), at_v]), (edge.v(), [edge.u(), at_u])] {
                let next = &mut group_ends[end as usize / GROUP];
                arena[2 * *next..][..2].copy_from_slice(&entry);
                owners[*next] = (end as usize % GROUP) as u16;
                *next += 1;
            }
        }
    }

    let mut lists: Vec<List> = Vec::with_capacity(n as usize);
    let (mut entries, mut start): (Vec<u32>, usize) = (Vec::new(), 0);
    for (degrees, &group_end) in degrees.chunks(GROUP).zip(&group_ends) {
        let (first, owners) = (lists.len(), &owners[start / 2..group_end]);
        arena[start..2 * group_end].clone_into(&mut entries);
        for &room in degrees {
            lists.push(List { start, len: 0, room });
            start += 2 * room as usize;
        }
        for (entry, &owner) in entries.chunks_exact(2).zip(owners) {
            let list = &mut lists[first + usize::from(owner)];
            arena[list.neighbour_at(list.len)] = entry[0];
            arena[list.twin_at(list.len)] = entry[1];
            list.len += 1;
        }
    }
    (lists, arena)
}

#[cfg(test)]
mod tests {
    use super::super::{Adjacency, Graph, SCANNED};
    use super::GROUP;
    use crate::graph_oracle::{insertions, rng};
    use crate::{Config, Edge};
    use rand::RngExt;
    use rand::seq::SliceRandom;
    use std::collections::BTreeSet;

    #[test]
    fn a_loaded_graph_is_the_one_that_insertions_make() {
        let mut rng = rng(3);
        for n in [GROUP as u32 - 1, GROUP as u32, 3 * GROUP as u32 + 1] {
            // The hubs have long lists, and are adjacent.
            let hubs = [0, n / 2, n - 1];
            let mut set = BTreeSet::from([Edge::new(0, n - 1), Edge::new(n / 2, n - 1)]);
            let spokes = hubs.into_iter().cycle().take(6 * SCANNED as usize);
            set.extend(spokes.chain(0..n).map(|u| Edge::new(u, (u + rng.random_range(1..n)) % n)));
            let mut edges: Vec<Edge> = set.into_iter().collect();
            edges.shuffle(&mut rng);
            let config = Config::general(n, 0.5);
            let mut loaded = Graph::new(&config, &insertions(&edges)).unwrap();
            let mut grown = Graph::new(&config, &[]).unwrap();
            edges.iter().for_each(|&edge| assert!(grown.insert(edge)));
            edges.shuffle(&mut rng);
            for leaving in edges.chunks(edges.len() / 4) {
                assert_eq!(loaded.len(), grown.len());
                (0..n).for_each(|u| assert_eq!(loaded.neighbours(u), grown.neighbours(u)));
                leaving.iter().for_each(|&edge| assert!(loaded.remove(edge) && grown.remove(edge)));
            }
        }
    }
}

//! The last resort for full vertices, when the noise of all vertices adds up to a whole edge.

use crate::{Repair, Update, Vertex, Weight};
use std::ops::Range;

/// Brings the vertices up to their least degrees along alternating paths, if the support allows
/// that with no load more than rounded up. `chosen` lists positions in `repair.x`, in order.
pub(super) fn mend(repair: &Repair, left: Vertex, n: Vertex, chosen: &mut Vec<usize>) {
    let (x, mut degrees) = (&repair.x[..], vec![0; n as usize]);
    for end in chosen.iter().flat_map(|&position| x[position].edge.ends()) {
        degrees[end as usize] += 1;
    }
    let mut least = repair.least_degrees.clone();
    least.resize(n as usize, 0);
    let mut incident = vec![Vec::new(); n as usize];
    for (position, entry) in x.iter().enumerate() {
        entry.edge.ends().into_iter().for_each(|end| incident[end as usize].push(position));
    }
    let most_at = |(positions, &least): (&Vec<usize>, &u32)| {
        let load: u64 = positions.iter().map(|&position| x[position].weight.units()).sum();
        least.max(load.div_ceil(Weight::UNITS_IN_ONE) as u32).max(1)
    };
    let most = incident.iter().zip(&least).map(most_at).collect();
    let mut is_chosen = vec![false; x.len()];
    chosen.iter().for_each(|&position| is_chosen[position] = true);
    let mut search = Search { x, least, most, incident, degrees, is_chosen };
    search.fill(0..left);
    search.fill(left..n);
    *chosen = (0..x.len()).filter(|&position| search.is_chosen[position]).collect();
}

struct Search<'a> {
    x: &'a [Update],
    least: Vec<u32>,
    most: Vec<u32>,
    incident: Vec<Vec<usize>>,
    degrees: Vec<u32>,
    is_chosen: Vec<bool>,
}

/// How a search came to a vertex.
#[derive(Clone, Copy, PartialEq)]
enum Reached {
    Not,
    AsRoot,
    By(usize),
}

impl Search<'_> {
    /// No path takes a vertex below its least degree, so filling one side keeps the other filled.
    fn fill(&mut self, side: Range<Vertex>) {
        let mut reached = vec![Reached::Not; self.degrees.len()];
        for root in side.clone() {
            while self.degrees[root as usize] < self.least[root as usize]
                && reached[root as usize] == Reached::Not
            {
                self.add_edge_at(root, &side, &mut reached);
            }
        }
    }

    /// Searches breadth first for a vertex across that has room, or one on `side` with an edge to
    /// spare. After a failure the marks stay, since no later path can lead out of those vertices.
    fn add_edge_at(&mut self, root: Vertex, side: &Range<Vertex>, reached: &mut [Reached]) {
        reached[root as usize] = Reached::AsRoot;
        let (mut queue, mut head) = (vec![root], 0);
        while let Some(&vertex) = queue.get(head) {
            head += 1;
            let (slot, is_across) = (vertex as usize, !side.contains(&vertex));
            let degree = self.degrees[slot];
            let ends_here =
                if is_across { degree < self.most[slot] } else { degree > self.least[slot] };
            if ends_here {
                self.degrees[slot] = if is_across { degree + 1 } else { degree - 1 };
                self.degrees[root as usize] += 1;
                self.flip_path_to(vertex, reached);
                queue.iter().for_each(|&seen| reached[seen as usize] = Reached::Not);
                return;
            }
            for &position in &self.incident[slot] {
                let next = self.x[position].edge.other(vertex);
                if self.is_chosen[position] == is_across && reached[next as usize] == Reached::Not {
                    reached[next as usize] = Reached::By(position);
                    queue.push(next);
                }
            }
        }
    }

    fn flip_path_to(&mut self, mut vertex: Vertex, reached: &[Reached]) {
        while let Reached::By(position) = reached[vertex as usize] {
            self.is_chosen[position] ^= true;
            vertex = self.x[position].edge.other(vertex);
        }
    }
}

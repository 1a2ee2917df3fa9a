//! Degree-split as Appendix A gives it: the tests' oracle and the benchmark's baseline.

use crate::Edge;

/// The edges at each vertex in one array, and which of them have been walked.
struct Walker<'a> {
    edges: &'a [Edge],
    incident: Vec<u32>,
    /// The edges at vertex v are `incident[starts[v]..starts[v + 1]]`.
    starts: Vec<u32>,
    /// Where the edges at each vertex that may not have been walked begin.
    next: Vec<u32>,
    walked: Vec<bool>,
}

impl<'a> Walker<'a> {
    fn new(n: u32, edges: &'a [Edge]) -> Self {
        let mut starts = vec![0; n as usize + 1];
        edges.iter().flat_map(|edge| edge.ends()).for_each(|end| starts[end as usize] += 1);
        for vertex in 1..starts.len() {
            starts[vertex] += starts[vertex - 1];
        }
        let mut incident = vec![0; 2 * edges.len()];
        for (edge, index) in edges.iter().zip(0..) {
            for end in edge.ends() {
                starts[end as usize] -= 1;
                incident[starts[end as usize] as usize] = index;
            }
        }
        Self { edges, incident, next: starts.clone(), starts, walked: vec![false; edges.len()] }
    }

    /// Walks on from `vertex` until no unwalked edge is left at the walk's end.
    fn extend(&mut self, mut vertex: u32, walk: &mut Vec<u32>) {
        while self.next[vertex as usize] < self.starts[vertex as usize + 1] {
            let index = self.incident[self.next[vertex as usize] as usize];
            self.next[vertex as usize] += 1;
            if !std::mem::replace(&mut self.walked[index as usize], true) {
                walk.push(index);
                vertex = self.edges[index as usize].other(vertex);
            }
        }
    }
}

/// For each edge of a simple graph, whether it is in the first half.
///
/// Each walk is extended at both ends until it is stuck, so no vertex ends two walks.
pub fn colour_by_walking(n: u32, edges: &[Edge]) -> Vec<bool> {
    let mut walker = Walker::new(n, edges);
    let mut colours = vec![false; edges.len()];
    let mut first_is_smaller = true;
    let mut walk = Vec::new();
    for start in 0..n {
        while walker.next[start as usize] < walker.starts[start as usize + 1] {
            walk.clear();
            walker.extend(start, &mut walk);
            walk.reverse();
            walker.extend(start, &mut walk);
            for (position, &index) in walk.iter().enumerate() {
                colours[index as usize] = (position % 2 == 0) == first_is_smaller;
            }
            first_is_smaller ^= walk.len() % 2 == 1;
        }
    }
    colours
}

//! The paths of Fact 2.3, alone or beside dense ballast.

use super::x_min::{degree_at, one_over, requested_x_min, too_few_vertices};
use crate::model::{Refusal, Request};
use rounders::{Edge, Update, Weight};

/// The degree of the ballast when no x_min is given, if n allows it.
const DEFAULT_BALLAST_DEGREE: u32 = 16;
/// Keeps 1/ε from landing on the wrong side of an integer, as 1/(1/7) may.
const ROUNDING_GUARD: f64 = 1e-9;

/// How long the paths are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PathLength {
    /// The most edges, an odd number below 1/ε, at which every flip forces a new matching.
    Corrected,
    /// 4/ε + 2 vertices, as in the text. One fixed matching then serves in every state.
    Paper,
}

/// Disjoint paths at weight 1/2, then blocks K_{d,d−1} at weight x_min.
///
/// Each block has one vertex that no matching covers, so a search from it floods the block in
/// vain. Blocks alternate in which side is the larger, so that searches from both sides do.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Paths {
    pub n: u32,
    pub x_min: Weight,
    /// The number of paths.
    pub count: u32,
    /// ℓ, the odd number of edges in each.
    pub length: u32,
    blocks: u32,
}

fn largest_odd_up_to(limit: f64) -> u32 {
    (limit.clamp(1.0, f64::from(u32::MAX - 2)) as u32 - 1) | 1
}

fn x_min_up_to_half(request: &Request, default_degree: u32) -> Result<Weight, Refusal> {
    let x_min = requested_x_min(request)?.unwrap_or(one_over(default_degree));
    if x_min > one_over(2) {
        return Err(Refusal::new("x_min", format!("x_min is {x_min}, but paths have weight 1/2")));
    }
    Ok(x_min)
}

impl Paths {
    /// As many paths as fit. An x_min below 1/2 is then only a promise.
    pub(crate) fn plain(request: &Request, kind: PathLength) -> Result<Self, Refusal> {
        let (n, epsilon) = (request.n, request.epsilon);
        let length = match kind {
            PathLength::Corrected => largest_odd_up_to(1.0 / epsilon - ROUNDING_GUARD),
            PathLength::Paper => largest_odd_up_to(4.0 / epsilon + 3.0 - ROUNDING_GUARD),
        };
        if length < 3 {
            let reason = format!("epsilon is {epsilon}, but paths need epsilon < 1/3");
            return Err(Refusal::new("epsilon", reason));
        }
        if n <= length {
            let reason = format!("n = {n} is too small: a path at this epsilon needs n > {length}");
            return Err(Refusal::new("n", reason));
        }
        let x_min = x_min_up_to_half(request, 2)?;
        Ok(Self { n, x_min, count: n / (length + 1), length, blocks: 0 })
    }

    /// Paths on half the vertices. They are shorter, because the ballast lends them its slack.
    pub(crate) fn with_ballast(request: &Request) -> Result<Self, Refusal> {
        let (n, epsilon) = (request.n, request.epsilon);
        let length = largest_odd_up_to(0.25 / epsilon + ROUNDING_GUARD);
        if length < 3 {
            let reason = format!("epsilon is {epsilon}, but ballast needs epsilon ≤ 1/12");
            return Err(Refusal::new("epsilon", reason));
        }
        let x_min = x_min_up_to_half(request, (n / 4).clamp(2, DEFAULT_BALLAST_DEGREE))?;
        let block_size = 2 * u64::from(degree_at(x_min)) - 1;
        let needed = 2 * block_size.max(u64::from(length) + 1);
        if u64::from(n) < needed {
            return Err(too_few_vertices(request, needed, "ballast beside paths"));
        }
        let blocks = n / 2 / block_size as u32;
        Ok(Self { n, x_min, count: n / 2 / (length + 1), length, blocks })
    }

    /// The vertices that one path has on each side.
    fn half(&self) -> u32 {
        self.length.div_ceil(2)
    }

    /// The sizes of the left and right side of each block.
    fn block_sides(&self) -> impl Iterator<Item = (u32, u32)> {
        let degree = degree_at(self.x_min);
        (0..self.blocks).map(move |block| (degree - block % 2, degree - 1 + block % 2))
    }

    pub(super) fn left(&self) -> u32 {
        self.count * self.half() + self.block_sides().map(|(left, _)| left).sum::<u32>()
    }

    pub(super) fn edge_count(&self) -> u64 {
        let ballast = self.block_sides().map(|(left, right)| u64::from(left) * u64::from(right));
        u64::from(self.count) * u64::from(self.length) + ballast.sum::<u64>()
    }

    pub(super) fn facts(&self) -> Vec<(&'static str, f64)> {
        let degree = if self.blocks == 0 { 2 } else { degree_at(self.x_min) };
        [("path_length", self.length), ("paths", self.count), ("degree", degree)]
            .map(|(name, value)| (name, f64::from(value)))
            .to_vec()
    }

    /// The edges of each path, in order along it.
    pub(crate) fn walks(&self) -> impl Iterator<Item = Vec<Edge>> {
        let (left, half, length) = (self.left(), self.half(), self.length);
        (0..self.count).map(move |path| {
            let first = path * half;
            (0..length).map(|at| Edge::new(first + at.div_ceil(2), left + first + at / 2)).collect()
        })
    }

    /// The path that a left vertex lies on.
    pub(crate) fn path_of(&self, edge: Edge) -> Option<u32> {
        Some(edge.u() / self.half()).filter(|&path| path < self.count)
    }

    pub(super) fn entries(&self) -> Vec<Update> {
        let mut x: Vec<Update> =
            self.walks().flatten().map(|edge| Update::new(edge, one_over(2))).collect();
        let mut first_left = self.count * self.half();
        let mut first_right = self.left() + first_left;
        for (left, right) in self.block_sides() {
            for u in first_left..first_left + left {
                let row = (first_right..first_right + right).map(|v| Edge::new(u, v));
                x.extend(row.map(|edge| Update::new(edge, self.x_min)));
            }
            first_left += left;
            first_right += right;
        }
        x
    }
}

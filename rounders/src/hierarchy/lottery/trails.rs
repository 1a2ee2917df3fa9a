//! One level of Algorithm 1: the edges with a last digit of 1 are raised and lowered along trails.
//!
//! As in degree-split, no trail is walked. An edge that points from left to right is raised, and
//! one that points back is lowered, so a trail changes no load except at its two ends.

use super::digits::{WORD, ones};
use super::guide::Guide;
use crate::{Edge, Vertex};
use prefetch_index::{prefetch_index, prefetch_index_nta};
use std::mem::take;
use std::ops::RangeInclusive;

/// Up to this many bytes, the table of the vertices stays in the cache without help.
const CACHED_BYTES: usize = 1 << 20;
/// How many words ahead a pass asks for the edges, and for the vertices that they name.
const EDGES_AHEAD: usize = 8;
const VERTICES_AHEAD: usize = 2;

/// What x still owes, in units. It overrules the guide.
#[derive(Clone, Debug)]
pub(super) struct Debts {
    /// How many of the last digits of x count as zero.
    pub(super) skipped: u32,
    /// How far each load lies below the degree that its vertex must reach.
    pub(super) shortfalls: Vec<u64>,
    /// ‖x‖ as it stands.
    pub(super) norm: i128,
    /// Where ‖x‖ must end.
    pub(super) sizes: RangeInclusive<i128>,
}

/// What a vertex knows of the trail that ends at it. All is zero if none does.
#[derive(Clone, Copy, Default)]
struct End<Gain> {
    /// The XOR of both ends of the trail.
    span: Vertex,
    /// The gain of directing the trail away from this end.
    gain: Gain,
}

/// An open trail, with the gain of the way that raises the load of its first end.
#[derive(Clone, Copy)]
struct Trail<Gain> {
    first: Vertex,
    last: Vertex,
    gain: Gain,
}

/// Scratch space for the trails of one level after another.
pub(super) struct Trails<'a, G: Guide> {
    edges: &'a [Edge],
    left: Vertex,
    guide: &'a mut G,
    debts: Debts,
    /// A bit for each vertex that has a shortfall. Unlike the shortfalls, it fits in the cache.
    short: Vec<u64>,
    ends: Vec<End<G::Gain>>,
    /// For the end of a trail, whether the trail is directed away from it. Two more entries, false
    /// and true, stand in for the end that a cycle lacks.
    outgoing: Vec<bool>,
    /// For each edge of the level, the end that its trail had beyond u once the edge was added.
    far_ends: Vec<Vertex>,
}

impl<'a, G: Guide> Trails<'a, G> {
    pub(super) fn new(edges: &'a [Edge], left: Vertex, guide: &'a mut G, debts: Debts) -> Self {
        let n = debts.shortfalls.len();
        let mut outgoing = vec![false; n + 2];
        outgoing[n + 1] = true;
        let ends = vec![End::default(); n];
        let bits =
            |block: &[u64]| block.iter().rfold(0, |bits, &short| bits << 1 | u64::from(short > 0));
        let short = debts.shortfalls.chunks(WORD).map(bits).collect();
        Self { edges, left, guide, debts, short, ends, outgoing, far_ends: Vec::new() }
    }

    /// Clears the last digit, which is worth `step` units. `digit` is E_i, and `carried` goes from
    /// F_i to F_{i−1}: an edge in both sets is carried at once, and one in either if it is raised.
    pub(super) fn halve(&mut self, digit: &[u64], carried: &mut [u64], step: u64) {
        self.join(digit, carried);
        if !self.far_ends.is_empty() {
            self.direct(step);
        }
        self.carry(digit, carried);
    }

    /// Adds each edge between the trails that end at its ends. A cycle gets its way as it closes.
    fn join(&mut self, digit: &[u64], carried: &[u64]) {
        let Self { edges, guide, ends, far_ends, .. } = self;
        let ends = &mut ends[..];
        let n = ends.len() as Vertex;
        far_ends.clear();
        let is_large = size_of_val(ends) > CACHED_BYTES;
        for word in 0..digit.len() {
            prefetch_edges(edges, word + EDGES_AHEAD);
            // Entries mostly come in the order of u, so only v is at a random place.
            let soon = word + VERTICES_AHEAD;
            if is_large && soon < digit.len() {
                for place in ones(digit[soon] ^ carried[soon]) {
                    prefetch_index(&*ends, edges[soon * WORD + place].v() as usize);
                }
            }
            far_ends.extend(ones(digit[word] ^ carried[word]).map(|place| {
                let position = word * WORD + place;
                let [u, v] = edges[position].ends();
                let (at_u, at_v) = (take(&mut ends[u as usize]), take(&mut ends[v as usize]));
                let (beyond_u, beyond_v) = (u ^ at_u.span, v ^ at_v.span);
                let gain_from_u = guide.gain(position) + at_v.gain;
                if beyond_u == v {
                    return n + Vertex::from(guide.takes(gain_from_u));
                }
                let (span, gain) = (beyond_u ^ beyond_v, -at_u.gain + gain_from_u);
                ends[beyond_u as usize] = End { span, gain };
                ends[beyond_v as usize] = End { span, gain: -gain };
                beyond_u
            }));
        }
    }

    /// Gives each open trail its way, and forgets it.
    ///
    /// The load at an end is an odd multiple of `step`, so either way keeps it between the same two
    /// whole numbers. A trail from side to side changes ‖x‖, so such trails go in opposite pairs.
    fn direct(&mut self, step: u64) {
        let mut unpaired: Option<Trail<G::Gain>> = None;
        for start in (0..self.ends.len()).step_by(WORD) {
            // Whether a trail starts at a vertex is a toss-up, so it is a bit and not a branch.
            let block = start..self.ends.len().min(start + WORD);
            let firsts = block.clone().rev().fold(0, |firsts, vertex| {
                firsts << 1 | u64::from(vertex ^ self.ends[vertex].span as usize > vertex)
            });
            for place in ones(firsts) {
                let (first, End { span, gain }) =
                    ((start + place) as Vertex, self.ends[start + place]);
                let gain = if first < self.left { gain } else { -gain };
                self.choose(Trail { first, last: first ^ span, gain }, &mut unpaired, step);
            }
            self.ends[block].fill(End::default());
        }
        if let Some(trail) = unpaired {
            let Debts { norm, sizes, .. } = &self.debts;
            let raises = if sizes.contains(norm) {
                self.guide.takes(trail.gain)
            } else {
                norm < sizes.start()
            };
            self.send(trail, raises, step);
        }
    }

    #[inline]
    fn choose(&mut self, trail: Trail<G::Gain>, unpaired: &mut Option<Trail<G::Gain>>, step: u64) {
        let crosses = self.crosses(trail);
        let [first_short, last_short] = [trail.first, trail.last].map(|end| self.is_short(end));
        // Raising a short end pays `step` of the debt, unless it lowers another short end.
        if first_short != last_short || (crosses && first_short) {
            self.send(trail, first_short || crosses, step);
        } else if !crosses {
            let raises = self.guide.takes(trail.gain);
            self.send(trail, raises, step);
        } else if let Some(partner) = unpaired.take() {
            let raises = self.guide.takes(trail.gain + -partner.gain);
            self.send(trail, raises, step);
            self.send(partner, !raises, step);
        } else {
            *unpaired = Some(trail);
        }
    }

    #[inline]
    fn is_short(&self, vertex: Vertex) -> bool {
        self.short[vertex as usize / WORD] >> (vertex as usize % WORD) & 1 == 1
    }

    #[inline]
    fn crosses(&self, trail: Trail<G::Gain>) -> bool {
        trail.first < self.left && self.left <= trail.last
    }

    /// Directs `trail` the way that `raises` the load of its first end, or lowers it.
    #[inline]
    fn send(&mut self, trail: Trail<G::Gain>, raises: bool, step: u64) {
        let crosses = self.crosses(trail);
        let away_from_first = raises == (trail.first < self.left);
        self.outgoing[trail.first as usize] = away_from_first;
        self.outgoing[trail.last as usize] = !away_from_first;
        for (end, raised) in [(trail.first, raises), (trail.last, raises == crosses)] {
            if self.is_short(end) {
                let shortfall = &mut self.debts.shortfalls[end as usize];
                *shortfall = if raised { *shortfall - step } else { *shortfall + step };
                self.short[end as usize / WORD] ^=
                    u64::from(*shortfall == 0) << (end as usize % WORD);
            }
        }
        let steps = i64::from(crosses) * (2 * i64::from(raises) - 1);
        self.debts.norm += i128::from(steps * step as i64);
    }

    /// Undoes the joins, the last first. Each leaves two trails that keep the way of the whole.
    fn carry(&mut self, digit: &[u64], carried: &mut [u64]) {
        let outgoing = &mut self.outgoing[..];
        let mut far_ends = self.far_ends.iter().rev();
        for (word, (digit, carried)) in digit.iter().zip(carried).enumerate().rev() {
            prefetch_edges(self.edges, word.saturating_sub(EDGES_AHEAD));
            let mut raised = 0;
            for (from_top, &far_end) in ones((digit ^ *carried).reverse_bits()).zip(&mut far_ends) {
                let place = WORD - 1 - from_top;
                let [u, v] = self.edges[word * WORD + place].ends();
                let forwards = outgoing[far_end as usize];
                outgoing[u as usize] = !forwards;
                outgoing[v as usize] = forwards;
                raised |= u64::from(forwards) << place;
            }
            *carried = (digit & *carried) | raised;
        }
    }
}

/// Asks for the edges of `word`, as memory that is read once, so that they leave the vertices in
/// the cache.
#[inline]
fn prefetch_edges(edges: &[Edge], word: usize) {
    const EDGES_IN_A_LINE: usize = 64 / size_of::<Edge>();
    for line in 0..WORD / EDGES_IN_A_LINE {
        prefetch_index_nta(edges, word * WORD + line * EDGES_IN_A_LINE);
    }
}

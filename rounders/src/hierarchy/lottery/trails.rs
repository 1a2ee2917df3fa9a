//! One level of Algorithm 1: the spokes with a last digit of 1 are raised and lowered along trails.
//!
//! As in degree-split, no trail is walked. A spoke that points to its tip is raised, and one that
//! points away is lowered, so a trail changes no load except at its two ends.
//!
//! A large x does not fit in the cache, so each pass asks for its memory ahead of time.

use super::bits::{WORD, ones, take_lowest};
use super::guide::Guide;
use crate::Vertex;
use prefetch_index::{prefetch_index, prefetch_index_nta};
use std::mem::take;
use std::ops::RangeInclusive;

/// How much a pass gathers at a time. The vertices that this names fit in the first-level cache.
const WORDS_AT_ONCE: usize = 8;
const VERTICES_AT_ONCE: usize = 256;
/// How far ahead a pass asks for the spokes, and for the way of a pair's trail.
const WORDS_AHEAD: usize = 16;
const PAIRS_AHEAD: usize = 48;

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
#[derive(Clone, Copy, Default)]
struct Trail<Gain> {
    first: Vertex,
    last: Vertex,
    gain: Gain,
}

/// Scratch space for the trails of one level after another.
pub(super) struct Trails<'a, G: Guide> {
    tips: &'a [[Vertex; WORD]],
    left: Vertex,
    guide: &'a mut G,
    debts: Debts,
    /// A bit for each vertex that has a shortfall. Unlike the shortfalls, it fits in the cache.
    short: Vec<u64>,
    ends: Vec<End<G::Gain>>,
    /// For the end of a trail, whether the trail is directed away from it. Two more entries, false
    /// and true, stand in for the end that a cycle lacks.
    outgoing: Vec<bool>,
    /// For each pair of the level, the end that its trail then had beyond the first tip.
    far_ends: Vec<Vertex>,
}

impl<'a, G: Guide> Trails<'a, G> {
    pub(super) fn new(
        tips: &'a [[Vertex; WORD]],
        left: Vertex,
        guide: &'a mut G,
        debts: Debts,
    ) -> Self {
        let n = debts.shortfalls.len();
        let mut outgoing = vec![false; n + 2];
        outgoing[n + 1] = true;
        let ends = vec![End::default(); n];
        let bits =
            |block: &[u64]| block.iter().rfold(0, |bits, &short| bits << 1 | u64::from(short > 0));
        let short = debts.shortfalls.chunks(WORD).map(bits).collect();
        Self { tips, left, guide, debts, short, ends, outgoing, far_ends: Vec::new() }
    }

    /// Clears the last digit, which is worth `step` units. `digit` is E_i, and `carried` goes from
    /// F_i to F_{i−1}: a spoke in both sets is carried at once, and one in either if it is raised.
    pub(super) fn halve(&mut self, digit: &[u64], carried: &mut [u64], step: u64) {
        self.join(digit, carried);
        if !self.far_ends.is_empty() {
            self.direct(step);
        }
        self.carry(digit, carried);
    }

    /// Whether some vertex is still below the degree that it must reach.
    pub(super) fn leave_one_short(&self) -> bool {
        self.short.iter().any(|&word| word != 0)
    }

    /// Adds each pair of spokes between the trails that end at its tips. A cycle gets its way as it
    /// closes.
    fn join(&mut self, digit: &[u64], carried: &[u64]) {
        let Self { tips, guide, ends, far_ends, .. } = self;
        let ends = &mut ends[..];
        let n = ends.len() as Vertex;
        let mut spokes = Vec::new();
        far_ends.clear();
        for start in (0..tips.len()).step_by(WORDS_AT_ONCE) {
            for word in start..tips.len().min(start + WORDS_AT_ONCE) {
                prefetch_word(tips, digit, carried, word + WORDS_AHEAD);
                spokes.extend(ones(digit[word] ^ carried[word]).map(|place| {
                    let tip = tips[word][place];
                    prefetch_index(&*ends, tip as usize);
                    (tip, guide.gain(word * WORD + place))
                }));
            }
            let pairs = spokes.as_chunks().0;
            far_ends.extend(pairs.iter().map(|&[(a, lowered), (b, raised)]| {
                let (at_a, at_b) = (take(&mut ends[a as usize]), take(&mut ends[b as usize]));
                let (beyond_a, beyond_b) = (a ^ at_a.span, b ^ at_b.span);
                let gain_from_a = -lowered + raised + at_b.gain;
                if beyond_a == b {
                    return n + Vertex::from(guide.takes(gain_from_a));
                }
                let (span, gain) = (beyond_a ^ beyond_b, -at_a.gain + gain_from_a);
                ends[beyond_a as usize] = End { span, gain };
                ends[beyond_b as usize] = End { span, gain: -gain };
                beyond_a
            }));
            // An odd spoke waits for its partner.
            spokes.drain(..2 * pairs.len());
        }
    }

    /// Gives each open trail its way, and forgets it.
    ///
    /// The load at an end is an odd multiple of `step`, so either way keeps it between the same two
    /// whole numbers. A trail from side to side changes ‖x‖, so such trails go in opposite pairs.
    fn direct(&mut self, step: u64) {
        let mut unpaired: Option<Trail<G::Gain>> = None;
        let mut trails = Vec::new();
        for start in (0..self.ends.len()).step_by(VERTICES_AT_ONCE) {
            let stop = self.ends.len().min(start + VERTICES_AT_ONCE);
            let ends = &mut self.ends[start..stop];
            if ends.iter().fold(0, |any, end| any | end.span) == 0 {
                continue;
            }
            // Whether a trail starts at a vertex is a toss-up, so it is a sum and not a branch.
            let mut count = 0;
            trails.resize(ends.len(), Trail::default());
            for (first, end) in (start as Vertex..).zip(ends) {
                let End { span, gain } = take(end);
                let gain = if first < self.left { gain } else { -gain };
                trails[count] = Trail { first, last: first ^ span, gain };
                count += usize::from(first ^ span > first);
            }
            for &Trail { last, .. } in &trails[..count] {
                prefetch_index(&self.outgoing, last as usize);
                let debtor = if self.is_short(last) { last } else { 0 };
                prefetch_index(&self.debts.shortfalls, debtor as usize);
            }
            for &trail in &trails[..count] {
                self.choose(trail, &mut unpaired, step);
            }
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
        let (outgoing, far_ends) = (&mut self.outgoing[..], &self.far_ends[..]);
        // Spokes 2i and 2i + 1 of the level are pair i. This counts those not yet settled.
        let mut spokes = 2 * far_ends.len();
        for word in (0..digit.len()).rev() {
            prefetch_word(self.tips, digit, carried, word.saturating_sub(WORDS_AHEAD));
            prefetch_index_nta(far_ends, (spokes / 2).saturating_sub(WORDS_AHEAD * WORD / 4));
            let (tips, mut raised) = (&self.tips[word], 0);
            let mut from_top = (digit[word] ^ carried[word]).reverse_bits();
            let before = spokes - from_top.count_ones() as usize;
            let mut settle_last = |outgoing: &mut [bool], is_raised: bool| {
                let place = WORD - 1 - take_lowest(&mut from_top);
                outgoing[tips[place] as usize] = is_raised;
                raised |= u64::from(is_raised) << place;
            };
            // The word may have only one spoke of its last pair, and of its first.
            if spokes % 2 == 1 && before < spokes {
                settle_last(outgoing, !outgoing[far_ends[spokes / 2] as usize]);
            }
            for pair in (before.div_ceil(2)..spokes / 2).rev() {
                if let Some(&soon) = far_ends.get(pair.wrapping_sub(PAIRS_AHEAD)) {
                    prefetch_index(&*outgoing, soon as usize);
                }
                let forwards = outgoing[far_ends[pair] as usize];
                settle_last(outgoing, forwards);
                settle_last(outgoing, !forwards);
            }
            if before % 2 == 1 && before < spokes {
                settle_last(outgoing, outgoing[far_ends[before / 2] as usize]);
            }
            carried[word] = (digit[word] & carried[word]) | raised;
            spokes = before;
        }
    }
}

/// Asks for all that a pass reads of `word`. The tips are most of it, so they come as memory that
/// is read once, which leaves the vertices in the cache.
#[inline]
fn prefetch_word(tips: &[[Vertex; WORD]], digit: &[u64], carried: &[u64], word: usize) {
    const TIPS_IN_A_LINE: usize = 64 / size_of::<Vertex>();
    for line in 0..WORD / TIPS_IN_A_LINE {
        prefetch_index_nta(tips.as_flattened(), word * WORD + line * TIPS_IN_A_LINE);
    }
    prefetch_index(digit, word);
    prefetch_index(carried, word);
}

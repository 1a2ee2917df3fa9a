//! x in the form that every level of Algorithm 1 reads.
//!
//! The entries at a left vertex are the *spokes* of its *star*, and their right ends are the *tips*.
//! One more spoke, the *slack*, brings the weight of the star up to a whole number, and has the left
//! vertex itself as its tip. At every level a star then has an even number of spokes to round, so
//! they pair up in order, and each pair is a path from tip to tip.

use super::bits::{WORD, ones, transpose};
use crate::{Update, Vertex, Weight};
use std::borrow::Cow;
use std::mem::{replace, take};

/// The spokes of all stars, one star after another.
pub(super) struct Stars {
    pub(super) tips: Vec<[Vertex; WORD]>,
    /// The spokes that are entries of x, and no slack.
    entries: Vec<u64>,
    /// The position in x of each such spoke, unless they come in the order of x.
    order: Option<Vec<usize>>,
    /// The sets E_i from the last digit to the first, each at the start of `room` words.
    digits: Vec<u64>,
    room: usize,
}

impl Stars {
    /// The last `skipped` digits of each weight count as zero.
    pub(super) fn of(x: &[Update], left: Vertex, skipped: u32) -> Self {
        let order = (!x.is_sorted_by_key(|entry| entry.edge.u())).then(|| by_left_end(x, left));
        let x: Cow<'_, [Update]> = match &order {
            Some(order) => order.iter().map(|&position| x[position]).collect(),
            None => x.into(),
        };
        let room = (x.len() + x.len().min(left as usize)) / WORD + 1;
        let (tips, entries) = (Vec::with_capacity(room), Vec::with_capacity(room));
        let digits = vec![0; room * (Weight::FRACTION_BITS as usize + 1)];
        let mut stars = Self { tips, entries, order, digits, room };

        let mut word = Word::default();
        let mut add = |tip: Vertex, units: u64, is_entry: bool| {
            (word.tips[word.len], word.units[word.len]) = (tip, units);
            word.entries |= u64::from(is_entry) << word.len;
            word.len += 1;
            if word.len == WORD {
                stars.push(take(&mut word));
            }
        };
        for star in x.chunk_by(|entry, next| entry.edge.u() == next.edge.u()) {
            let mut slack = 0_u64;
            for Update { edge, weight } in star {
                let units = weight.units() >> skipped << skipped;
                slack = slack.wrapping_sub(units);
                add(edge.v(), units, true);
            }
            add(star[0].edge.u(), slack % Weight::UNITS_IN_ONE, false);
        }
        stars.push(word);
        stars
    }

    fn push(&mut self, mut word: Word) {
        transpose(&mut word.units);
        for (set, bits) in self.digits.chunks_exact_mut(self.room).zip(word.units) {
            set[self.tips.len()] = bits;
        }
        self.tips.push(word.tips);
        self.entries.push(word.entries);
    }

    /// The spokes that have the digit worth 2^`place` units.
    pub(super) fn with_digit(&self, place: u32) -> &[u64] {
        &self.digits[place as usize * self.room..][..self.tips.len()]
    }

    /// The value of each spoke, given that of each position in x. A slack is worth nothing.
    pub(super) fn values(&self, value_at: impl Fn(usize) -> f64) -> Vec<f64> {
        let (mut values, mut ranks) = (vec![0.0; self.entries.len() * WORD], 0..);
        for (values, &entries) in values.chunks_exact_mut(WORD).zip(&self.entries) {
            for (place, rank) in ones(entries).zip(&mut ranks) {
                values[place] = value_at(self.position(rank));
            }
        }
        values
    }

    /// The positions in x of the entries among `spokes`, in ascending order.
    pub(super) fn positions(&self, spokes: impl Iterator<Item = u64>) -> Vec<usize> {
        let (mut positions, mut before) = (Vec::new(), 0);
        for (spokes, entries) in spokes.zip(&self.entries) {
            let rank =
                |place: usize| before + (entries & !(u64::MAX << place)).count_ones() as usize;
            positions.extend(ones(spokes & entries).map(|place| self.position(rank(place))));
            before += entries.count_ones() as usize;
        }
        positions.sort_unstable();
        positions
    }

    /// The position in x of the entry that has `rank` entries before it among the spokes.
    #[inline]
    fn position(&self, rank: usize) -> usize {
        self.order.as_ref().map_or(rank, |order| order[rank])
    }
}

/// The spokes that are being gathered into a word.
struct Word {
    tips: [Vertex; WORD],
    units: [u64; WORD],
    entries: u64,
    len: usize,
}

impl Default for Word {
    fn default() -> Self {
        Self { tips: [0; WORD], units: [0; WORD], entries: 0, len: 0 }
    }
}

/// The positions in `x`, sorted by the left end in O(`left` + m) time.
fn by_left_end(x: &[Update], left: Vertex) -> Vec<usize> {
    let mut next = vec![0; left as usize];
    x.iter().for_each(|entry| next[entry.edge.u() as usize] += 1);
    next.iter_mut().fold(0, |start, degree| start + replace(degree, start));
    let mut order = vec![0; x.len()];
    for (position, entry) in x.iter().enumerate() {
        let next = &mut next[entry.edge.u() as usize];
        order[*next] = position;
        *next += 1;
    }
    order
}

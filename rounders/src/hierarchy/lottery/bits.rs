//! Sets with one bit for each member.

/// How many members a word of a set stands for.
pub(super) const WORD: usize = u64::BITS as usize;

/// Transposes a square of bits, by swapping the off-diagonal quarters of ever smaller blocks.
pub(super) fn transpose(square: &mut [u64; WORD]) {
    let mut low_columns = u64::MAX;
    for half in [32, 16, 8, 4, 2, 1] {
        low_columns ^= low_columns << half;
        for block in square.chunks_exact_mut(2 * half) {
            let (upper, lower) = block.split_at_mut(half);
            for (above, below) in upper.iter_mut().zip(lower) {
                let differing = ((*above >> half) ^ *below) & low_columns;
                *above ^= differing << half;
                *below ^= differing;
            }
        }
    }
}

/// The places of the ones in `word`, from the lowest.
#[inline]
pub(super) fn ones(mut word: u64) -> impl ExactSizeIterator<Item = usize> {
    (0..word.count_ones()).map(move |_| take_lowest(&mut word))
}

/// Clears the lowest one of `word`, which must have one, and returns its place.
#[inline]
pub(super) fn take_lowest(word: &mut u64) -> usize {
    // The remainder shows the compiler that a place needs no bounds check.
    let place = word.trailing_zeros() as usize % WORD;
    *word &= *word - 1;
    place
}

//! Shuffling more edges than the cache holds.

use prefetch_index::prefetch_index;
use rand::RngExt;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;

/// Past this many items, rand's own shuffle also takes one random number for each.
const LEFT_TO_RAND: usize = 1 << 17;
/// How many swaps are drawn, and their memory asked for, before the first of them is made.
const BATCH: usize = 64;

/// Fisher and Yates's shuffle. It gives the same order as rand's, and waits less for memory.
pub(crate) fn shuffle<T>(items: &mut [T], rng: &mut Pcg64Mcg) {
    let (len, start) = (items.len(), items.len().min(LEFT_TO_RAND));
    items[..start].shuffle(rng);
    let mut partners = [0; BATCH];
    for first in (start..len).step_by(BATCH) {
        let batch = first..len.min(first + BATCH);
        for (at, partner) in batch.clone().zip(&mut partners) {
            *partner = rng.random_range(..=at);
            prefetch_index(&*items, *partner);
        }
        batch.zip(partners).for_each(|(at, partner)| items.swap(at, partner));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::SeedableRng;

    #[test]
    fn it_is_rands_shuffle_so_stored_seeds_keep_their_inputs() {
        for len in [0, 1, 1000, LEFT_TO_RAND, LEFT_TO_RAND + 1001] {
            let [mut ours, mut theirs] =
                [(); 2].map(|()| ((0..len).collect::<Vec<_>>(), Pcg64Mcg::seed_from_u64(1)));
            shuffle(&mut ours.0, &mut ours.1);
            theirs.0.shuffle(&mut theirs.1);
            assert!(ours == theirs, "{len}");
        }
    }
}

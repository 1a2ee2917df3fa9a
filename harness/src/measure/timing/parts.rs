//! The parts into which the clock cuts a replay, for the percentiles.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// A run of more updates than this has only a sample of them timed singly.
const MOST_TIMED_SINGLY: usize = 1 << 19;
/// The most updates between two of the sample. With half as many on average, the sample has at
/// least 2¹⁴ updates.
const LONGEST_GAP: u8 = 61;

/// The number of updates in each part.
///
/// Each update is a part, unless the run is long. Then single updates alternate with gaps of random
/// length, so that no period of an algorithm escapes the sample. The clock is then read so seldom
/// that the same replay often gives the mean too, which saves the dearest cells a whole replay.
pub(super) struct Parts {
    pub lengths: Vec<u8>,
}

impl Parts {
    pub(super) fn of(updates: usize) -> Self {
        if updates <= MOST_TIMED_SINGLY {
            return Self { lengths: vec![1; updates] };
        }
        let (mut rng, mut lengths, mut left) = (Pcg64Mcg::seed_from_u64(1), Vec::new(), updates);
        while left > 0 {
            let is_gap = lengths.len() % 2 == 1;
            let length = if is_gap { rng.random_range(1..=LONGEST_GAP) } else { 1 };
            lengths.push(left.min(length.into()) as u8);
            left = left.saturating_sub(length.into());
        }
        Self { lengths }
    }

    /// Times of single updates, each with the number of updates that it stands for, given the
    /// time of each part. The slowest part counts as one update, since it may hide the slowest.
    pub(super) fn distribution(&self, times: &[u64]) -> Vec<(u64, u64)> {
        if self.lengths.iter().all(|&length| length == 1) {
            return times.iter().map(|&time| (time, 1)).collect();
        }
        let stood_for =
            self.lengths.chunks(2).map(|pair| pair.iter().copied().map(u64::from).sum());
        let mut sample: Vec<(u64, u64)> = times.iter().copied().step_by(2).zip(stood_for).collect();
        sample[0].1 -= 1;
        sample.extend(times.iter().max().map(|&slowest| (slowest, 1)));
        sample
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every 32nd update takes 900 ns and the others 100, except for one of a millisecond.
    fn distribution_of(updates: usize) -> Vec<(u64, u64)> {
        let time_of = |at| if at == 1001 { 1_000_000 } else { 100 + 800 * u64::from(at % 32 == 0) };
        let (parts, mut times) = (Parts::of(updates), (0..updates).map(time_of));
        let sum_of = |&length: &u8| times.by_ref().take(length.into()).sum();
        parts.distribution(&parts.lengths.iter().map(sum_of).collect::<Vec<u64>>())
    }

    #[test]
    fn a_sample_keeps_the_count_the_slowest_update_and_the_share_of_a_periodic_cost() {
        for (updates, error, excess) in [(4096, 0.0, 0), (MOST_TIMED_SINGLY + 7, 0.15, 8000)] {
            let distribution = distribution_of(updates);
            let count_of = |wanted: fn(u64) -> bool| -> u64 {
                distribution.iter().filter(|entry| wanted(entry.0)).map(|entry| entry.1).sum()
            };
            assert_eq!((count_of(|_| true), count_of(|time| time > 900)), (updates as u64, 1));
            let share = count_of(|time| time == 900) as f64 / updates as f64;
            assert!((32.0 * share - 1.0).abs() <= error, "{share}");
            let slowest = distribution.iter().max().unwrap().0;
            assert!((1_000_000..=1_000_000 + excess).contains(&slowest));
        }
    }
}

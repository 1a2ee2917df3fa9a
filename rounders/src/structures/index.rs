//! A hash index that reads one cache line for a lookup, and grows without a pause.
//!
//! The buckets follow Bronson and Shi's F14: a byte of each hash stands beside the values, and a
//! count of the entries that overflowed takes the place of tombstones.

use prefetch_index::prefetch_index;

/// A bucket is a cache line of 16 words: 12 tag bytes, the count, and 12 values.
const WORDS: usize = 16;
const OVERFLOWED: usize = 3;
const VALUES: usize = 4;
/// The mean number of entries in a bucket at which the table grows.
const FILL: usize = 9;
/// The tag of a vacant slot.
const VACANT: u8 = 0;

type Bucket = [u32; WORDS];

#[inline]
fn tag(hash: u64) -> u8 {
    ((hash >> 24) as u8).max(1)
}

/// The slots of `bucket` that have the tag `tag`. All twelve are compared at once.
#[inline]
fn slots_with(bucket: &Bucket, tag: u8) -> impl Iterator<Item = usize> + use<> {
    const LOW_BITS: u64 = u64::from_ne_bytes([0x7F; 8]);
    let equal_bytes = |tags: u64| {
        let difference = tags ^ u64::from_ne_bytes([tag; 8]);
        !(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS)
    };
    // Slot s < 8 has bit 7 of byte s, and slot 8 + s has bit 6.
    let first = equal_bytes(u64::from(bucket[0]) | u64::from(bucket[1]) << 32);
    let mut found = first | u64::from(equal_bytes(u64::from(bucket[2])) as u32 >> 1);
    std::iter::from_fn(move || {
        let bit = (found != 0).then(|| found.trailing_zeros() as usize)?;
        found &= found - 1;
        Some(bit / 8 + 8 * (!bit & 1))
    })
}

/// Changes the tag of `slot` between `tag` and vacant.
#[inline]
fn toggle(bucket: &mut Bucket, slot: usize, tag: u8) {
    bucket[slot / 4] ^= u32::from(tag) << (8 * (slot % 4));
}

/// A fixed number of buckets.
#[derive(Clone, Debug)]
struct Table {
    /// Plain words, because zeroed words come from the system untouched and aligned ones do not.
    words: Box<[u32]>,
    len: u32,
    /// The first word that starts a cache line.
    first: u8,
}

impl Table {
    fn new(buckets: usize) -> Self {
        let words: Box<[u32]> = vec![0; WORDS * buckets + WORDS - 1].into();
        let first = words.as_ptr().align_offset(size_of::<Bucket>()).min(WORDS - 1) as u8;
        Self { words, len: 0, first }
    }

    #[inline]
    fn buckets(&self) -> usize {
        self.words.len() / WORDS
    }

    #[inline]
    fn bucket(&self, at: usize) -> &Bucket {
        self.words[usize::from(self.first) + WORDS * at..].first_chunk().expect("a whole bucket")
    }

    #[inline]
    fn bucket_mut(&mut self, at: usize) -> &mut Bucket {
        let words = &mut self.words[usize::from(self.first) + WORDS * at..];
        words.first_chunk_mut().expect("a whole bucket")
    }

    #[inline]
    fn home(&self, hash: u64) -> usize {
        (((hash >> 32) * self.buckets() as u64) >> 32) as usize
    }

    #[inline]
    fn after(&self, at: usize) -> usize {
        if at + 1 == self.buckets() { 0 } else { at + 1 }
    }

    /// The bucket and slot of the value under `hash` that `is` accepts.
    #[inline(always)]
    fn locate(&self, hash: u64, is: impl Fn(u32) -> bool) -> Option<(usize, usize)> {
        let mut at = self.home(hash);
        for _ in 0..self.buckets() {
            let bucket = self.bucket(at);
            if let Some(slot) = slots_with(bucket, tag(hash)).find(|slot| is(bucket[VALUES + slot]))
            {
                return Some((at, slot));
            }
            if bucket[OVERFLOWED] == 0 {
                break;
            }
            at = self.after(at);
        }
        None
    }

    #[inline(always)]
    fn find(&self, hash: u64, is: impl Fn(u32) -> bool) -> Option<u32> {
        self.locate(hash, is).map(|(at, slot)| self.bucket(at)[VALUES + slot])
    }

    #[inline(always)]
    fn insert(&mut self, hash: u64, value: u32) {
        self.len += 1;
        let mut at = self.home(hash);
        loop {
            let bucket = self.bucket_mut(at);
            if let Some(slot) = slots_with(bucket, VACANT).next() {
                bucket[VALUES + slot] = value;
                return toggle(bucket, slot, tag(hash));
            }
            bucket[OVERFLOWED] += 1;
            at = self.after(at);
        }
    }

    /// Replaces `old` by `new`, or removes it. `None` if it is not here.
    #[inline(always)]
    fn replace(&mut self, hash: u64, old: u32, new: Option<u32>) -> Option<()> {
        let (at, slot) = self.locate(hash, |value| value == old)?;
        if let Some(new) = new {
            self.bucket_mut(at)[VALUES + slot] = new;
            return Some(());
        }
        toggle(self.bucket_mut(at), slot, tag(hash));
        self.len -= 1;
        let mut passed = self.home(hash);
        while passed != at {
            self.bucket_mut(passed)[OVERFLOWED] -= 1;
            passed = self.after(passed);
        }
        Some(())
    }
}

/// A set of distinct 32-bit values, each found by the hash of a key that the caller keeps.
#[derive(Clone, Debug)]
pub(crate) struct Index {
    table: Table,
    /// The table that it has outgrown, and how many of its buckets are still to be moved.
    former: Option<Box<(Table, usize)>>,
}

impl Index {
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        let mut table = Table::new(capacity.div_ceil(FILL).max(1));
        // A fresh page faults twice if it is read before it is written.
        std::hint::black_box(&mut table.words).iter_mut().step_by(1024).for_each(|word| *word = 0);
        Self { table, former: None }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        (self.table.len + self.former.as_ref().map_or(0, |former| former.0.len)) as usize
    }

    /// Asks for the bucket of `hash`, so that the wait for it overlaps other waits.
    #[inline]
    pub(crate) fn touch(&self, hash: u64) {
        prefetch_index(self.table.bucket(self.table.home(hash)), 0);
    }

    /// The value under `hash` that `is` accepts.
    #[inline(always)]
    pub(crate) fn find(&self, hash: u64, is: impl Fn(u32) -> bool) -> Option<u32> {
        self.table.find(hash, &is).or_else(|| self.former.as_ref()?.0.find(hash, &is))
    }

    /// Replaces `old`, which must stand under `hash`, by `new`, or removes it.
    #[inline]
    pub(crate) fn replace(&mut self, hash: u64, old: u32, new: Option<u32>) {
        let found = self.table.replace(hash, old, new);
        let found = found.or_else(|| self.former.as_mut()?.0.replace(hash, old, new));
        debug_assert!(found.is_some());
    }

    /// Adds `value`, which must be absent. `hash_of` gives the hash of any value.
    #[inline]
    pub(crate) fn insert(&mut self, hash: u64, value: u32, hash_of: impl Fn(u32) -> u64) {
        if self.former.is_some() || self.len() == FILL * self.table.buckets() {
            self.move_one_bucket(hash_of);
        }
        self.table.insert(hash, value);
    }

    /// A move lasts one insertion for each bucket, so it ends long before the new table is full.
    #[cold]
    fn move_one_bucket(&mut self, hash_of: impl Fn(u32) -> u64) {
        let (former, unmoved) = &mut **self.former.get_or_insert_with(|| {
            let buckets = self.table.buckets();
            Box::new((std::mem::replace(&mut self.table, Table::new(2 * buckets)), buckets))
        });
        *unmoved -= 1;
        let (bucket, before) = (former.bucket_mut(*unmoved), self.table.len);
        let tags = bucket[..OVERFLOWED].iter().flat_map(|word| word.to_le_bytes());
        for (_, &value) in tags.zip(&bucket[VALUES..]).filter(|&(tag, _)| tag != VACANT) {
            self.table.insert(hash_of(value), value);
        }
        // The count stays, so that a search still passes on to the entries that overflowed.
        bucket[..OVERFLOWED].fill(0);
        former.len -= self.table.len - before;
        if *unmoved == 0 {
            self.former = None;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};
    use std::cell::Cell;
    use std::collections::BTreeSet;

    /// The second hash has 8 values, so that most entries overflow and tags collide.
    #[test]
    fn it_agrees_with_a_set_and_no_insertion_moves_more_than_a_bucket() {
        for (keys, mask) in [(20_000, u64::MAX), (300, 7 << 61)] {
            let hash_of = |key: u32| u64::from(key).wrapping_mul(0x9E37_79B9_7F4A_7C15) & mask;
            let (mut index, mut set) = (Index::with_capacity(0), BTreeSet::new());
            let (mut rng, moved) = (rand_pcg::Pcg64Mcg::seed_from_u64(1), Cell::new(0));
            for _ in 0..100_000 {
                let key = rng.random_range(0..keys);
                assert_eq!(index.find(hash_of(key), |value| value == key), set.get(&key).copied());
                if set.insert(key) {
                    index.insert(hash_of(key), key, |value| {
                        moved.set(moved.get() + 1);
                        hash_of(value)
                    });
                } else {
                    set.remove(&key);
                    index.replace(hash_of(key), key, Some(keys));
                    index.replace(hash_of(key), keys, None);
                }
                assert!(moved.take() <= WORDS - VALUES && index.len() == set.len());
            }
        }
    }
}

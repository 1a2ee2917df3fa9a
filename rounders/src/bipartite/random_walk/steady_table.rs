//! A hash table that grows without a pause.

use hashbrown::HashTable;

/// How many buckets of the former table each insertion empties.
const PACE: usize = 16;

/// A hash table that moves to a larger one a few entries at a time.
#[derive(Clone, Debug)]
pub(crate) struct SteadyTable<T> {
    current: HashTable<T>,
    former: HashTable<T>,
    /// The buckets of `former` below this one are empty.
    moved: usize,
}

impl<T> SteadyTable<T> {
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self { current: HashTable::with_capacity(capacity), former: HashTable::new(), moved: 0 }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.current.len() + self.former.len()
    }

    #[inline]
    pub(crate) fn find(&self, hash: u64, is: impl Fn(&T) -> bool) -> Option<&T> {
        self.current.find(hash, &is).or_else(|| self.former.find(hash, &is))
    }

    #[inline]
    pub(crate) fn find_mut(&mut self, hash: u64, is: impl Fn(&T) -> bool) -> Option<&mut T> {
        self.current.find_mut(hash, &is).or_else(|| self.former.find_mut(hash, &is))
    }

    #[inline]
    pub(crate) fn remove(&mut self, hash: u64, is: impl Fn(&T) -> bool) {
        let found = self.current.find_entry(hash, &is);
        if let Ok(entry) = found.or_else(|_| self.former.find_entry(hash, &is)) {
            entry.remove();
        }
    }

    /// Adds `value`, which must be absent. `hash_of` gives the hash of any entry.
    #[inline]
    pub(crate) fn insert(&mut self, hash: u64, value: T, hash_of: impl Fn(&T) -> u64) {
        if self.current.len() == self.current.capacity() || self.former.num_buckets() > 1 {
            self.move_some(&hash_of);
        }
        self.current.insert_unique(hash, value, hash_of);
    }

    #[cold]
    fn move_some(&mut self, hash_of: impl Fn(&T) -> u64) {
        if self.former.num_buckets() == 1 {
            // There is room for the insertions that the move lasts, and as many again.
            let capacity = self.current.len() + 2 * self.current.num_buckets().div_ceil(PACE);
            self.former = std::mem::replace(&mut self.current, HashTable::with_capacity(capacity));
            self.moved = 0;
        }
        for bucket in self.moved..self.moved + PACE {
            if let Ok(entry) = self.former.get_bucket_entry(bucket) {
                let (value, _) = entry.remove();
                self.current.insert_unique(hash_of(&value), value, &hash_of);
            }
        }
        self.moved += PACE;
        if self.former.is_empty() {
            self.former = HashTable::new();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    #[test]
    fn no_insertion_rehashes_more_than_a_few_entries() {
        let hash = |key: u64| key.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(26);
        let (mut table, rehashed) = (SteadyTable::with_capacity(0), Cell::new(0));
        // It grows to 20,000 keys, and then slides on, which fills it with the marks of deletions.
        for key in 0..300_000_u64 {
            table.insert(hash(key), key, |&key| {
                rehashed.set(rehashed.get() + 1);
                hash(key)
            });
            assert!(rehashed.take() <= PACE);
            assert_eq!(table.find(hash(key / 2), |&it| it == key / 2).is_some(), key < 40_001);
            if let Some(oldest) = key.checked_sub(20_000) {
                table.remove(hash(oldest), |&it| it == oldest);
            }
        }
        assert_eq!(table.len(), 20_000);
    }
}

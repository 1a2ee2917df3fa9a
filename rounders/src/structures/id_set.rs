//! A set of edge slots, at little more than a bit a slot.

/// A bit set that also lists its non-empty words, so that reading it costs only what it holds.
#[derive(Clone, Debug, Default)]
pub(crate) struct IdSet {
    words: Vec<u64>,
    occupied: Vec<u32>,
    /// Where each non-empty word stands in `occupied`.
    positions: Vec<u32>,
    len: usize,
}

impl IdSet {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline]
    pub(crate) fn contains(&self, id: u32) -> bool {
        self.words.get(id as usize / 64).is_some_and(|word| word >> (id % 64) & 1 == 1)
    }

    /// Adds `id` if it is absent, and removes it if it is present.
    #[inline]
    pub(crate) fn toggle(&mut self, id: u32) {
        let index = id as usize / 64;
        if index >= self.words.len() {
            self.grow(index + 1);
        }
        let old = self.words[index];
        let new = old ^ 1 << (id % 64);
        self.words[index] = new;
        self.len = if new > old { self.len + 1 } else { self.len - 1 };
        if old == 0 {
            self.positions[index] = self.occupied.len() as u32;
            self.occupied.push(index as u32);
        } else if new == 0 {
            self.unlist(index);
        }
    }

    #[cold]
    fn grow(&mut self, words: usize) {
        self.words.resize(words, 0);
        self.positions.resize(words, 0);
    }

    #[cold]
    fn unlist(&mut self, index: usize) {
        let position = self.positions[index];
        self.occupied.swap_remove(position as usize);
        if let Some(&moved) = self.occupied.get(position as usize) {
            self.positions[moved as usize] = position;
        }
    }

    pub(crate) fn clear(&mut self) {
        for index in self.occupied.drain(..) {
            self.words[index as usize] = 0;
        }
        self.len = 0;
    }

    /// Appends `item` of each member to `list`: the same as extending it from `iter`, but faster.
    #[inline]
    pub(crate) fn append_to<T>(&self, list: &mut Vec<T>, item: impl Fn(u32) -> T) {
        for &index in &self.occupied {
            let mut word = self.words[index as usize];
            list.extend((0..word.count_ones()).map(|_| {
                let bit = word.trailing_zeros();
                word &= word - 1;
                item(index * 64 + bit)
            }));
        }
    }

    /// The members, in an order that depends only on the set's history.
    pub(crate) fn iter(&self) -> impl Iterator<Item = u32> + '_ {
        self.occupied
            .iter()
            .flat_map(|&index| ones(self.words[index as usize]).map(move |bit| index * 64 + bit))
    }
}

/// The positions of the one bits of `word`, lowest first.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros());
        word &= word.wrapping_sub(1);
        lowest
    })
}

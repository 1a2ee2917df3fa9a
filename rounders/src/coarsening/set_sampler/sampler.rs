use crate::Error;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

const NONE: u32 = u32::MAX;

/// An item, linked into the list of the sample that will next contain it.
#[derive(Clone, Copy, Debug)]
struct Item {
    /// ln(1 − p), which is all that a draw needs of p.
    log_miss: f64,
    /// The time of that sample; `NONE` if it lies beyond the horizon.
    due: u32,
    previous: u32,
    next: u32,
}

impl Item {
    const NEVER: Self = Self { log_miss: 0.0, due: NONE, previous: NONE, next: NONE };
}

/// Draws subsets that contain each item `i` independently with probability pᵢ, while the pᵢ
/// change (Algorithm 3, Theorem 5.2).
///
/// Each item is filed under the next sample that will contain it. With n items, space is O(n),
/// [`set`](Self::set) takes O(1) time, and a sample T takes expected amortized O(1 + |T|). The
/// draws are independent even if the pᵢ are chosen in the light of earlier samples.
///
/// ```
/// use rounders::SetSampler;
///
/// let mut sampler = SetSampler::new(&[1.0, 0.0, 0.0], 7)?;
/// assert_eq!(sampler.sample(), [0]);
/// sampler.set(0, 0.0)?;
/// sampler.set(2, 0.25)?;
/// let hits: usize = (0..4000).map(|_| sampler.sample().len()).sum();
/// assert!((900..1100).contains(&hits));
/// # Ok::<(), rounders::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SetSampler {
    items: Vec<Item>,
    /// The first item of each sample up to the horizon, where every item is filed anew.
    heads: Vec<u32>,
    now: usize,
    latest: Vec<u32>,
    rng: Pcg64Mcg,
    work: u64,
}

impl SetSampler {
    /// A sampler over the items 0, 1, … with these probabilities.
    pub fn new(probabilities: &[f64], seed: u64) -> Result<Self, Error> {
        let mut sampler = Self::with_items(probabilities.len(), seed);
        for (item, &probability) in (0..).zip(probabilities) {
            sampler.set(item, probability)?;
        }
        Ok(sampler)
    }

    /// A sampler over `count` items of probability 0.
    pub(crate) fn with_items(count: usize, seed: u64) -> Self {
        Self {
            items: vec![Item::NEVER; count],
            heads: vec![NONE; count.max(1)],
            now: 0,
            latest: Vec::new(),
            rng: Pcg64Mcg::seed_from_u64(seed),
            work: count as u64,
        }
    }

    /// Sets the probability of `item`. An item beyond the last one adds all those up to it, with
    /// probability 0, so keep the numbers dense.
    pub fn set(&mut self, item: u32, probability: f64) -> Result<(), Error> {
        if !(0.0..=1.0).contains(&probability) {
            return Err(Error::WeightOutOfRange { weight: probability });
        }
        self.assign(item, probability);
        Ok(())
    }

    /// [`Self::set`] for a probability known to be in range.
    #[inline]
    pub(crate) fn assign(&mut self, item: u32, probability: f64) {
        if item as usize >= self.items.len() {
            self.items.resize(item as usize + 1, Item::NEVER);
        }
        self.unlink(item);
        self.items[item as usize].log_miss = libm::log1p(-probability);
        self.file(item);
        self.work += 1;
    }

    /// A fresh sample, in no particular order.
    pub fn sample(&mut self) -> &[u32] {
        let mut sample = std::mem::take(&mut self.latest);
        sample.clear();
        sample.extend(self.upcoming());
        self.now += 1;
        // Afterwards each item is again in the list of the first sample from `now` on that holds
        // it, or in none if that lies beyond the horizon. The other items' draws are memoryless.
        if self.now < self.heads.len() {
            sample.iter().for_each(|&item| self.file(item));
        } else {
            self.wrap_around();
        }
        self.work += 1 + sample.len() as u64;
        self.latest = sample;
        &self.latest
    }

    /// The item records touched so far, init included.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// What the next sample will contain unless a probability is set first.
    pub(crate) fn upcoming(&self) -> impl Iterator<Item = u32> + '_ {
        let linked = |item: u32| (item != NONE).then_some(item);
        let first = linked(self.heads[self.now]);
        std::iter::successors(first, move |&item| linked(self.items[item as usize].next))
    }

    fn wrap_around(&mut self) {
        self.now = 0;
        self.heads.clear();
        self.heads.resize(self.items.len().max(1), NONE);
        // The horizon is as many samples away as there are items, so those samples pay for this.
        (0..self.items.len()).for_each(|item| self.file(item as u32));
        self.work += self.items.len() as u64;
    }

    /// Draws when `item`, which is in no list that is still to be read, is next due.
    #[inline]
    fn file(&mut self, item: u32) {
        let Some(due) = self.draw_due_time(self.items[item as usize].log_miss) else {
            self.items[item as usize].due = NONE;
            return;
        };
        let next = std::mem::replace(&mut self.heads[due], item);
        if next != NONE {
            self.items[next as usize].previous = item;
        }
        let record = &mut self.items[item as usize];
        *record = Item { due: due as u32, previous: NONE, next, ..*record };
    }

    /// Lemma B.1: the number of samples that miss an item is ⌊ln U / ln(1 − p)⌋.
    #[inline]
    fn draw_due_time(&mut self, log_miss: f64) -> Option<usize> {
        if log_miss == 0.0 {
            return None;
        }
        // U lies in (0, 1], so its logarithm is finite and p = 1 gives no misses. libm's logarithm
        // is the same on every platform.
        let misses = libm::log(1.0 - self.rng.random::<f64>()) / log_miss;
        (misses < (self.heads.len() - self.now) as f64).then(|| self.now + misses as usize)
    }

    #[inline]
    fn unlink(&mut self, item: u32) {
        let Item { due, previous, next, .. } = self.items[item as usize];
        if due == NONE {
            return;
        }
        match previous {
            NONE => self.heads[due as usize] = next,
            _ => self.items[previous as usize].next = next,
        }
        if next != NONE {
            self.items[next as usize].previous = previous;
        }
    }
}

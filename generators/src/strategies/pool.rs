//! A fractional matching with some of its edges set aside, to be inserted later.

use super::slots::Slots;
use prefetch_index::prefetch_index;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rounders::{Edge, Update, Weight};
use std::collections::VecDeque;

/// The edges of an instance, each present or absent. All of them together are feasible, so any
/// absent one may be inserted.
pub(crate) struct Pool {
    /// The edges that are present at first, until they are taken.
    initial: Vec<Update>,
    slots: Slots,
    /// The weight of each slot, or a single one that they all have.
    weights: Vec<Weight>,
    /// A bit for each slot.
    is_absent: Vec<u64>,
    /// The absent slots, the longest absent first. The copy of each edge saves a cache miss.
    absent: VecDeque<(u32, Edge)>,
    rewires: bool,
}

fn traded(first: Edge, second: Edge) -> [Edge; 2] {
    [Edge::new(first.u(), second.v()), Edge::new(second.u(), first.v())]
}

impl Pool {
    /// Sets aside about one edge at each vertex, and at most an eighth of all.
    pub(crate) fn new(x: Vec<Update>, n: u32, rewires: bool) -> Self {
        Self::setting_aside((x.len() as u32 / 8).min(n / 2).max(1), x, rewires)
    }

    /// With `rewires`, an edge may come back under other ends.
    pub(crate) fn setting_aside(absent: u32, mut x: Vec<Update>, rewires: bool) -> Self {
        let total = x.len() as u32;
        let all_equal = x.iter().all(|entry| entry.weight == x[0].weight);
        let distinct = if all_equal { 1 } else { x.len() };
        let mut pool = Self {
            initial: Vec::new(),
            slots: Slots::new(x.iter().map(|entry| entry.edge).collect()),
            weights: x.iter().take(distinct).map(|entry| entry.weight).collect(),
            is_absent: vec![0; x.len().div_ceil(64)],
            absent: VecDeque::with_capacity(absent as usize + 1),
            rewires,
        };
        (total - absent..total).for_each(|slot| _ = pool.delete(slot));
        x.truncate((total - absent) as usize);
        x.shrink_to_fit();
        Self { initial: x, ..pool }
    }

    pub(crate) fn len(&self) -> u32 {
        self.slots.len()
    }

    /// The first x. It is given once, so that a large one is never copied.
    pub(crate) fn take_initial(&mut self) -> Vec<Update> {
        std::mem::take(&mut self.initial)
    }

    fn weight(&self, slot: u32) -> Weight {
        *self.weights.get(slot as usize).unwrap_or(&self.weights[0])
    }

    fn is_present(&self, slot: u32) -> bool {
        self.is_absent[slot as usize / 64] & 1 << (slot % 64) == 0
    }

    pub(crate) fn present_slot(&self, edge: Edge) -> Option<u32> {
        self.slots.slot_of(edge).filter(|&slot| self.is_present(slot))
    }

    /// Call it after an insertion, when at least one edge is present.
    pub(crate) fn random_present_slot(&self, rng: &mut Pcg64Mcg) -> u32 {
        loop {
            let slot = rng.random_range(0..self.len());
            if self.is_present(slot) {
                return slot;
            }
        }
    }

    pub(crate) fn delete(&mut self, slot: u32) -> Update {
        self.set_aside(slot, self.slots.edge(slot))
    }

    /// Deletes one of the pool's edges, unless it is absent.
    pub(crate) fn delete_member(&mut self, edge: Edge) -> Option<Update> {
        let slot = self.slots.slot_of_member(edge).filter(|&slot| self.is_present(slot))?;
        Some(self.set_aside(slot, edge))
    }

    fn set_aside(&mut self, slot: u32, edge: Edge) -> Update {
        self.is_absent[slot as usize / 64] |= 1 << (slot % 64);
        self.absent.push_back((slot, edge));
        Update::delete(edge)
    }

    /// Inserts the edge that has been absent longest, under new ends if it can trade for them.
    pub(crate) fn insert(&mut self, rng: &mut Pcg64Mcg) -> Option<Update> {
        if let Some(other) = self.choose_partner(rng) {
            self.trade_ends(other);
        }
        let (slot, edge) = self.absent.pop_front()?;
        self.is_absent[slot as usize / 64] &= !(1 << (slot % 64));
        Some(Update::new(edge, self.weight(slot)))
    }

    /// Where the absent edge stands with which the next one to be inserted tries to trade.
    fn choose_partner(&self, rng: &mut Pcg64Mcg) -> Option<usize> {
        let can_trade = self.rewires && self.absent.len() > 1;
        can_trade.then(|| 1 + rng.random_range(0..self.absent.len() as u32 - 1) as usize)
    }

    /// Asks for the memory that [`Pool::insert`] would need if it were called now.
    pub(crate) fn prefetch_insertion(&self, rng: &mut Pcg64Mcg) {
        let Some(other) = self.choose_partner(rng) else { return };
        let [(first_slot, first), (second_slot, second)] = [0, other].map(|at| self.absent[at]);
        [first_slot, second_slot].into_iter().for_each(|slot| self.slots.prefetch_slot(slot));
        let edges = [first, second].into_iter().chain(traded(first, second));
        edges.for_each(|edge| self.prefetch(edge));
    }

    /// Asks for the memory that [`Pool::prefetch_insertion`] would read.
    pub(crate) fn prefetch_partner(&self, rng: &mut Pcg64Mcg) {
        if let Some(other) = self.choose_partner(rng) {
            prefetch_index(std::slice::from_ref(&self.absent[other]), 0);
        }
    }

    /// Asks for the memory in which the slot of `edge` is found.
    pub(crate) fn prefetch(&self, edge: Edge) {
        self.slots.prefetch(edge);
    }

    /// Turns the first absent edge (a, b) and the one at `other`, (c, d), into (a, d) and (c, b),
    /// if that keeps every load and repeats no edge.
    fn trade_ends(&mut self, other: usize) {
        let ((first_slot, first), (second_slot, second)) = (self.absent[0], self.absent[other]);
        let traded = traded(first, second);
        let is_new = |edge: Edge| edge.u() != edge.v() && self.slots.slot_of(edge).is_none();
        if self.weight(first_slot) != self.weight(second_slot) || !traded.into_iter().all(is_new) {
            return;
        }
        for (at, new) in [0, other].into_iter().zip(traded) {
            let (slot, edge) = &mut self.absent[at];
            self.slots.replace(*slot, std::mem::replace(edge, new), new);
        }
    }
}

//! A fractional matching with some of its edges set aside, to be inserted later.

use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rounders::{Edge, Update};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// The edges of an instance, each present or absent. All of them together are feasible, so any
/// absent one may be inserted.
pub(crate) struct Pool {
    slots: Vec<Update>,
    present: Vec<bool>,
    slot_of: FxHashMap<Edge, u32>,
    /// The absent slots, the longest absent first.
    absent: VecDeque<u32>,
    rewires: bool,
}

impl Pool {
    /// Sets aside about one edge at each vertex, and at most an eighth of all.
    pub(crate) fn new(slots: Vec<Update>, n: u32, rewires: bool) -> Self {
        Self::setting_aside((slots.len() as u32 / 8).min(n / 2).max(1), slots, rewires)
    }

    /// With `rewires`, an edge may come back under other ends.
    pub(crate) fn setting_aside(absent: u32, slots: Vec<Update>, rewires: bool) -> Self {
        let total = slots.len() as u32;
        let first_absent = total - absent;
        Self {
            present: (0..total).map(|slot| slot < first_absent).collect(),
            slot_of: slots.iter().map(|entry| entry.edge).zip(0..).collect(),
            absent: (first_absent..total).collect(),
            rewires,
            slots,
        }
    }

    pub(crate) fn len(&self) -> u32 {
        self.slots.len() as u32
    }

    pub(crate) fn present_entries(&self) -> Vec<Update> {
        let flagged = self.slots.iter().zip(&self.present);
        flagged.filter(|&(_, &present)| present).map(|(&entry, _)| entry).collect()
    }

    pub(crate) fn present_slot(&self, edge: Edge) -> Option<u32> {
        self.slot_of.get(&edge).copied().filter(|&slot| self.present[slot as usize])
    }

    /// Call it after an insertion, when at least one edge is present.
    pub(crate) fn random_present_slot(&self, rng: &mut Pcg64Mcg) -> u32 {
        loop {
            let slot = rng.random_range(0..self.len());
            if self.present[slot as usize] {
                return slot;
            }
        }
    }

    pub(crate) fn delete(&mut self, slot: u32) -> Update {
        self.present[slot as usize] = false;
        self.absent.push_back(slot);
        Update::delete(self.slots[slot as usize].edge)
    }

    /// Inserts the edge that has been absent longest, under new ends if it can trade for them.
    pub(crate) fn insert(&mut self, rng: &mut Pcg64Mcg) -> Option<Update> {
        let slot = self.absent.pop_front()?;
        if self.rewires && !self.absent.is_empty() {
            let other = self.absent[rng.random_range(0..self.absent.len() as u32) as usize];
            self.trade_ends(slot, other);
        }
        self.present[slot as usize] = true;
        Some(self.slots[slot as usize])
    }

    /// Turns (a, b), (c, d) into (a, d), (c, b) if that keeps every load and repeats no edge.
    fn trade_ends(&mut self, one: u32, other: u32) {
        let (first, second) = (self.slots[one as usize], self.slots[other as usize]);
        let traded = [
            (one, Edge::new(first.edge.u(), second.edge.v())),
            (other, Edge::new(second.edge.u(), first.edge.v())),
        ];
        let is_new = |edge: Edge| edge.u() != edge.v() && !self.slot_of.contains_key(&edge);
        if first.weight != second.weight || !traded.iter().all(|&(_, edge)| is_new(edge)) {
            return;
        }
        for (slot, edge) in traded {
            let old = std::mem::replace(&mut self.slots[slot as usize].edge, edge);
            self.slot_of.remove(&old);
            self.slot_of.insert(edge, slot);
        }
    }
}

//! The matching E₀ ∪ F₀ at the top of the hierarchy.

use crate::hierarchy::levels::Levels;
use crate::{Edge, Matching, Support};

/// A matching that is replaced whole, while its log shows only the edges that differ.
#[derive(Clone, Debug)]
pub(crate) struct TopLevel {
    /// M. The owner may remove edges from it.
    pub(crate) matching: Matching,
    /// Every edge of M, and perhaps some that have left it.
    listed: Vec<Edge>,
    previous: Vec<Edge>,
    stays: Vec<bool>,
    pub(crate) work: u64,
}

impl TopLevel {
    pub(crate) fn new(n: u32) -> Self {
        let (listed, previous) = (Vec::new(), Vec::new());
        Self {
            matching: Matching::new(n),
            listed,
            previous,
            stays: vec![false; n as usize],
            work: 0,
        }
    }

    /// M ← E₀ ∪ F₀. If the levels are too shallow to see any of x, one of its edges stands in.
    pub(crate) fn replace(&mut self, levels: &mut Levels, x: &Support) {
        let Self { matching, listed, previous, stays, .. } = self;
        std::mem::swap(listed, previous);
        listed.clear();
        levels.read(x, 0, |edge, _| listed.push(edge));
        if listed.is_empty() {
            listed.extend(x.any());
        }
        listed.iter().for_each(|&edge| matching.force(edge, |_| ()));
        if matching.len() > listed.len() {
            listed.iter().for_each(|edge| stays[edge.u() as usize] = true);
            for &edge in previous.iter().filter(|edge| !stays[edge.u() as usize]) {
                matching.remove(edge);
            }
            listed.iter().for_each(|edge| stays[edge.u() as usize] = false);
        }
        self.work += (listed.len() + previous.len()) as u64;
    }
}

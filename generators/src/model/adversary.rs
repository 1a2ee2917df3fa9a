//! The three kinds of adversary. The type of each sets what it can see.

use rounders::registry::Power;
use rounders::{Change, Edge, StatePart, Update};

/// An adversary that sees nothing.
pub trait Oblivious {
    /// The next update, or `None` when it has no more.
    fn next(&mut self) -> Option<Update>;
}

/// An adversary that sees the matching.
pub trait OutputAdaptive {
    /// The next update, given the net changes to M, removals first, since the last call or init.
    fn next(&mut self, changes: &[Change]) -> Option<Update>;
}

/// A read-only view of an algorithm's state, as in [`rounders::DynamicMatching::inspect`].
pub type StateView<'a> = &'a dyn Fn(StatePart, u64) -> Option<Edge>;

/// An adversary that sees the matching and the algorithm's private state.
pub trait Adaptive {
    /// The next update, given the net changes to M and a view of the state.
    fn next(&mut self, changes: &[Change], state: StateView<'_>) -> Option<Update>;
}

/// An adversary of any kind.
pub enum Adversary {
    /// Sees nothing.
    Oblivious(Box<dyn Oblivious>),
    /// Sees the matching.
    OutputAdaptive(Box<dyn OutputAdaptive>),
    /// Sees the matching and the algorithm's state.
    Adaptive(Box<dyn Adaptive>),
}

impl Adversary {
    /// What it may see.
    pub fn power(&self) -> Power {
        match self {
            Self::Oblivious(_) => Power::Oblivious,
            Self::OutputAdaptive(_) => Power::OutputAdaptive,
            Self::Adaptive(_) => Power::Adaptive,
        }
    }

    /// The next update. The adversary is handed only what its kind may see.
    pub fn next(&mut self, changes: &[Change], state: StateView<'_>) -> Option<Update> {
        match self {
            Self::Oblivious(adversary) => adversary.next(),
            Self::OutputAdaptive(adversary) => adversary.next(changes),
            Self::Adaptive(adversary) => adversary.next(changes, state),
        }
    }
}

/// A first input, and the adversary that goes on from it.
#[non_exhaustive]
pub struct Workload {
    /// The first x, or the first graph with every weight 1.
    pub initial: Vec<Update>,
    /// Chooses the updates.
    pub adversary: Adversary,
}

impl Workload {
    /// `adversary` playing from `initial`.
    pub fn new(initial: Vec<Update>, adversary: Adversary) -> Self {
        Self { initial, adversary }
    }
}

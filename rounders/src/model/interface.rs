//! The one interface that every algorithm implements.

use crate::{Edge, Error, Matching, Update, VertexSet};

/// Keeps a matching M while edge weights change.
///
/// A *rounder* (Definition 1.1) is given a fractional matching x and keeps M ⊆ supp(x) with
/// |M| ≥ (1 − ε)‖x‖. A *matcher* is given a graph: weight 1 inserts an edge and 0 deletes it.
/// Init is the type's constructor, `new(&Config, &[Update])`.
pub trait DynamicMatching {
    /// Sets one weight. A refused update changes nothing; a repeated one is accepted.
    fn update(&mut self, update: Update) -> Result<(), Error>;

    /// M, with the changes that the latest update made. It takes `&mut self` because an
    /// algorithm may put off work until M is read.
    fn matching(&mut self) -> &Matching;

    /// `update`, then `matching`. It is one dynamic call, which halves the cost of a timed loop.
    #[doc(hidden)]
    fn update_and_read(&mut self, update: Update) -> Result<(), Error> {
        self.update(update)?;
        self.matching();
        Ok(())
    }

    /// The edge and vertex records touched so far, init included.
    fn work(&self) -> u64;

    /// How often the costliest periodic step has run since init. The harness measures whole
    /// cycles, so that amortized costs are counted in full.
    fn cycles(&self) -> u64 {
        0
    }

    /// Further figures to store with the results.
    fn counters(&self) -> Vec<Counter> {
        Vec::new()
    }

    /// An edge in the named part of the private state, for adaptive adversaries; `pick` chooses
    /// among them. `None` if the algorithm has no such part, or it is empty.
    fn inspect(&self, _part: StatePart, _pick: u64) -> Option<Edge> {
        None
    }

    /// The set U of an ε-almost-maximal matching (Definition 1.3): M is maximal in G[V ∖ U].
    fn exempt(&self) -> Option<&VertexSet> {
        None
    }
}

/// A named figure that an algorithm reports about itself.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Counter {
    /// A count that only grows. It is stored as `NAME` and `NAME_per_update` for the updates,
    /// and as `init_NAME` for init.
    Total(&'static str, u64),
    /// A current value. It is stored as it stands at the end of the run.
    Gauge(&'static str, f64),
}

/// A part of an algorithm's private state that an adaptive adversary can attack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StatePart {
    /// The sparse subgraph that M is being drawn from: a split's current piece, or a sample.
    PieceInUse,
    /// The deepest non-empty F-level of the hierarchy.
    DeepestLevel,
    /// What the set sampler will return next.
    NextSample,
    /// The edges that a matcher's fractional algorithm weighs most.
    HeaviestEdge,
}

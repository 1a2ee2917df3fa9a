//! What every fractional algorithm offers.

use crate::{Counter, Edge, Error, Update, Weight};

/// What an update did to x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// It made the changes in [`FractionalMatching::changes`].
    Adjusted,
    /// It began a phase (Definition 7.1): x was computed anew.
    NewPhase,
}

/// Keeps a fractional matching x while edges are inserted (weight 1) and deleted (weight 0).
pub trait FractionalMatching {
    /// Inserts or deletes an edge. A refused update changes nothing; a repeated one is accepted.
    fn update(&mut self, update: Update) -> Result<Step, Error>;

    /// After [`Step::Adjusted`], the net changes to x. Decreases come first, so that x is a
    /// fractional matching after each one.
    fn changes(&self) -> &[Update];

    /// The edges of supp(x) with their weights.
    fn entries(&self) -> Vec<Update>;

    /// ‖x‖, in units.
    fn norm(&self) -> u64;

    /// No non-zero weight is smaller than this until the next phase.
    fn x_min(&self) -> Weight;

    /// The edge and vertex records touched so far, init included.
    fn work(&self) -> u64;

    /// An edge that x weighs most, for adaptive adversaries; `pick` may choose among several.
    fn heaviest(&self, pick: u64) -> Option<Edge>;

    /// Further figures to store with the results.
    fn counters(&self) -> Vec<Counter> {
        Vec::new()
    }
}

/// Refuses an ε that an algorithm's arithmetic cannot serve.
pub(super) fn check_epsilon(epsilon: f64, least: f64) -> Result<(), Error> {
    if epsilon < least { Err(Error::EpsilonTooSmall { epsilon, least }) } else { Ok(()) }
}

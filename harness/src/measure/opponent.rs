//! What a contestant plays against: an adversary in this program, or an outside one.

use crate::model::Fault;
use generators::{Adversary, StateView};
use rounders::{Change, Update};

pub(crate) trait Opponent {
    /// As [`Adversary::next`], but it may fail.
    fn next(&mut self, changes: &[Change], state: StateView<'_>) -> Result<Option<Update>, Fault>;

    /// Whether it is another program, which must never be shown a matching that is not checked.
    fn is_outside(&self) -> bool {
        false
    }

    /// Adds to the referee's objection where the latest input came from.
    fn blame(&self, fault: Fault) -> Fault {
        fault
    }
}

impl Opponent for Adversary {
    fn next(&mut self, changes: &[Change], state: StateView<'_>) -> Result<Option<Update>, Fault> {
        Ok(Adversary::next(self, changes, state))
    }
}

//! Text that people write, and text that they read.

mod expression;
pub(crate) mod formula;
pub(crate) mod names;
pub(crate) mod notation;
pub(crate) mod terminal;

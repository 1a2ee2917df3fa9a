//! The commands that read stored results.

pub(super) mod compare;
pub(super) mod pack;
pub(super) mod plot;
pub(super) mod report;
pub(super) mod summary;

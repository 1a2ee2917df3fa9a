//! The key `claims`.

mod reader;
mod review;

pub(super) use reader::{CLAIM, CLAIM_HEADING, ClaimReader};
pub(super) use review::review;

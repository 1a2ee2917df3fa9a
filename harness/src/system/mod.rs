//! What the harness asks of the operating system.

pub(crate) mod heap;
pub(crate) mod lines;
pub(crate) mod machine;
pub(crate) mod tail;

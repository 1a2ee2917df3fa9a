//! What the harness asks of the operating system.

pub(crate) mod heap;
pub(crate) mod lines;
pub(crate) mod machine;
pub(crate) mod memory;
pub(crate) mod proc;
pub(crate) mod process;
pub(crate) mod signals;
pub(crate) mod streams;
pub(crate) mod tail;
pub(crate) mod tree;

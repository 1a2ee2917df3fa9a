//! Counts the heap, and caps it.

use cap::Cap;
use std::alloc::System;

#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

/// The bytes now allocated.
pub(crate) fn in_use() -> usize {
    HEAP.allocated()
}

/// From now on, an allocation past `bytes` aborts the process. False if it is already past.
pub(crate) fn limit_to(bytes: u64) -> bool {
    HEAP.set_limit(usize::try_from(bytes).unwrap_or(usize::MAX)).is_ok()
}

//! From a file to a tree of values that know their place.

pub(super) mod key;
pub(super) mod node;
pub(super) mod source;
pub(super) mod words;
pub(super) mod yaml;

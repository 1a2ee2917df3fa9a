//! The keys that a map may have.

/// One key of a map.
#[derive(Clone, Copy, Debug)]
pub(in crate::scenario) struct Key {
    pub name: &'static str,
    pub shape: Shape,
    pub summary: &'static str,
}

/// What a key's value looks like.
#[derive(Clone, Copy, Debug)]
pub(in crate::scenario) enum Shape {
    Text,
    /// A number, or a formula for one.
    Number,
    Flag,
    Word(&'static [&'static str]),
    /// A list, or one item in its place.
    Many(&'static Shape),
    /// A map with the keys of these tables.
    Map(&'static [&'static [Key]]),
    Either(&'static Shape, &'static Shape),
    AdversaryEntry,
    AlgorithmName,
    Anything,
}

pub(in crate::scenario) const fn key(
    name: &'static str,
    shape: Shape,
    summary: &'static str,
) -> Key {
    Key { name, shape, summary }
}

//! Matrices written out in full. Every entry but zero is an edge.

mod read;
mod recognize;

mod labels;

pub(in crate::files::formats) use read::read;
pub(in crate::files::formats) use recognize::recognize;

//! From rows in a file's own ids to updates over dense vertex numbers.

mod effects;
mod graph_file;
mod ids;
mod repeats;
mod rows;

pub use graph_file::GraphFile;
pub(super) use ids::{FIRST_NAME, Key};
pub(super) use rows::Rows;

//! Dynamic rounding of fractional matchings, after Bhattacharya, Kiss, Sidford and Wajc,
//! "Near-Optimal Dynamic Rounding of Fractional Matchings in Bipartite Graphs".
//!
//! Every algorithm implements [`DynamicMatching`] and is listed in [`registry`]. The crate does
//! no I/O and reads no clock.

mod config;
mod edge;
mod error;
mod interface;
mod matching;
pub mod registry;
mod support;
mod vertex_set;
mod weight;

pub use config::{Config, MAX_VERTICES};
pub use edge::{Edge, Update, Vertex};
pub use error::Error;
pub use interface::{Counter, DynamicMatching, StatePart};
pub use matching::{Change, Matching, net_changes};
pub use support::{EdgeId, Reweighted, Support};
pub use vertex_set::VertexSet;
pub use weight::Weight;

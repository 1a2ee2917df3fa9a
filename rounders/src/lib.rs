//! Dynamic rounding of fractional matchings, after Bhattacharya, Kiss, Sidford and Wajc,
//! "Near-Optimal Dynamic Rounding of Fractional Matchings in Bipartite Graphs".
//!
//! Every algorithm implements [`DynamicMatching`] and is listed in [`registry`]. The crate does
//! no I/O and reads no clock.

mod config;
mod degree_split;
mod edge;
mod edmonds;
mod error;
pub mod fractional;
mod graph;
#[cfg(test)]
mod graph_oracle;
mod hierarchical;
mod hierarchy;
mod hopcroft_karp;
mod id_set;
mod interface;
mod levels;
mod matching;
mod phases;
pub mod registry;
mod relax_and_round;
mod static_rounding;
mod support;
mod tolerance;
mod top_level;
mod vertex_set;
mod weight;

pub use config::{Config, MAX_VERTICES};
pub use degree_split::DegreeSplit;
pub use edge::{Edge, Update, Vertex};
pub use error::Error;
pub use hierarchical::Hierarchical;
pub use interface::{Counter, DynamicMatching, StatePart};
pub use matching::{Change, Matching, net_changes};
pub use relax_and_round::RelaxAndRound;
pub use static_rounding::round;
pub use support::{EdgeId, Reweighted, Support};
pub use vertex_set::VertexSet;
pub use weight::Weight;

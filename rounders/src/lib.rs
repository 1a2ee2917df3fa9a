//! Dynamic rounding of fractional matchings, after Bhattacharya, Kiss, Sidford and Wajc,
//! "Near-Optimal Dynamic Rounding of Fractional Matchings in Bipartite Graphs".
//!
//! Every algorithm implements [`DynamicMatching`] and is listed in [`registry`]. The crate does
//! no I/O and reads no clock. To round a fractional matching of your own, use [`Hybrid`]:
//!
//! ```
//! use rounders::{Config, DynamicMatching, Edge, Hybrid, Update, Weight};
//!
//! // 0 ─½─ 2 ─½─ 1 ─½─ 3, with 0 and 1 on the left
//! let half = Weight::new(0.5)?;
//! let x = [(0, 2), (1, 2), (1, 3)].map(|(u, v)| Update::new(Edge::new(u, v), half));
//! let mut rounder = Hybrid::new(&Config::bipartite(4, 2, 0.1), &x)?;
//! assert_eq!(rounder.matching().len(), 2);
//!
//! rounder.update(Update::delete(Edge::new(1, 3)))?;
//! assert_eq!(rounder.matching().mate(0), Some(2));
//!
//! // Vertex 2 is full, so this is refused and changes nothing.
//! assert!(rounder.update(Update::new(Edge::new(1, 2), Weight::ONE)).is_err());
//! # Ok::<(), rounders::Error>(())
//! ```

pub mod coarsening;
mod config;
mod constants;
mod degree_split;
mod earlier;
mod edge;
mod edmonds;
mod error;
pub mod fractional;
pub mod general;
mod graph;
#[cfg(test)]
mod graph_oracle;
mod hierarchical;
mod hierarchy;
mod hopcroft_karp;
mod hybrid;
mod id_set;
mod interface;
mod lazy;
mod left_lists;
mod levels;
pub mod matchers;
mod matching;
mod phases;
pub mod registry;
mod relax_and_round;
mod relaxation;
#[cfg(test)]
mod rounding_tests;
mod set_sampler;
mod static_rounding;
mod support;
mod tolerance;
mod top_level;
mod vertex_set;
mod weight;
mod weight_classes;

pub use config::{Config, MAX_VERTICES};
pub use degree_split::DegreeSplit;
pub use edge::{Edge, Update, Vertex};
pub use error::Error;
pub use hierarchical::Hierarchical;
pub use hybrid::Hybrid;
pub use interface::{Counter, DynamicMatching, StatePart};
pub use matching::{Change, Matching, net_changes};
pub use relax_and_round::RelaxAndRound;
pub use relaxation::Relaxation;
pub use set_sampler::SetSampler;
pub use static_rounding::round;
pub use support::{EdgeId, Reweighted, Support};
pub use vertex_set::VertexSet;
pub use weight::Weight;

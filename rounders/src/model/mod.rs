//! The terms that every algorithm shares: edges, weights, matchings and the interface.

pub(crate) mod algorithm;
pub(crate) mod config;
pub(crate) mod constants;
pub(crate) mod edge;
pub(crate) mod error;
pub(crate) mod interface;
pub(crate) mod matching;
pub(crate) mod update;
pub(crate) mod vertex_set;
pub(crate) mod weight;

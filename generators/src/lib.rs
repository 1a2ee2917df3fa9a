//! Instances, adversaries and graph-file readers for experiments on dynamic matchings.
//!
//! [`registry`] lists the adversaries. Each turns a [`Request`] into a [`Workload`]: a first
//! input, and an [`Adversary`] that chooses the updates.

mod adversary;
pub mod files;
mod graphs;
mod instances;
pub mod registry;
mod request;
mod rounding;
mod sampled_set;

pub use adversary::{Adaptive, Adversary, Oblivious, OutputAdaptive, StateView, Workload};
pub use request::{Plan, Refusal, Request, Setting};

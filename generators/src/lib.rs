//! Instances, adversaries and graph-file readers for experiments on dynamic matchings.
//!
//! [`registry`] lists the adversaries. Each turns a [`Request`] into a [`Workload`]: a first
//! input, and an [`Adversary`] that chooses the updates.

mod adversaries;
pub mod files;
mod inputs;
mod model;
pub mod registry;
mod strategies;
#[cfg(test)]
mod tests;

pub use model::{
    Adaptive, Adversary, Oblivious, OutputAdaptive, Plan, Refusal, Request, Setting, StateView,
    Workload,
};

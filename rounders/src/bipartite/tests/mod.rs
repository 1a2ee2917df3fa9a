//! Tests of Sections 2 and 3, and of what every bipartite rounder promises.

mod guarantee;
mod lemmas;
mod paths;
mod refusals;

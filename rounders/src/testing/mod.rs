//! Oracles and fixtures for the tests.

pub(crate) mod churn;
pub(crate) mod fixtures;
pub(crate) mod graph_oracle;
pub(crate) mod refereed;
pub(crate) mod walking;

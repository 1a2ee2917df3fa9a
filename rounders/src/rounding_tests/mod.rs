//! Tests of Sections 2 and 3, and of what every bipartite rounder promises.

mod churn;
mod degree_split;
mod guarantee;
mod lemmas;
mod paths;
mod phases;
mod refusals;
mod walking;

use crate::registry::{self, Algorithm, Problem};
use crate::{Edge, Update, Weight};

fn bipartite_rounders() -> impl Iterator<Item = Algorithm> {
    registry::all().into_iter().filter(|algorithm| algorithm.problem == Problem::BipartiteRounding)
}

fn entry(u: u32, v: u32, weight: f64) -> Update {
    Update::new(Edge::new(u, v), Weight::new(weight).unwrap())
}

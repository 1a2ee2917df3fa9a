//! The edges at a left vertex of high degree.

use super::steady_table::SteadyTable;
use super::urn::{Place, Urn};
use crate::Vertex;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// Neighbours in an urn, with an index that finds each one's place.
#[derive(Clone, Debug)]
pub(super) struct Hub {
    pub(super) urn: Urn,
    index: Box<SteadyTable<Place>>,
}

#[inline]
fn hash(vertex: Vertex) -> u64 {
    FxBuildHasher.hash_one(vertex)
}

impl Hub {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        Self { urn: Urn::default(), index: Box::new(SteadyTable::with_capacity(capacity)) }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.index.len()
    }

    /// The place and the units of the edge to `to`.
    #[inline]
    pub(super) fn find(&self, to: Vertex) -> Option<(Place, u64)> {
        let place = *self.index.find(hash(to), |&place| self.urn.get(place).0 == to)?;
        Some((place, self.urn.get(place).1))
    }

    #[inline]
    pub(super) fn insert(&mut self, to: Vertex, units: u64) {
        let place = self.urn.insert(to, units);
        self.index.insert(hash(to), place, |&place| hash(self.urn.get(place).0));
    }

    /// Replaces the edge to `to`, which is at `found` if present, by one of `units`, or by none.
    #[inline]
    pub(super) fn replace(&mut self, to: Vertex, found: Option<Place>, units: Option<u64>) {
        if let Some(place) = found {
            if units.is_some_and(|units| self.urn.reweight_in_place(place, units)) {
                return;
            }
            self.index.remove(hash(to), |&it| it == place);
            if let Some((moved, from)) = self.urn.remove(place)
                && let Some(entry) = self.index.find_mut(hash(moved), |&it| it == from)
            {
                *entry = place;
            }
        }
        if let Some(units) = units {
            self.insert(to, units);
        }
    }
}

//! The edges at a left vertex of high degree.

use super::urn::{Place, Urn};
use crate::Vertex;
use crate::structures::index::{Index, hash};

/// Neighbours in an urn, with an index that finds each one's place.
#[derive(Clone, Debug)]
pub(super) struct Hub {
    pub(super) urn: Urn,
    index: Index,
}

impl Hub {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        Self { urn: Urn::default(), index: Index::with_capacity(capacity) }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.index.len()
    }

    /// Starts the reads that removing an edge will probably need last.
    #[inline]
    pub(super) fn prepare_removal(&self) {
        if let Some(moved) = self.urn.likely_to_move() {
            self.index.touch(hash(moved.into()));
        }
    }

    /// The place and the units of the edge to `to`.
    #[inline]
    pub(super) fn find(&self, to: Vertex) -> Option<(Place, u64)> {
        let place = Place(self.index.find(hash(to.into()), |it| self.urn.get(Place(it)).0 == to)?);
        Some((place, self.urn.get(place).1))
    }

    /// Replaces the edge to `to`, which is at `found` if present, by one of `units`, or by none.
    #[inline]
    pub(super) fn replace(&mut self, to: Vertex, found: Option<Place>, units: Option<u64>) {
        if let Some(place) = found {
            if units.is_some_and(|units| self.urn.reweight_in_place(place, units)) {
                return;
            }
            self.index.replace(hash(to.into()), place.0, None);
            if let Some((moved, from)) = self.urn.remove(place) {
                self.index.replace(hash(moved.into()), from.0, Some(place.0));
            }
        }
        if let Some(units) = units {
            let place = self.urn.insert(to, units);
            self.index
                .insert(hash(to.into()), place.0, |it| hash(self.urn.get(Place(it)).0.into()));
        }
    }
}

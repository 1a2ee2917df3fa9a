//! A copy y of a coarsener's output on light edges that stays bounded as x changes.

use crate::structures::weight_classes::entry_for;
use crate::{Edge, EdgeId, Update, Vertex, Weight};

const NONE: u32 = u32::MAX;

/// An edge of y, linked into a list at each end. A dropped one stays, with weight zero.
#[derive(Clone, Copy, Debug)]
struct Kept {
    entry: Update,
    id: EdgeId,
    next: [u32; 2],
}

#[derive(Clone, Copy, Debug)]
struct AtVertex {
    load: u64,
    first: u32,
}

const UNTOUCHED: AtVertex = AtVertex { load: 0, first: NONE };

/// A vector y on light edges with y(v) ≤ x_light(v) + slack at every vertex. Once taken, it only
/// loses edges.
#[derive(Clone, Debug)]
pub(super) struct Snapshot {
    slack: u64,
    kept: Vec<Kept>,
    /// By slot, the place in `kept`. It may be out of date, so check the id found there.
    places: Vec<u32>,
    vertices: Vec<AtVertex>,
    norm: u64,
    len: usize,
    work: u64,
}

impl Snapshot {
    pub(super) fn new(n: u32, slack: u64) -> Self {
        let vertices = vec![UNTOUCHED; n as usize];
        Self { slack, kept: Vec::new(), places: Vec::new(), vertices, norm: 0, len: 0, work: 0 }
    }

    /// Replaces y by those edges of `output` that fit, in time linear in both (Lemma 4.12).
    pub(super) fn retake(&mut self, output: &[(EdgeId, Update)], light_loads: &[u64]) {
        self.work += (self.kept.len() + output.len()) as u64;
        for end in self.kept.drain(..).flat_map(|kept| kept.entry.edge.ends()) {
            self.vertices[end as usize] = UNTOUCHED;
        }
        self.norm = 0;
        for &(id, entry) in output {
            let (ends, units) = (entry.edge.ends().map(|end| end as usize), entry.weight.units());
            if ends.iter().any(|&v| self.vertices[v].load + units > light_loads[v] + self.slack) {
                continue;
            }
            let place = self.kept.len() as u32;
            let next = ends.map(|end| {
                self.vertices[end].load += units;
                std::mem::replace(&mut self.vertices[end].first, place)
            });
            self.kept.push(Kept { entry, id, next });
            *entry_for(&mut self.places, id) = place;
            self.norm += units;
        }
        self.len = self.kept.len();
    }

    /// Drops the edge in slot `id` if y has it, and logs that.
    #[inline]
    pub(super) fn drop_slot(&mut self, id: EdgeId, log: &mut Vec<Update>) {
        if let Some(&place) = self.places.get(id as usize)
            && self.kept.get(place as usize).is_some_and(|kept| kept.id == id)
        {
            self.drop_place(place, log);
        }
    }

    /// Drops and logs edges at `vertex` until y is bounded there again.
    #[inline]
    pub(super) fn fit(&mut self, vertex: Vertex, light_load: u64, log: &mut Vec<Update>) {
        while self.vertices[vertex as usize].load > light_load + self.slack {
            let place = self.vertices[vertex as usize].first;
            let Kept { entry, next, .. } = self.kept[place as usize];
            self.vertices[vertex as usize].first = next[usize::from(entry.edge.v() == vertex)];
            self.drop_place(place, log);
        }
    }

    fn drop_place(&mut self, place: u32, log: &mut Vec<Update>) {
        self.work += 1;
        let entry = &mut self.kept[place as usize].entry;
        let units = std::mem::take(&mut entry.weight).units();
        if units > 0 {
            entry.edge.ends().iter().for_each(|&end| self.vertices[end as usize].load -= units);
            self.norm -= units;
            self.len -= 1;
            log.push(Update::delete(entry.edge));
        }
    }

    /// The edges of y with their weights.
    pub(super) fn entries(&self) -> impl Iterator<Item = Update> + '_ {
        self.kept.iter().map(|kept| kept.entry).filter(|entry| entry.weight != Weight::ZERO)
    }

    /// The first edge of y from the place that `pick` chooses.
    pub(super) fn pick(&self, pick: u64) -> Option<Edge> {
        if self.len == 0 {
            return None;
        }
        let (before, after) = self.kept.split_at((pick % self.kept.len() as u64) as usize);
        let mut entries = after.iter().chain(before).map(|kept| kept.entry);
        entries.find(|entry| !entry.weight.is_zero()).map(|entry| entry.edge)
    }

    /// ‖y‖, in units.
    pub(super) fn norm(&self) -> u64 {
        self.norm
    }

    /// |supp(y)|.
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn work(&self) -> u64 {
        self.work
    }
}

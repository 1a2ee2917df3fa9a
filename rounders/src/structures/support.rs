//! The fractional matching x, checked at every update.

use crate::structures::hash::KeyedHash;
use crate::structures::id_set::IdSet;
use crate::structures::index::Index;
use crate::{Config, Edge, Error, Update, Vertex, Weight};
use prefetch_index::prefetch_index;

/// How many entries of a first x are fetched together.
const BATCH: usize = 32;

/// An edge's slot in a [`Support`]. Slots are dense, and are reused after a deletion.
pub type EdgeId = u32;

/// What an accepted update did to one slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reweighted {
    /// The edge's slot. After a deletion it is free, and the next insertion may take it.
    pub id: EdgeId,
    /// The weight before; zero for an insertion.
    pub old: Weight,
}

/// A fractional matching x with its loads and norm. It refuses updates that would spoil it.
#[derive(Clone, Debug)]
pub struct Support {
    config: Config,
    index: Index,
    keyed: KeyedHash,
    slots: Vec<Update>,
    free_slots: Vec<EdgeId>,
    live: IdSet,
    loads: Vec<u64>,
    max_load: u64,
    norm: u64,
    work: u64,
}

#[inline]
fn hash(keyed: KeyedHash, edge: Edge) -> u64 {
    keyed.of(u64::from(edge.u()) << 32 | u64::from(edge.v()))
}

/// Refuses a weight below the promised x_min.
#[inline]
pub(crate) fn check_minimum(config: &Config, weight: Weight) -> Result<(), Error> {
    match config.x_min {
        Some(x_min) if !weight.is_zero() && weight < x_min => {
            Err(Error::BelowMinimum { weight: weight.to_f64(), x_min: x_min.to_f64() })
        }
        _ => Ok(()),
    }
}

/// Room for `edges` and a few more, or the first insertion would copy them all.
pub(crate) fn with_headroom(edges: usize) -> usize {
    edges + edges / 8
}

impl Support {
    /// Checks `config` and the first x. Entries of weight zero are skipped.
    pub fn new(config: &Config, x: &[Update]) -> Result<Self, Error> {
        config.check()?;
        let mut support = Self {
            config: config.clone(),
            index: Index::with_capacity(0),
            keyed: KeyedHash::default(),
            slots: Vec::new(),
            free_slots: Vec::new(),
            live: IdSet::default(),
            loads: vec![0; config.n as usize],
            max_load: Weight::UNITS_IN_ONE,
            norm: 0,
            work: 0,
        };
        support.reload(x)?;
        Ok(support)
    }

    /// As [`Support::new`], for an algorithm that needs the sides of a bipartite graph.
    pub(crate) fn bipartite(config: &Config, x: &[Update]) -> Result<Self, Error> {
        config.left.ok_or(Error::NeedsBipartite)?;
        config.check_constants()?;
        Self::new(config, x)
    }

    /// The zero vector, whose loads may go above 1.
    pub(crate) fn unbounded(config: &Config) -> Result<Self, Error> {
        Ok(Self { max_load: u64::MAX, ..Self::new(config, &[])? })
    }

    /// Replaces x, in time that does not depend on n. If `x` is refused, the vector is zero.
    pub(crate) fn reload(&mut self, x: &[Update]) -> Result<(), Error> {
        self.clear(x.len());
        x.chunks(BATCH).try_for_each(|batch| self.add(batch)).inspect_err(|_| self.clear(0))
    }

    fn add(&mut self, batch: &[Update]) -> Result<(), Error> {
        batch.iter().for_each(|entry| self.touch(entry.edge));
        batch.iter().try_for_each(|&entry| match self.set(entry)? {
            Some(change) if !change.old.is_zero() => Err(Error::RepeatedEdge { edge: entry.edge }),
            _ => Ok(()),
        })
    }

    /// Asks for what an update to `edge` will read first, so that those cache misses overlap.
    #[inline]
    fn touch(&self, edge: Edge) {
        self.index.touch(hash(self.keyed, edge));
        edge.ends().into_iter().for_each(|end| prefetch_index(&self.loads, end as usize));
    }

    fn clear(&mut self, capacity: usize) {
        self.work += self.slots.len() as u64;
        for end in self.slots.drain(..).flat_map(|slot| slot.edge.ends()) {
            self.loads[end as usize] = 0;
        }
        self.slots.reserve(with_headroom(capacity));
        self.index = Index::with_capacity(with_headroom(capacity));
        self.free_slots.clear();
        self.live.clear();
        self.norm = 0;
    }

    /// Sets one weight, or refuses and changes nothing. Deleting an absent edge gives `None`.
    #[inline]
    pub fn set(&mut self, update: Update) -> Result<Option<Reweighted>, Error> {
        let Update { edge, weight } = update;
        self.config.check_edge(edge)?;
        self.touch(edge);
        let found = self.find(edge);
        let old = found.map_or(Weight::ZERO, |id| self.slots[id as usize].weight);
        self.check_weight(update, old)?;
        self.work += 1;
        let id = match found {
            None if weight.is_zero() => return Ok(None),
            None => self.take_slot(update),
            Some(id) if weight.is_zero() => self.release_slot(id),
            Some(id) => id,
        };
        self.slots[id as usize].weight = weight;
        for end in edge.ends() {
            let load = &mut self.loads[end as usize];
            *load = *load - old.units() + weight.units();
        }
        self.norm = self.norm - old.units() + weight.units();
        Ok(Some(Reweighted { id, old }))
    }

    #[inline]
    fn check_weight(&self, Update { edge, weight }: Update, old: Weight) -> Result<(), Error> {
        check_minimum(&self.config, weight)?;
        for vertex in edge.ends() {
            let load = self.loads[vertex as usize] - old.units() + weight.units();
            if load > self.max_load {
                return Err(Error::Overloaded { vertex, load: Weight::mass(load) });
            }
        }
        Ok(())
    }

    #[inline]
    fn take_slot(&mut self, update: Update) -> EdgeId {
        let id = self.free_slots.pop().unwrap_or(self.slots.len() as EdgeId);
        match self.slots.get_mut(id as usize) {
            Some(slot) => *slot = update,
            None => self.slots.push(update),
        }
        self.live.toggle(id);
        let (slots, keyed) = (&self.slots, self.keyed);
        self.index.insert(hash(keyed, update.edge), id, |id| hash(keyed, slots[id as usize].edge));
        id
    }

    #[inline]
    fn release_slot(&mut self, id: EdgeId) -> EdgeId {
        let edge = self.slots[id as usize].edge;
        self.index.replace(hash(self.keyed, edge), id, None);
        self.live.toggle(id);
        self.free_slots.push(id);
        id
    }

    /// The slot of `edge`, if it is in the support.
    #[inline]
    pub fn find(&self, edge: Edge) -> Option<EdgeId> {
        self.index.find(hash(self.keyed, edge), |id| self.slots[id as usize].edge == edge)
    }

    /// x_e.
    #[inline]
    pub fn weight(&self, edge: Edge) -> Weight {
        self.find(edge).map_or(Weight::ZERO, |id| self.slots[id as usize].weight)
    }

    /// Every slot, by id. A free slot has weight zero.
    #[inline]
    pub fn slots(&self) -> &[Update] {
        &self.slots
    }

    /// The edges of supp(x) with their weights.
    pub fn entries(&self) -> impl Iterator<Item = Update> + '_ {
        self.slots.iter().copied().filter(|slot| !slot.weight.is_zero())
    }

    /// The slots in use.
    pub(crate) fn ids(&self) -> impl Iterator<Item = EdgeId> + '_ {
        self.live.iter()
    }

    /// Whether slot `id` is in use, and by `edge`.
    #[inline]
    pub(crate) fn holds(&self, id: EdgeId, edge: Edge) -> bool {
        self.slots.get(id as usize).is_some_and(|slot| slot.edge == edge && !slot.weight.is_zero())
    }

    /// Some edge of supp(x), in O(1) time.
    pub(crate) fn any(&self) -> Option<Edge> {
        self.ids().next().map(|id| self.slots[id as usize].edge)
    }

    /// The entries and updates accepted so far.
    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// |supp(x)|.
    #[inline]
    pub fn len(&self) -> usize {
        self.index.len()
    }

    /// Whether x is zero.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// x(v), in units.
    #[inline]
    pub fn load(&self, vertex: Vertex) -> u64 {
        self.loads[vertex as usize]
    }

    /// ‖x‖, in units.
    #[inline]
    pub fn norm(&self) -> u64 {
        self.norm
    }

    /// What x was set up with.
    #[inline]
    pub fn config(&self) -> &Config {
        &self.config
    }
}

//! The edges at one left vertex, and a walk's step along one of them.

use super::dice::Dice;
use super::hub::Hub;
use super::list::{LONGEST_LIST, List};
use crate::structures::support::with_headroom;
use crate::{Error, Vertex, Weight};

#[derive(Clone, Debug)]
enum Edges {
    List(List),
    /// It has more than half of [`LONGEST_LIST`] edges.
    Hub(Hub),
}

/// A left vertex's load and edges. The low degrees need nothing outside its two cache lines.
#[derive(Clone, Debug)]
#[repr(C, align(128))]
pub(super) struct Row {
    load: u64,
    edges: Edges,
}

impl Edges {
    /// `None` if a neighbour is repeated.
    fn new(entries: &[(Vertex, u64)]) -> Option<Self> {
        if entries.len() <= LONGEST_LIST {
            let mut list = List::new();
            for &(to, units) in entries {
                list.find(to).is_none().then(|| list.replace(to, None, Some(units)))?;
            }
            return Some(Self::List(list));
        }
        let mut hub = Hub::with_capacity(with_headroom(entries.len()));
        for &(to, units) in entries {
            hub.find(to).is_none().then(|| hub.replace(to, None, Some(units)))?;
        }
        Some(Self::Hub(hub))
    }
}

impl Row {
    /// The row of these neighbours and units. `None` if one is repeated or the load is above 1.
    pub(super) fn new(entries: &[(Vertex, u64)]) -> Option<Self> {
        let load = entries.iter().fold(0, |load, &(_, units)| units.saturating_add(load));
        if load > Weight::UNITS_IN_ONE {
            return None;
        }
        Some(Self { load, edges: Edges::new(entries)? })
    }

    /// x(u), in units.
    #[inline]
    pub(super) fn load(&self) -> u64 {
        self.load
    }

    #[inline]
    pub(super) fn degree(&self) -> usize {
        match &self.edges {
            Edges::List(list) => list.neighbours().len(),
            Edges::Hub(hub) => hub.len(),
        }
    }

    /// The first neighbour that is `wanted`, of at most `limit`. Each one read adds 1 to `work`.
    #[inline]
    pub(super) fn find_neighbour(
        &self,
        limit: usize,
        work: &mut u64,
        mut wanted: impl FnMut(Vertex) -> bool,
    ) -> Option<Vertex> {
        let mut counted = |to| {
            *work += 1;
            wanted(to)
        };
        match &self.edges {
            Edges::List(list) => {
                list.neighbours().iter().copied().take(limit).find(|&to| counted(to))
            }
            Edges::Hub(hub) => hub.urn.find(limit, counted),
        }
    }

    /// Gives the edge to `to` the weight `weight`, unless `admit` refuses. That is told the units
    /// which the edge has, `None` if it is absent, and the load which this vertex would have.
    #[inline]
    pub(super) fn set(
        &mut self,
        to: Vertex,
        weight: Weight,
        work: &mut u64,
        admit: impl FnOnce(Option<u64>, u64) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let new = (!weight.is_zero()).then_some(weight.units());
        let change_load = |old: Option<u64>| {
            let load = self.load - old.unwrap_or(0) + weight.units();
            admit(old, load).map(|()| self.load = load)
        };
        match &mut self.edges {
            Edges::List(list) => {
                let (found, old) = list.find(to).unzip();
                change_load(old)?;
                match (found, new) {
                    (None, Some(units)) if list.neighbours().len() == LONGEST_LIST => {
                        self.reshape(Some((to, units)), work);
                    }
                    _ => list.replace(to, found, new),
                }
            }
            Edges::Hub(hub) => {
                if new.is_none() {
                    hub.prepare_removal();
                }
                let (found, old) = hub.find(to).unzip();
                change_load(old)?;
                hub.replace(to, found, new);
                if hub.len() <= LONGEST_LIST / 2 {
                    self.reshape(None, work);
                }
            }
        }
        Ok(())
    }

    /// Makes a hub of a full list and one more edge, or a list of a hub that has shrunk.
    #[cold]
    fn reshape(&mut self, further: Option<(Vertex, u64)>, work: &mut u64) {
        let mut entries: Vec<_> = match &self.edges {
            Edges::List(list) => {
                list.neighbours().iter().enumerate().map(|(at, &to)| (to, list.units(at))).collect()
            }
            Edges::Hub(hub) => hub.urn.members().collect(),
        };
        entries.extend(further);
        *work += entries.len() as u64;
        self.edges = Edges::new(&entries).expect("a row repeats no neighbour");
    }

    /// Where a walk goes from here while this vertex is free: along e with probability x_e/x(u).
    #[inline]
    pub(super) fn start(&mut self, dice: &mut Dice) -> Vertex {
        self.draw(dice.below(self.load), dice)
    }

    /// Where a walk goes from here while this vertex is matched to `mate`: along e with
    /// probability x_e, and nowhere with the remaining 1 − x(u).
    #[inline]
    pub(super) fn step(&mut self, mate: Vertex, dice: &mut Dice) -> Option<Vertex> {
        if let Edges::List(list) = &self.edges
            && list.neighbours().len() == 2
        {
            return list.pass_through(mate, dice);
        }
        let point = dice.below(Weight::UNITS_IN_ONE);
        (point < self.load).then(|| self.draw(point, dice))
    }

    /// A neighbour, in proportion to x. `point` must be uniform below the load.
    #[inline]
    fn draw(&mut self, point: u64, dice: &mut Dice) -> Vertex {
        match &mut self.edges {
            Edges::List(list) => list.draw(point, dice),
            Edges::Hub(hub) => hub.urn.draw(point, dice),
        }
    }
}

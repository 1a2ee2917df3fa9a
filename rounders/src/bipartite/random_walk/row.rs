//! The edges at one left vertex, and a walk's step along one of them.

use super::dice::Dice;
use super::hub::{Hub, WORDS_IN_A_LINE};
use super::list::{LONGEST_LIST, List};
use crate::{Error, Vertex, Weight};
use prefetch_index::prefetch_index;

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
    #[inline]
    fn new(edges: &[(Vertex, u64)], load: u64) -> Self {
        if edges.len() <= LONGEST_LIST {
            Self::List(List::new(edges))
        } else {
            Self::Hub(Hub::new(edges, load))
        }
    }
}

impl Row {
    /// The row of these distinct neighbours and units. `None` if the load is above 1.
    #[inline]
    pub(super) fn new(edges: &[(Vertex, u64)]) -> Option<Self> {
        let load = edges.iter().fold(0, |load, &(_, units)| units.saturating_add(load));
        (load <= Weight::UNITS_IN_ONE).then(|| Self { load, edges: Edges::new(edges, load) })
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

    /// Asks for both cache lines, and waits for neither.
    #[inline]
    pub(super) fn prefetch(&self) {
        // The load comes first, and a prefetch may point past the end of its slice.
        for word in [0, WORDS_IN_A_LINE] {
            prefetch_index(std::slice::from_ref(&self.load), word);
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
        let read = limit.min(self.degree());
        let is_wanted = |&(to, _): &(Vertex, usize)| wanted(to);
        let found = match &self.edges {
            Edges::List(list) => list.neighbours()[..read].iter().copied().zip(1..).find(is_wanted),
            Edges::Hub(hub) => hub.neighbours().take(read).zip(1..).find(is_wanted),
        };
        *work += found.map_or(read, |(_, count)| count) as u64;
        found.map(|(to, _)| to)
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
                let (found, old) = hub.find(to).unzip();
                change_load(old)?;
                hub.replace(to, found, new);
                if hub.len() <= LONGEST_LIST / 2 {
                    self.reshape(None, work);
                } else {
                    hub.tidy(self.load, work);
                }
            }
        }
        Ok(())
    }

    /// Makes a hub of a full list and one more edge, or a list of a hub that has shrunk.
    #[cold]
    fn reshape(&mut self, further: Option<(Vertex, u64)>, work: &mut u64) {
        let mut edges = match &self.edges {
            Edges::List(list) => list.edges(),
            Edges::Hub(hub) => hub.edges(),
        };
        edges.extend(further);
        *work += edges.len() as u64;
        self.edges = Edges::new(&edges, self.load);
    }

    /// Where a walk goes from here while this vertex is free: along e with probability x_e/x(u).
    #[inline]
    pub(super) fn start(&mut self, dice: &mut Dice) -> Vertex {
        self.draw(dice.below(self.load), dice)
    }

    /// Where a walk goes from here while this vertex is matched to `mate`: along e with
    /// probability x_e, and nowhere with the remaining 1 − x(u).
    #[inline(always)]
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
    #[inline(always)]
    fn draw(&mut self, point: u64, dice: &mut Dice) -> Vertex {
        match &mut self.edges {
            Edges::List(list) => list.draw(point, dice),
            Edges::Hub(hub) => hub.draw(dice),
        }
    }
}

//! The edges at one left vertex, and the draw among them.

use super::dice::Dice;
use super::hub::Hub;
use crate::{Error, Vertex, Weight};

/// The most edges in a plain list. A hub goes back to a list at half as many.
pub(super) const LONGEST_LIST: usize = 16;

/// An edge, seen from its left end.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed(4))]
pub(super) struct Entry {
    pub(super) to: Vertex,
    pub(super) units: u64,
}

#[derive(Clone, Debug)]
enum Edges {
    /// No entry weighs more than `ceiling`.
    List {
        entries: Vec<Entry>,
        ceiling: u64,
    },
    Hub(Hub),
}

/// A left vertex's load and edges, in one cache line and what that points to.
#[derive(Clone, Debug)]
#[repr(align(64))]
pub(super) struct Row {
    load: u64,
    edges: Edges,
}

impl Edges {
    fn list(entries: Vec<Entry>) -> Self {
        Self::List { ceiling: entries.iter().map(|it| it.units).max().unwrap_or(0), entries }
    }

    /// A list or a hub, as their number demands. `None` if a neighbour is repeated.
    fn new(entries: Vec<Entry>) -> Option<Self> {
        if entries.len() <= LONGEST_LIST {
            let is_new = |at: usize| entries[..at].iter().all(|it| it.to != entries[at].to);
            return (1..entries.len()).all(is_new).then(|| Self::list(entries));
        }
        let mut hub = Hub::with_capacity(entries.len() + entries.len() / 8);
        for Entry { to, units } in entries {
            hub.find(to).is_none().then(|| hub.insert(to, units))?;
        }
        Some(Self::Hub(hub))
    }
}

impl Row {
    /// `None` if a neighbour is repeated.
    pub(super) fn new(entries: Vec<Entry>) -> Option<Self> {
        Some(Self { load: entries.iter().map(|it| it.units).sum(), edges: Edges::new(entries)? })
    }

    /// x(u), in units.
    #[inline]
    pub(super) fn load(&self) -> u64 {
        self.load
    }

    #[inline]
    pub(super) fn degree(&self) -> usize {
        match &self.edges {
            Edges::List { entries, .. } => entries.len(),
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
        let counted = |&to: &Vertex| {
            *work += 1;
            wanted(to)
        };
        match &self.edges {
            Edges::List { entries, .. } => entries.iter().map(|it| it.to).take(limit).find(counted),
            Edges::Hub(hub) => hub.urn.members().map(|(to, _)| to).take(limit).find(counted),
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
        let is_misshapen = match &mut self.edges {
            Edges::List { entries, ceiling } => {
                let found = entries.iter().position(|it| it.to == to);
                change_load(found.map(|at| entries[at].units))?;
                match (found, new) {
                    (Some(at), Some(units)) => entries[at].units = units,
                    (Some(at), None) => _ = entries.swap_remove(at),
                    (None, Some(units)) => entries.push(Entry { to, units }),
                    (None, None) => {}
                }
                *ceiling = (*ceiling).max(weight.units());
                entries.len() > LONGEST_LIST
            }
            Edges::Hub(hub) => {
                let (found, old) = hub.find(to).unzip();
                change_load(old)?;
                hub.replace(to, found, new);
                hub.len() <= LONGEST_LIST / 2
            }
        };
        if is_misshapen {
            *work += self.degree() as u64;
            self.reshape();
        }
        Ok(())
    }

    #[cold]
    fn reshape(&mut self) {
        let entries = match &mut self.edges {
            Edges::List { entries, .. } => std::mem::take(entries),
            Edges::Hub(hub) => hub.urn.members().map(|(to, units)| Entry { to, units }).collect(),
        };
        self.edges = Edges::new(entries).expect("a row repeats no neighbour");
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
        if let Edges::List { entries, .. } = &self.edges
            && let [first, second] = entries[..]
        {
            // The edge to the mate leads back here. With one other edge, skip those rounds.
            let (back, onward) = if first.to == mate { (first, second) } else { (second, first) };
            dice.work += 1;
            let rest = (Weight::UNITS_IN_ONE - back.units).max(1);
            return (dice.below(rest) < onward.units).then_some(onward.to);
        }
        let point = dice.below(Weight::UNITS_IN_ONE);
        (point < self.load).then(|| self.draw(point, dice))
    }

    /// A neighbour, in proportion to x. `point` must be uniform below the load.
    #[inline]
    fn draw(&mut self, point: u64, dice: &mut Dice) -> Vertex {
        match &mut self.edges {
            // A try that succeeds and a scan give the same distribution, so any mixture does.
            Edges::List { entries, ceiling } => {
                match dice.try_one(entries, *ceiling, |it| it.units) {
                    Some(entry) => entry.to,
                    None => scan(entries, ceiling, point, dice),
                }
            }
            Edges::Hub(hub) => hub.urn.draw(point, dice),
        }
    }
}

/// The neighbour on whose stretch of the load `point` falls. It moves halfway to the front, so
/// that heavy edges gather there.
#[inline]
fn scan(entries: &mut [Entry], ceiling: &mut u64, mut point: u64, dice: &mut Dice) -> Vertex {
    let (mut at, mut heaviest) = (0, entries[0].units);
    while point >= entries[at].units {
        point -= entries[at].units;
        at += 1;
        heaviest = heaviest.max(entries[at].units);
    }
    dice.work += at as u64 + 1;
    if at + 1 == entries.len() {
        *ceiling = heaviest;
    }
    entries.swap(at, at / 2);
    entries[at / 2].to
}

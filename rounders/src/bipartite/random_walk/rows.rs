//! The fractional matching x, laid out by left vertex and checked at every update.

use super::row::Row;
use crate::structures::support::check_minimum;
use crate::{Config, Error, Support, Update, Vertex, Weight};
use std::borrow::Cow;

/// x as a [`Row`] for each left vertex. It refuses what a [`Support`] refuses.
#[derive(Clone, Debug)]
pub(super) struct Rows {
    config: Config,
    rows: Vec<Row>,
    /// x(v) in units, for the right vertices in order.
    right_loads: Vec<u64>,
    pub(super) norm: u64,
    pub(super) edges: usize,
    pub(super) work: u64,
}

#[inline]
fn check_load(vertex: Vertex, load: u64) -> Result<(), Error> {
    if load > Weight::UNITS_IN_ONE {
        return Err(Error::Overloaded { vertex, load: Weight::mass(load) });
    }
    Ok(())
}

/// A stable counting sort, unless `x` is in order already.
fn by_left_vertex(x: &[Update], left: u32) -> Cow<'_, [Update]> {
    if x.is_sorted_by_key(|entry| entry.edge.u()) {
        return Cow::Borrowed(x);
    }
    let (mut cursors, mut start) = (vec![0_usize; left as usize], 0);
    x.iter().for_each(|entry| cursors[entry.edge.u() as usize] += 1);
    for cursor in &mut cursors {
        start += std::mem::replace(cursor, start);
    }
    let mut sorted = x.to_vec();
    for &entry in x {
        let cursor = &mut cursors[entry.edge.u() as usize];
        sorted[*cursor] = entry;
        *cursor += 1;
    }
    Cow::Owned(sorted)
}

impl Rows {
    pub(super) fn new(config: &Config, x: &[Update]) -> Result<Self, Error> {
        let left = config.left.ok_or(Error::NeedsBipartite)?;
        config.check()?;
        // Laying out meets the faults in another order, so a `Support` names the first.
        let first_fault = || Support::new(config, x).err();
        let Some(rows) = Self::lay_out(config, left, x) else {
            return Err(first_fault().expect("a Support refuses what the rows refuse"));
        };
        // A zero after a weight on the same edge is a repeat, though one before it is not.
        if rows.edges < x.len()
            && let Some(fault) = first_fault()
        {
            return Err(fault);
        }
        Ok(rows)
    }

    /// Makes each row whole, one after another. `None` if `x` is refused.
    fn lay_out(config: &Config, left: u32, x: &[Update]) -> Option<Self> {
        for &Update { edge, weight } in x {
            config.check_edge(edge).and(check_minimum(config, weight)).ok()?;
        }
        // A loop of its own, short enough for its cache misses to overlap.
        let mut right_loads = vec![0; (config.n - left) as usize];
        for &Update { edge, weight } in x {
            let load = &mut right_loads[(edge.v() - left) as usize];
            *load += weight.units();
            check_load(edge.v(), *load).ok()?;
        }
        let (sorted, mut entries) = (by_left_vertex(x, left), Vec::new());
        let (mut rows, mut rest) = (Vec::with_capacity(left as usize), &sorted[..]);
        let (mut norm, mut edges) = (0, 0);
        for vertex in 0..left {
            let own;
            (own, rest) = rest.split_at(rest.iter().take_while(|it| it.edge.u() == vertex).count());
            let positives = own.iter().filter(|entry| !entry.weight.is_zero());
            entries.clear();
            entries.extend(positives.map(|entry| (entry.edge.v(), entry.weight.units())));
            let row = Row::new(&entries)?;
            (norm, edges) = (norm + row.load(), edges + entries.len());
            rows.push(row);
        }
        let work = 3 * edges as u64;
        Some(Self { config: config.clone(), rows, right_loads, norm, edges, work })
    }

    /// Sets one weight, or refuses and changes nothing.
    #[inline]
    pub(super) fn set(&mut self, Update { edge, weight }: Update) -> Result<(), Error> {
        self.config.check_edge(edge)?;
        check_minimum(&self.config, weight)?;
        let right_load = &mut self.right_loads[edge.v() as usize - self.rows.len()];
        self.rows[edge.u() as usize].set(edge.v(), weight, &mut self.work, |old, left_load| {
            let with_change = |sum: u64| sum - old.unwrap_or(0) + weight.units();
            check_load(edge.u(), left_load)?;
            check_load(edge.v(), with_change(*right_load))?;
            (*right_load, self.norm) = (with_change(*right_load), with_change(self.norm));
            self.edges = self.edges + usize::from(!weight.is_zero()) - usize::from(old.is_some());
            Ok(())
        })?;
        self.work += 1;
        Ok(())
    }

    #[inline]
    pub(super) fn row(&self, left: Vertex) -> &Row {
        &self.rows[left as usize]
    }

    #[inline]
    pub(super) fn row_mut(&mut self, left: Vertex) -> &mut Row {
        &mut self.rows[left as usize]
    }
}

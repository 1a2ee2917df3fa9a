//! The fractional matching x, laid out by left vertex and checked at every update.

use super::row::Row;
use crate::structures::support::check_minimum;
use crate::{Config, Error, Support, Update, Vertex, Weight};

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

    /// Sorts the edges by left vertex, and then makes each row whole. `None` if `x` is refused.
    fn lay_out(config: &Config, left: u32, x: &[Update]) -> Option<Self> {
        let mut cursors = vec![0_usize; left as usize];
        let mut right_loads = vec![0; (config.n - left) as usize];
        for &Update { edge, weight } in x {
            config.check_edge(edge).and(check_minimum(config, weight)).ok()?;
            cursors[edge.u() as usize] += usize::from(!weight.is_zero());
            let load = &mut right_loads[(edge.v() - left) as usize];
            *load += weight.units();
            check_load(edge.v(), *load).ok()?;
        }
        let mut edges = 0;
        for cursor in &mut cursors {
            edges += std::mem::replace(cursor, edges);
        }
        // Each cursor runs from the start of its vertex's stretch to the end.
        let mut sorted = vec![(0, 0); edges];
        for Update { edge, weight } in x.iter().filter(|entry| !entry.weight.is_zero()) {
            let cursor = &mut cursors[edge.u() as usize];
            sorted[*cursor] = (edge.v(), weight.units());
            *cursor += 1;
        }
        let (mut rows, mut norm, mut start) = (Vec::with_capacity(cursors.len()), 0, 0);
        for end in cursors {
            let row = Row::new(&sorted[std::mem::replace(&mut start, end)..end])?;
            norm += row.load();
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

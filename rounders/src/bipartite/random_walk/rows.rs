//! The fractional matching x, laid out by left vertex and checked at every update.

use super::row::Row;
use crate::structures::support::check_minimum;
use crate::{Config, Error, Support, Update, Vertex, Weight};
use prefetch_index::prefetch_index;

/// How many entries of a first x are fetched together.
const BATCH: usize = 256;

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

/// Visits the entries of `x` in batches, in the order of their left vertices. The counting sort
/// moves only their positions, since a copy of `x` would take more memory than the rows do.
fn by_left_vertex(
    x: &[Update],
    left: u32,
    mut visit: impl FnMut(&[Update]) -> Option<()>,
) -> Option<()> {
    if x.is_sorted_by_key(|entry| entry.edge.u()) {
        return x.chunks(BATCH).try_for_each(visit);
    }
    let (mut cursors, mut start) = (vec![0_u32; left as usize], 0);
    x.iter().for_each(|entry| cursors[entry.edge.u() as usize] += 1);
    for cursor in &mut cursors {
        start += std::mem::replace(cursor, start);
    }
    let mut order = vec![0_u32; x.len()];
    for (position, entry) in (0..).zip(x) {
        let cursor = &mut cursors[entry.edge.u() as usize];
        order[*cursor as usize] = position;
        *cursor += 1;
    }
    let mut batch = Vec::with_capacity(BATCH);
    order.chunks(BATCH).try_for_each(|positions| {
        batch.clear();
        batch.extend(positions.iter().map(|&position| x[position as usize]));
        visit(&batch)
    })
}

impl Rows {
    pub(super) fn new(config: &Config, x: &[Update]) -> Result<Self, Error> {
        let left = config.left.ok_or(Error::NeedsBipartite)?;
        config.check()?;
        // Laying out meets the faults in another order, so a `Support` names the first.
        Self::lay_out(config, left, x).ok_or_else(|| {
            Support::new(config, x).expect_err("a Support refuses what the rows refuse")
        })
    }

    /// Makes each row whole, one after another. `None` if `x` is refused.
    fn lay_out(config: &Config, left: u32, x: &[Update]) -> Option<Self> {
        for &Update { edge, weight } in x {
            config.check_edge(edge).and(check_minimum(config, weight)).ok()?;
        }
        // Each right vertex's load, and the last left vertex that was seen to have an edge to it.
        let mut right = vec![(0_u64, Vertex::MAX); (config.n - left) as usize];
        let (mut rows, mut own) = (Vec::with_capacity(left as usize), Vec::new());
        let mut close_rows = |end: Vertex, own: &mut Vec<_>| {
            while rows.len() < end as usize {
                rows.push(Row::new(own)?);
                own.clear();
            }
            Some(())
        };
        by_left_vertex(x, left, |batch| {
            batch.iter().for_each(|entry| prefetch_index(&right, (entry.edge.v() - left) as usize));
            batch.iter().try_for_each(|&Update { edge, weight }| {
                close_rows(edge.u(), &mut own)?;
                let (load, seen) = &mut right[(edge.v() - left) as usize];
                // After a weight, even a zero on the same edge is a repeat.
                (*seen != edge.u()).then_some(())?;
                if !weight.is_zero() {
                    (*load, *seen) = (*load + weight.units(), edge.u());
                    own.push((edge.v(), weight.units()));
                }
                check_load(edge.v(), *load).ok()
            })
        })?;
        close_rows(left, &mut own)?;
        let right_loads = right.iter().map(|&(load, _)| load).collect();
        let (norm, edges) = (rows.iter().map(Row::load).sum(), rows.iter().map(Row::degree).sum());
        let work = 3 * edges as u64;
        Some(Self { config: config.clone(), rows, right_loads, norm, edges, work })
    }

    /// Sets one weight, or refuses and changes nothing.
    #[inline]
    pub(super) fn set(&mut self, Update { edge, weight }: Update) -> Result<(), Error> {
        self.config.check_edge(edge)?;
        check_minimum(&self.config, weight)?;
        self.row(edge.u()).prefetch();
        let right = edge.v() as usize - self.rows.len();
        prefetch_index(&self.right_loads, right);
        let right_load = &mut self.right_loads[right];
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

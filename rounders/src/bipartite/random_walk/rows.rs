//! The fractional matching x, laid out by left vertex and checked at every update.

use super::row::{Entry, Row};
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
fn check_minimum(config: &Config, weight: Weight) -> Result<(), Error> {
    match config.x_min {
        Some(x_min) if !weight.is_zero() && weight < x_min => {
            Err(Error::BelowMinimum { weight: weight.to_f64(), x_min: x_min.to_f64() })
        }
        _ => Ok(()),
    }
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
        let mut zeros = x.iter().filter(|entry| entry.weight.is_zero()).peekable();
        if zeros.peek().is_some()
            && let Some(fault) = first_fault()
        {
            return Err(fault);
        }
        Ok(rows)
    }

    /// Fills each row in one allocation of the right size. `None` if `x` is to be refused.
    fn lay_out(config: &Config, left: u32, x: &[Update]) -> Option<Self> {
        let mut degrees = vec![0_usize; left as usize];
        let mut right_loads = vec![0; (config.n - left) as usize];
        for &Update { edge, weight } in x {
            config.check_edge(edge).and(check_minimum(config, weight)).ok()?;
            degrees[edge.u() as usize] += 1;
            let load = &mut right_loads[(edge.v() - left) as usize];
            *load += weight.units();
            check_load(edge.v(), *load).ok()?;
        }
        let room = |degree: usize| Vec::with_capacity(degree + degree.div_ceil(8));
        let mut lists: Vec<Vec<Entry>> = degrees.into_iter().map(room).collect();
        let mut edges = 0;
        for Update { edge, weight } in x.iter().filter(|entry| !entry.weight.is_zero()) {
            lists[edge.u() as usize].push(Entry { to: edge.v(), units: weight.units() });
            edges += 1;
        }
        let (mut rows, mut norm) = (Vec::with_capacity(lists.len()), 0);
        for list in lists {
            let row = Row::new(list).filter(|row| row.load() <= Weight::UNITS_IN_ONE)?;
            norm += row.load();
            rows.push(row);
        }
        Some(Self {
            config: config.clone(),
            rows,
            right_loads,
            norm,
            edges,
            work: 3 * edges as u64,
        })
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

//! One description of paths, thick paths, blocks and their mixtures.
//!
//! A *component* is a row of layers of vertices, on the left and the right side in turn. A *link*
//! holds the edges between two neighbouring layers, all of one weight.
//!
//! ```text
//!   layer   0      1      2      3      4      5
//!           o──────o──────o──────o──────o──────o
//!                     ╳      ╳      ╳
//!           o──────o──────o──────o──────o──────o
//!   link      end    odd    even   odd    end
//! ```

use super::shuffle::shuffle;
use crate::model::Plan;
use rand::seq::index;
use rand_pcg::Pcg64Mcg;
use rounders::registry::Power;
use rounders::{Edge, Update, Weight};
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    /// The edges at each vertex of the wider layer: at most the width of the other.
    pub degree: u32,
    pub weight: Weight,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Component {
    /// ℓ, the odd number of links.
    pub length: u32,
    /// The width of the layers on the left, and of those on the right.
    pub widths: [u32; 2],
    /// The first and the last link.
    pub ends: Link,
    /// The links between them: those at even places, and those at odd ones.
    pub inner: [Link; 2],
}

impl Component {
    /// The complete bipartite graph on `widths`.
    pub(crate) fn block(widths: [u32; 2], weight: Weight) -> Self {
        let link = Link { degree: widths[0].min(widths[1]), weight };
        Self { length: 1, widths, ends: link, inner: [link; 2] }
    }

    /// The same with left and right exchanged.
    pub(crate) fn mirrored(self) -> Self {
        Self { widths: [self.widths[1], self.widths[0]], ..self }
    }

    fn sides(&self) -> [u64; 2] {
        self.widths.map(|width| u64::from(width) * u64::from(self.length.div_ceil(2)))
    }

    pub(crate) fn vertices(&self) -> u64 {
        self.sides().iter().sum()
    }

    /// Each kind of link, and how many there are of it.
    fn links(&self) -> impl Iterator<Item = (Link, u32)> {
        let pairs = self.length / 2;
        let counts = [self.length.min(2), pairs.saturating_sub(1), pairs];
        [self.ends, self.inner[0], self.inner[1]].into_iter().zip(counts).filter(|link| link.1 > 0)
    }

    fn edges_of(&self, link: Link) -> u64 {
        u64::from(self.widths[0].max(self.widths[1])) * u64::from(link.degree)
    }

    fn edges(&self) -> u64 {
        self.links().map(|(link, count)| self.edges_of(link) * u64::from(count)).sum()
    }

    /// The edges that a flip deletes or restores.
    pub(crate) fn end_edges(&self) -> u64 {
        self.edges_of(self.ends) * u64::from(self.length.min(2))
    }

    /// Appends the edges, link by link, with the first vertex of each side at `first`.
    fn draw(&self, first: [u32; 2], rng: &mut Pcg64Mcg, x: &mut Vec<Update>) {
        let [left, right] = self.widths;
        let narrow = left.min(right);
        for at in 0..self.length {
            let is_end = at == 0 || at == self.length - 1;
            let Link { degree, weight } =
                if is_end { self.ends } else { self.inner[at as usize % 2] };
            let (u, v) = (first[0] + at.div_ceil(2) * left, first[1] + at / 2 * right);
            let mut join = |i: u32, j: u32| x.push(Update::new(Edge::new(u + i, v + j), weight));
            if degree == narrow {
                (0..left).for_each(|i| (0..right).for_each(|j| join(i, j)));
                continue;
            }
            // Random shifts of a cyclic order keep the degrees even and repeat no edge.
            for shift in index::sample(rng, narrow as usize, degree as usize) {
                for wide in 0..left.max(right) {
                    let other = (wide + shift as u32) % narrow;
                    if left >= right { join(wide, other) } else { join(other, wide) }
                }
            }
        }
    }
}

/// `count` components, which take their shapes from `shapes` in turn.
#[derive(Clone, Debug)]
pub(crate) struct Mix {
    pub shapes: Vec<Component>,
    pub count: u32,
}

impl Mix {
    pub(crate) const NONE: Self = Self { shapes: Vec::new(), count: 0 };

    /// Equally many of each shape, as many as `vertices` hold.
    pub(crate) fn filling(vertices: u32, shapes: Vec<Component>) -> Self {
        let rounds = u64::from(vertices) / shapes.iter().map(Component::vertices).sum::<u64>();
        Self { count: rounds as u32 * shapes.len() as u32, shapes }
    }

    fn components(&self) -> impl Iterator<Item = &Component> {
        self.shapes.iter().cycle().take(self.count as usize)
    }

    pub(crate) fn total(&self, size: impl Fn(&Component) -> u64) -> u64 {
        let copies =
            |index: usize| (self.count as usize).saturating_sub(index).div_ceil(self.shapes.len());
        self.shapes
            .iter()
            .enumerate()
            .map(|(index, shape)| size(shape) * copies(index) as u64)
            .sum()
    }
}

/// The components that an adversary plays on, and others that only lie in the way.
#[derive(Clone, Debug)]
pub(crate) struct Layered {
    pub n: u32,
    pub x_min: Weight,
    pub main: Mix,
    pub ballast: Mix,
}

/// The edges of a [`Layered`].
pub(crate) struct Drawn {
    /// Component by component, the ballast last.
    pub x: Vec<Update>,
    /// Each main component, with its place in `x`.
    pub main: Vec<(Component, Range<usize>)>,
}

impl Drawn {
    pub(crate) fn ballast(&self) -> &[Update] {
        &self.x[self.main.last().map_or(0, |(_, place)| place.end)..]
    }

    pub(crate) fn shuffled(&self, rng: &mut Pcg64Mcg) -> Vec<Update> {
        let mut x = self.x.clone();
        shuffle(&mut x, rng);
        x
    }
}

impl Layered {
    fn total(&self, size: fn(&Component) -> u64) -> u64 {
        self.main.total(size) + self.ballast.total(size)
    }

    fn left(&self) -> u32 {
        self.total(|component| component.sides()[0]) as u32
    }

    fn shapes(&self) -> impl Iterator<Item = &Component> {
        self.main.shapes.iter().chain(&self.ballast.shapes)
    }

    pub(crate) fn weights(&self) -> impl Iterator<Item = Weight> {
        self.shapes().flat_map(Component::links).map(|(link, _)| link.weight)
    }

    /// ‖x‖ with every edge present.
    pub(crate) fn norm(&self) -> f64 {
        Weight::mass(self.total(|component| {
            let units = |(link, count): (Link, u32)| {
                component.edges_of(link) * u64::from(count) * link.weight.units()
            };
            component.links().map(units).sum()
        }))
    }

    /// The plan of an endless workload on it.
    pub(crate) fn plan(&self, power: Power) -> Plan {
        let degree = |shape: &Component| {
            let [narrow, wide] =
                [u32::min, u32::max].map(|pick| pick(shape.widths[0], shape.widths[1]));
            let [end, even, odd] =
                [shape.ends, shape.inner[0], shape.inner[1]].map(|link| link.degree);
            let at_wide = match shape.length {
                1 => end,
                3 => odd + end,
                _ => odd + end.max(even),
            };
            (u64::from(at_wide) * u64::from(wide)).div_ceil(u64::from(narrow)) as f64
        };
        let count = f64::from(self.main.count);
        let length = self.main.total(|component| component.length.into()) as f64 / count;
        let mut facts =
            if length > 1.0 { vec![("path_length", length), ("paths", count)] } else { Vec::new() };
        facts.push(("degree", self.shapes().map(degree).fold(0.0, f64::max)));
        Plan {
            left: Some(self.left()),
            weights: self.weights().max().map(|heaviest| [self.x_min, heaviest]),
            facts,
            ..Plan::new(self.n, self.total(Component::edges), power)
        }
    }

    pub(crate) fn draw(&self, rng: &mut Pcg64Mcg) -> Drawn {
        let mut x = Vec::with_capacity(self.total(Component::edges) as usize);
        let (mut main, mut first) = (Vec::new(), [0, self.left()]);
        for &component in self.main.components().chain(self.ballast.components()) {
            let start = x.len();
            component.draw(first, rng, &mut x);
            first = [0, 1].map(|side| first[side] + component.sides()[side] as u32);
            if main.len() < self.main.count as usize {
                main.push((component, start..x.len()));
            }
        }
        Drawn { x, main }
    }
}

//! Families of graphs.

use super::shuffle::shuffle;
use crate::model::{OptionSpec, Plan, Refusal, Request, Takes};
use rand::seq::index;
use rand_pcg::Pcg64Mcg;
use rounders::registry::Power;
use rounders::{Edge, Update};

pub(crate) const FAMILY: OptionSpec = OptionSpec {
    name: "family",
    takes: Takes::Word(&[
        "random_bipartite",
        "random_general",
        "odd_cycles",
        "cliques",
        "complete_bipartite",
        "triangular",
        "core_with_pendants",
    ]),
    summary: "the graph to start from",
};

pub(crate) const DEGREE: OptionSpec = OptionSpec {
    name: "degree",
    takes: Takes::Number,
    summary: "the mean degree of a random graph (8)",
};

pub(crate) const BLOCK: OptionSpec = OptionSpec {
    name: "block",
    takes: Takes::Number,
    summary: "the vertices in each odd cycle or clique (9)",
};

/// Edges are numbered in 31 bits.
const MAX_EDGES: u64 = 1 << 31;

#[derive(Clone, Copy, Debug)]
enum Shape {
    RandomBipartite,
    RandomGeneral,
    /// A chain of blocks, each joined to the next by one edge. A block is a ring in which each
    /// vertex is joined to the next `reach`: 1 makes a cycle, and half the block a clique.
    Rings {
        block: u32,
        reach: u32,
    },
    CompleteBipartite,
    /// Left vertex i is joined to the right vertices from i on, so one matching is perfect.
    Triangular,
    /// A complete bipartite core with a pendant edge at each vertex. A perfect matching has only
    /// pendant edges, and a maximal one may have none.
    CoreWithPendants,
}

/// A graph whose size is settled and whose edges are not yet drawn.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Family {
    n: u32,
    edges: u64,
    shape: Shape,
}

/// The number of edges of a random graph that has `pairs` to choose from.
fn random_size(request: &Request, pairs: u64) -> Result<u64, Refusal> {
    let size = |degree: f64| (degree * f64::from(request.n) / 2.0).round() as u64;
    let Some(degree) = request.number(DEGREE.name) else {
        return Ok(size(8.0).min(pairs));
    };
    if !(1..=pairs).contains(&size(degree)) {
        let reason = format!("n = {} cannot have mean degree {degree}", request.n);
        return Err(Refusal::new(DEGREE.name, reason));
    }
    Ok(size(degree))
}

fn rings(request: &Request, cliques: bool) -> Result<(Shape, u64), Refusal> {
    let block = request.number(BLOCK.name).unwrap_or(9.0);
    if block < 3.0 || block % 2.0 != 1.0 || block > request.n.into() {
        let reason = format!("block is {block}, but must be odd and from 3 to n = {}", request.n);
        return Err(Refusal::new(BLOCK.name, reason));
    }
    let block = block as u32;
    let reach = if cliques { block / 2 } else { 1 };
    let edges = u64::from(request.n / block) * (u64::from(block) * u64::from(reach) + 1) - 1;
    Ok((Shape::Rings { block, reach }, edges))
}

impl Family {
    /// The graph that the request's `family` option names.
    pub(crate) fn of(request: &Request) -> Result<Self, Refusal> {
        let (n, name) = (u64::from(request.n), request.word(FAMILY.name));
        let (side, core) = (n / 2, n / 4);
        let (shape, edges) = match name.unwrap_or_default() {
            "random_general" => {
                (Shape::RandomGeneral, random_size(request, n * n.saturating_sub(1) / 2)?)
            }
            "odd_cycles" => rings(request, false)?,
            "cliques" => rings(request, true)?,
            "complete_bipartite" => (Shape::CompleteBipartite, side * side),
            "triangular" => (Shape::Triangular, side * (side + 1) / 2),
            "core_with_pendants" => (Shape::CoreWithPendants, core * (core + 2)),
            _ => (Shape::RandomBipartite, random_size(request, side * side)?),
        };
        let unused = match shape {
            Shape::RandomBipartite | Shape::RandomGeneral => &[BLOCK.name][..],
            Shape::Rings { .. } => &[DEGREE.name],
            _ => &[BLOCK.name, DEGREE.name],
        };
        if let Some(option) = unused.iter().find(|option| request.number(option).is_some()) {
            return Err(Refusal::new(option, format!("this family of graphs has no {option}")));
        }
        if !(1..MAX_EDGES).contains(&edges) {
            let reason = format!("n = {n} gives {edges} edges; a graph needs from 1 to 2^31");
            return Err(Refusal::new("n", reason));
        }
        Ok(Self { n: request.n, edges, shape })
    }

    /// Whether moving edges to other ends leaves it a graph of the same family.
    pub(crate) fn is_random(self) -> bool {
        matches!(self.shape, Shape::RandomBipartite | Shape::RandomGeneral)
    }

    /// The plan of an endless workload on this graph.
    pub(crate) fn plan(self, power: Power) -> Plan {
        let general = matches!(self.shape, Shape::RandomGeneral | Shape::Rings { .. });
        plan(self.n, (!general).then_some(self.n / 2), self.edges, power)
    }

    /// Draws the edges, in random order.
    pub(crate) fn draw(self, rng: &mut Pcg64Mcg) -> Vec<Update> {
        let (n, side, core) = (self.n, self.n / 2, self.n / 4);
        let across = |(u, v): (u32, u32)| Edge::new(u, side + v);
        let square = |size: u32| (0..size).flat_map(move |u| (0..size).map(move |v| (u, v)));
        let mut sample = |pairs: usize, width: u32| {
            let chosen = index::sample(rng, pairs, self.edges as usize).into_iter();
            chosen.map(move |i| ((i % width as usize) as u32, (i / width as usize) as u32))
        };
        let mut edges: Vec<Edge> = match self.shape {
            Shape::RandomBipartite => sample((side as usize).pow(2), side).map(across).collect(),
            Shape::RandomGeneral => sample(n as usize * (n as usize - 1) / 2, n)
                .map(|(u, gap)| Edge::new(u, (u + 1 + gap) % n))
                .collect(),
            Shape::Rings { block, reach } => {
                let ring = |u: u32| {
                    (1..=reach).map(move |gap| Edge::new(u, u - u % block + (u + gap) % block))
                };
                let links = (1..n / block).map(|i| Edge::new(i * block - 1, i * block));
                (0..n / block * block).flat_map(ring).chain(links).collect()
            }
            Shape::CompleteBipartite => square(side).map(across).collect(),
            Shape::Triangular => square(side).filter(|(u, v)| u <= v).map(across).collect(),
            Shape::CoreWithPendants => {
                let pendants = (0..core).flat_map(|i| [(i, core + i), (core + i, i)]);
                square(core).chain(pendants).map(across).collect()
            }
        };
        shuffle(&mut edges, rng);
        edges.into_iter().map(Update::insert).collect()
    }
}

/// The plan of an endless workload on a graph of this size.
pub(crate) fn plan(n: u32, left: Option<u32>, edges: u64, power: Power) -> Plan {
    let facts = vec![("degree", 2.0 * edges as f64 / f64::from(n))];
    Plan { left, facts, ..Plan::new(n, edges, power) }
}

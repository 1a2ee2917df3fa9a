//! Static splits of a uniform fractional matching (Definition 4.4).

use crate::{Config, DegreeSplit, Edge, Error, Weight};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A partition of a uniform fractional matching's edges into pieces, each of which is a
/// coarsening of the whole once its edges get the piece [`weight`](Self::weight).
///
/// Edges of weight λ are split k ways, where k is the least power of two with kλ ≥ δ. Empty
/// pieces are left out, and cost nothing.
///
/// ```
/// use rounders::coarsening::Split;
/// use rounders::{Config, Edge, Weight};
///
/// // K₄,₄ at weight 1/4 falls into four perfect matchings.
/// let edges: Vec<Edge> = (0..16).map(|i| Edge::new(i / 4, 4 + i % 4)).collect();
/// let config = Config::bipartite(8, 4, 0.1);
/// let split = Split::euler(&config, &edges, Weight::new(0.25)?, Weight::ONE)?;
/// assert_eq!(split.pieces().map(<[Edge]>::len).collect::<Vec<_>>(), [4; 4]);
/// # Ok::<(), rounders::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Split {
    edges: Vec<Edge>,
    pieces: Vec<Range<usize>>,
    weight: Weight,
    work: u64,
}

impl Split {
    /// The deterministic (4δ, δ)-split of Lemma 4.6: log k rounds of degree-split, in
    /// O(n + |edges|·log k) time.
    pub fn euler(
        config: &Config,
        edges: &[Edge],
        lambda: Weight,
        delta: Weight,
    ) -> Result<Self, Error> {
        Self::new(config, edges, lambda, delta, None)
    }

    /// The random split of Lemma 4.8: each edge rolls a k-sided die, in O(|edges|) time. With high
    /// probability it is an (ε, δ)-split for δ = ε⁴/(24 log² n).
    pub fn random(
        config: &Config,
        edges: &[Edge],
        lambda: Weight,
        delta: Weight,
    ) -> Result<Self, Error> {
        Self::new(config, edges, lambda, delta, Some(config.seed))
    }

    fn new(
        config: &Config,
        edges: &[Edge],
        lambda: Weight,
        delta: Weight,
        seed: Option<u64>,
    ) -> Result<Self, Error> {
        config.check()?;
        edges.iter().try_for_each(|&edge| config.check_edge(edge))?;
        let mut splitter = Splitter::new(config, seed);
        let mut rest = splitter.split(edges.to_vec(), lambda.units().max(1), delta.units());
        let mut pieces = Vec::new();
        while rest.current(&mut splitter).is_some() {
            pieces.extend(rest.parts.pop().map(|part| part.range));
        }
        Ok(Self { edges: rest.edges, pieces, weight: rest.weight, work: splitter.work() })
    }

    /// The pieces.
    pub fn pieces(&self) -> impl Iterator<Item = &[Edge]> {
        self.pieces.iter().map(|range| &self.edges[range.clone()])
    }

    /// kλ, which lies in [δ, 2δ) unless λ is above δ.
    pub fn weight(&self) -> Weight {
        self.weight
    }

    /// The edge records that were touched.
    pub fn work(&self) -> u64 {
        self.work
    }
}

/// A non-empty run of edges that is still to be halved `halvings` times.
#[derive(Clone, Debug)]
struct Part {
    range: Range<usize>,
    halvings: u32,
}

/// The pieces of a split that have not been given up. The deterministic split's halvings wait
/// until a piece needs them, so its first piece costs only O(|edges|).
#[derive(Clone, Debug, Default)]
pub(super) struct Pieces {
    edges: Vec<Edge>,
    /// The current piece is in the last part.
    parts: Vec<Part>,
    weight: Weight,
}

impl Pieces {
    pub(super) fn weight(&self) -> Weight {
        self.weight
    }

    pub(super) fn current(&mut self, splitter: &mut Splitter) -> Option<&[Edge]> {
        loop {
            let Part { range, halvings } = self.parts.last()?.clone();
            let (Splitter::Euler { halver, scratch }, 1.., 2..) =
                (&mut *splitter, halvings, range.len())
            else {
                return Some(&self.edges[range]);
            };
            let middle = range.start + halve(halver, &mut self.edges[range.clone()], scratch);
            self.parts.pop();
            let halves = [middle..range.end, range.start..middle];
            self.parts.extend(halves.map(|range| Part { range, halvings: halvings - 1 }));
        }
    }

    /// Gives up the piece that [`Self::current`] gave last.
    pub(super) fn advance(&mut self) {
        self.parts.pop();
    }
}

/// Moves the first half of a degree-split to the front, and gives its size.
fn halve(halver: &mut DegreeSplit, edges: &mut [Edge], scratch: &mut Vec<Edge>) -> usize {
    scratch.clear();
    scratch.extend_from_slice(edges);
    let middle = edges.len().div_ceil(2);
    let mut ends = [edges.len(), middle];
    halver.for_each(
        scratch,
        |&edge| edge,
        |index, first| {
            let end = &mut ends[usize::from(first)];
            *end -= 1;
            edges[*end] = scratch[index];
        },
    );
    middle
}

/// Either static split, with its scratch space.
#[derive(Debug)]
pub(super) enum Splitter {
    Euler { halver: Box<DegreeSplit>, scratch: Vec<Edge> },
    Random { rng: Pcg64Mcg, work: u64 },
}

impl Splitter {
    /// With a `seed` the splits are random.
    pub(super) fn new(config: &Config, seed: Option<u64>) -> Self {
        match seed {
            Some(seed) => Self::Random { rng: Pcg64Mcg::seed_from_u64(seed), work: 0 },
            None => Self::Euler {
                halver: Box::new(DegreeSplit::for_graph(config)),
                scratch: Vec::new(),
            },
        }
    }

    /// Splits edges of `lambda` units each into pieces of at least `delta` units an edge.
    pub(super) fn split(&mut self, edges: Vec<Edge>, lambda: u64, delta: u64) -> Pieces {
        let ways = delta.div_ceil(lambda).next_power_of_two();
        let weight = Weight::from_units(lambda * ways);
        let (edges, mut parts) = match self {
            Self::Euler { .. } => {
                let whole = Part { range: 0..edges.len(), halvings: ways.ilog2() };
                (edges, vec![whole])
            }
            Self::Random { rng, work } => {
                *work += 2 * edges.len() as u64;
                deal(&edges, ways, rng)
            }
        };
        parts.retain(|part| !part.range.is_empty());
        Pieces { edges, parts, weight }
    }

    pub(super) fn work(&self) -> u64 {
        match self {
            Self::Euler { halver, .. } => halver.work(),
            Self::Random { work, .. } => *work,
        }
    }
}

/// Rolls a die with `sides` sides for each edge, and sorts the edges by their rolls.
fn deal(edges: &[Edge], sides: u64, rng: &mut Pcg64Mcg) -> (Vec<Edge>, Vec<Part>) {
    // With more sides than edges, only the sides that come up get a number.
    let sparse = sides > edges.len() as u64;
    let mut numbers = FxHashMap::default();
    let mut sizes = vec![0; edges.len().min(sides as usize)];
    let mut roll = |_| {
        let (side, unused) = (rng.random_range(0..sides), numbers.len() as u32);
        let number = if sparse { *numbers.entry(side).or_insert(unused) } else { side as u32 };
        sizes[number as usize] += 1;
        number
    };
    let rolls: Vec<u32> = edges.iter().map(&mut roll).collect();
    let starts = sizes.iter().scan(0, |end, size| Some(std::mem::replace(end, *end + size)));
    let mut parts: Vec<Part> = starts.map(|at| Part { range: at..at, halvings: 0 }).collect();
    let mut sorted = edges.to_vec();
    for (&edge, roll) in edges.iter().zip(rolls) {
        let range = &mut parts[roll as usize].range;
        sorted[range.end] = edge;
        range.end += 1;
    }
    (sorted, parts)
}

//! The level-based fractional matching.

use super::buckets::Buckets;
use super::ladder::{Ladder, Level};
use super::{FractionalMatching, Step};
use crate::structures::graph::{Graph, is_insertion};
use crate::{Config, Counter, Edge, EdgeId, Error, Update, Vertex, Weight};

/// How many edges [`FractionalMatching::heaviest`] compares.
const INSPECTED: usize = 256;

/// A fully dynamic fractional matching in any graph with ‖x‖ ≥ (1 − ε)μ/2, after Bhattacharya,
/// Henzinger and Italiano.
///
/// Each vertex has a level ℓ(v), and x_uv = (1 + ε/4)^−max(ℓ(u), ℓ(v)). A vertex rises while its
/// load is above 1, and sinks towards level 0 while it is below 1 − ε. So the vertices of load at
/// least 1 − ε are a vertex cover, and x is an (ε, δ)-almost-maximal fractional matching
/// (Definition 6.1) for every δ. From an empty graph an update changes O(ε⁻² log n) weights,
/// amortized. The O(ε⁻²) of Bhattacharya and Kulkarni is proved for a variant, not for this code.
///
/// ```
/// use rounders::fractional::{FractionalMatching, Levels};
/// use rounders::{Config, Edge, Update, Weight};
///
/// // 0 ─ 1 ─ 2
/// let mut x = Levels::new(&Config::general(3, 0.1), &[Update::insert(Edge::new(0, 1))])?;
/// x.update(Update::insert(Edge::new(1, 2)))?;
/// assert!((0.9..=1.0).contains(&Weight::mass(x.load(1))));
/// # Ok::<(), rounders::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Levels {
    config: Config,
    ladder: Ladder,
    edges: Buckets,
    levels: Vec<Level>,
    loads: Vec<u64>,
    norm: u64,
    /// Vertices whose load may be out of range.
    unsettled: Vec<Vertex>,
    moving: Vec<EdgeId>,
    /// The edges that this update has reweighted, each with its weight before.
    touched: Vec<(EdgeId, u64)>,
    is_touched: Vec<bool>,
    changes: Vec<Update>,
    weight_changes: u64,
    work: u64,
}

impl Levels {
    /// Starts from `graph`, in near-linear time.
    pub fn new(config: &Config, graph: &[Update]) -> Result<Self, Error> {
        let first = Graph::new(config, graph)?;
        let ladder = Ladder::new(config)?;
        let (levels, work) = ladder.first_levels(&first);
        drop(first);
        let mut x = Self {
            config: config.clone(),
            ladder,
            edges: Buckets::new(config.n, graph.len()),
            levels,
            loads: vec![0; config.n as usize],
            norm: 0,
            unsettled: Vec::new(),
            moving: Vec::new(),
            touched: Vec::new(),
            is_touched: Vec::new(),
            changes: Vec::new(),
            weight_changes: 0,
            work,
        };
        for entry in graph.iter().filter(|entry| !entry.weight.is_zero()) {
            x.file(entry.edge);
        }
        Ok(x)
    }

    /// x(v), in units.
    #[inline]
    pub fn load(&self, vertex: Vertex) -> u64 {
        self.loads[vertex as usize]
    }

    /// x_e. It is zero only if `edge` is not in the graph.
    pub fn weight(&self, edge: Edge) -> Weight {
        let entry = self.edges.find(edge).and_then(|id| self.entry(id));
        entry.map_or(Weight::ZERO, |entry| entry.weight)
    }

    /// The largest weight at `vertex`.
    #[inline]
    pub fn heaviest_at(&self, vertex: Vertex) -> Weight {
        let lowest = self.edges.at(vertex).next();
        Weight::from_units(lowest.map_or(0, |bucket| self.ladder.weight(bucket.level)))
    }

    /// The neighbours of `vertex` in the graph, those across heavier edges first.
    pub fn neighbours(&self, vertex: Vertex) -> impl Iterator<Item = Vertex> + '_ {
        let ids = self.edges.at(vertex).flat_map(|bucket| self.edges.members(bucket));
        ids.map(move |id| self.edges.edge(id).other(vertex))
    }

    /// The number of edges in the graph.
    pub fn len(&self) -> usize {
        self.edges.len()
    }

    /// Whether the graph has no edge.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    fn entry(&self, id: EdgeId) -> Option<Update> {
        let (edge, level) = self.edges.get(id)?;
        Some(Update::new(edge, Weight::from_units(self.ladder.weight(level))))
    }

    #[inline]
    fn level_of(&self, edge: Edge) -> Level {
        self.levels[edge.u() as usize].max(self.levels[edge.v() as usize])
    }

    fn file(&mut self, edge: Edge) -> Option<EdgeId> {
        let level = self.level_of(edge);
        let id = self.edges.insert(edge, level)?;
        self.is_touched.resize(self.edges.id_limit(), false);
        self.shift_loads(edge, 0, self.ladder.weight(level));
        Some(id)
    }

    #[inline]
    fn shift_loads(&mut self, edge: Edge, old: u64, new: u64) {
        for end in edge.ends() {
            self.loads[end as usize] = self.loads[end as usize] - old + new;
        }
        self.norm = self.norm - old + new;
        self.work += 3;
    }

    #[inline]
    fn touch(&mut self, id: EdgeId, old: u64) {
        if !std::mem::replace(&mut self.is_touched[id as usize], true) {
            self.touched.push((id, old));
        }
    }

    fn settle(&mut self) {
        while let Some(vertex) = self.unsettled.pop() {
            if self.load(vertex) > Weight::UNITS_IN_ONE {
                self.rise(vertex);
            } else if self.load(vertex) < self.ladder.tight && self.levels[vertex as usize] > 0 {
                self.sink(vertex);
            }
        }
    }

    /// Takes all the steps up that `vertex` needs at once, so that each edge is refiled once.
    fn rise(&mut self, vertex: Vertex) {
        let (mut rest, mut target) = (self.load(vertex), Level::MAX);
        for bucket in self.edges.at(vertex) {
            if target <= bucket.level {
                break;
            }
            rest -= u64::from(bucket.len) * self.ladder.weight(bucket.level);
            self.moving.extend(self.edges.members(bucket));
            target = self.ladder.lowest_feasible(self.moving.len() as u64, rest);
        }
        self.move_to(vertex, target);
    }

    /// Sinks until the load reaches 1 − ε. An edge follows only down to its other end's level.
    fn sink(&mut self, vertex: Vertex) {
        let level = self.levels[vertex as usize];
        if let Some(own) = self.edges.at(vertex).next().filter(|bucket| bucket.level == level) {
            self.moving.extend(self.edges.members(own));
        }
        let floor_of = |&id: &EdgeId| self.levels[self.edges.edge(id).other(vertex) as usize];
        let mut following = self.moving.len() as u64;
        let mut rest = self.load(vertex) - following * self.ladder.weight(level);
        let mut target = self.ladder.highest_reaching(self.ladder.tight, following, rest);
        // Each round leaves behind the edges that cannot follow so far, and the target falls.
        let mut behind_above = Level::MAX;
        loop {
            let stuck = |floor: &Level| (target + 1..=behind_above).contains(floor);
            for floor in self.moving.iter().map(floor_of).filter(stuck) {
                following -= 1;
                rest += self.ladder.weight(floor);
            }
            self.work += self.moving.len() as u64;
            behind_above = target;
            target = target.min(self.ladder.highest_reaching(self.ladder.tight, following, rest));
            if target == behind_above {
                return self.move_to(vertex, target);
            }
        }
    }

    /// Puts `vertex` on `level`, and reweights the edges in `moving` accordingly.
    fn move_to(&mut self, vertex: Vertex, level: Level) {
        self.levels[vertex as usize] = level;
        self.work += 1;
        while let Some(id) = self.moving.pop() {
            let (edge, old_level) = self.edges.get(id).expect("a bucket holds live edges");
            let new_level = self.level_of(edge);
            if new_level != old_level {
                let old = self.ladder.weight(old_level);
                self.edges.refile(id, new_level);
                self.shift_loads(edge, old, self.ladder.weight(new_level));
                self.touch(id, old);
                self.unsettled.push(edge.other(vertex));
            }
        }
    }

    fn publish(&mut self) {
        for wanted in [std::cmp::Ordering::Less, std::cmp::Ordering::Greater] {
            for &(id, old) in &self.touched {
                let entry = self.entry(id).filter(|new| new.weight.units().cmp(&old) == wanted);
                self.changes.extend(entry);
            }
        }
        self.work += self.touched.len() as u64;
        self.weight_changes += self.changes.len() as u64;
        for (id, _) in self.touched.drain(..) {
            self.is_touched[id as usize] = false;
        }
    }
}

impl FractionalMatching for Levels {
    fn update(&mut self, update: Update) -> Result<Step, Error> {
        let inserting = is_insertion(&self.config, update)?;
        self.changes.clear();
        if inserting {
            if let Some(id) = self.file(update.edge) {
                self.touch(id, 0);
            }
        } else if let Some(level) = self.edges.remove(update.edge) {
            self.shift_loads(update.edge, self.ladder.weight(level), 0);
            self.changes.push(update);
        }
        self.unsettled.extend(update.edge.ends());
        self.settle();
        self.publish();
        Ok(Step::Adjusted)
    }

    fn changes(&self) -> &[Update] {
        &self.changes
    }

    fn entries(&self) -> Vec<Update> {
        (0..self.edges.id_limit() as EdgeId).filter_map(|id| self.entry(id)).collect()
    }

    fn norm(&self) -> u64 {
        self.norm
    }

    fn x_min(&self) -> Weight {
        Weight::from_units(self.ladder.weight(self.ladder.top()))
    }

    fn work(&self) -> u64 {
        self.work
    }

    /// The heaviest in a run of edges that starts at `pick`. Keeping all edges in order of
    /// weight would slow every update for the adversary's sake.
    fn heaviest(&self, pick: u64) -> Option<Edge> {
        let limit = self.edges.id_limit() as u64;
        let start = pick.checked_rem(limit)?;
        let run = (start..limit).chain(0..start).take(INSPECTED);
        let lowest = run.filter_map(|id| self.edges.get(id as EdgeId)).min_by_key(|entry| entry.1);
        lowest.map(|(edge, _)| edge)
    }

    fn counters(&self) -> Vec<Counter> {
        vec![Counter::Total("weight_changes", self.weight_changes)]
    }
}

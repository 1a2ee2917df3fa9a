//! The sparsifier of Bhattacharya and Kiss (2021).

use super::sparsified::Sparsifier;
use crate::structures::weight_classes::{WeightClasses, entry_for};
use crate::{Config, DegreeSplit, Edge, EdgeId, Support, Update, Vertex, Weight};

/// Layer j of a weight class, in which an edge stands for 2ʲ of the class.
#[derive(Debug, Default)]
struct Layer {
    /// F_j as it was built. Its first `peeled` edges are in H, and half of the rest is F_{j+1}.
    edges: Vec<EdgeId>,
    peeled: usize,
    deleted: usize,
}

#[derive(Debug, Default)]
struct Layers {
    layers: Vec<Layer>,
    /// The insertions since the class was built, which H ignores.
    inserted: usize,
}

/// The layers that hold the edge in a slot: the first `depth` of the class `least`.
#[derive(Clone, Copy, Debug, Default)]
struct Placement {
    least: u64,
    depth: usize,
}

/// Thins each weight class deterministically, layer by layer. The edges at vertices of degree at
/// most d go into H, degree-split halves the others, and the last layer goes into H whole. So H
/// has low arboricity, and each layer moves a load by a factor of at most 1 ± 1/d.
///
/// A class is rebuilt from the first layer that has lost too many edges, when H is next read.
#[derive(Debug)]
pub(crate) struct DegreeSparsifier {
    classes: WeightClasses<Layers>,
    placements: Vec<Placement>,
    builder: Builder,
    epsilon: f64,
    log_n: f64,
    /// The edges of the classes that were rebuilt whole since `builds` last rose.
    rebuilt: usize,
    builds: u64,
}

#[derive(Debug)]
struct Builder {
    splitter: DegreeSplit,
    /// For each vertex, its degree and the start of its run in `incident`. Zero between uses.
    degrees: Vec<u32>,
    starts: Vec<u32>,
    incident: Vec<u32>,
    work: u64,
}

impl Builder {
    /// Lists each vertex's edges in a run of `incident`, and gives each vertex with its degree.
    fn index(&mut self, edges: &[Edge]) -> Vec<(Vertex, u32)> {
        let mut vertices = Vec::new();
        for end in edges.iter().flat_map(|edge| edge.ends()) {
            vertices.extend((self.degrees[end as usize] == 0).then_some((end, 0)));
            self.degrees[end as usize] += 1;
        }
        let mut filled = 0;
        for (vertex, degree) in &mut vertices {
            *degree = self.degrees[*vertex as usize];
            filled += *degree;
            self.starts[*vertex as usize] = filled;
        }
        self.incident.resize(2 * edges.len(), 0);
        for (index, edge) in (0..).zip(edges) {
            for end in edge.ends() {
                self.starts[end as usize] -= 1;
                self.incident[self.starts[end as usize] as usize] = index;
            }
        }
        vertices
    }

    /// Which edges go, if those at a vertex of degree at most `d` go while there is one.
    fn peel(&mut self, edges: &[Edge], d: u64) -> Vec<bool> {
        let vertices = self.index(edges);
        let mut peeled = vec![false; edges.len()];
        let low = vertices.iter().filter(|&&(_, degree)| u64::from(degree) <= d);
        let mut low: Vec<Vertex> = low.map(|&(vertex, _)| vertex).collect();
        while let Some(vertex) = low.pop() {
            let mut run = self.incident[self.starts[vertex as usize] as usize..].iter();
            while self.degrees[vertex as usize] > 0
                && let Some(&index) = run.next()
            {
                if !std::mem::replace(&mut peeled[index as usize], true) {
                    let other = edges[index as usize].other(vertex);
                    self.degrees[vertex as usize] -= 1;
                    self.degrees[other as usize] -= 1;
                    low.extend((u64::from(self.degrees[other as usize]) == d).then_some(other));
                    self.work += 1;
                }
            }
        }
        vertices.iter().for_each(|&(vertex, _)| self.degrees[vertex as usize] = 0);
        self.work += 2 * edges.len() as u64;
        peeled
    }

    /// The layer that holds `ids`, and the edges of the next.
    fn layer(&mut self, x: &Support, ids: &[EdgeId], d: u64) -> (Layer, Vec<EdgeId>) {
        let edge_of = |&id: &EdgeId| x.slots()[id as usize].edge;
        let goes = self.peel(&ids.iter().map(edge_of).collect::<Vec<_>>(), d);
        let those = |wanted: bool| ids.iter().zip(&goes).filter(move |(_, goes)| **goes == wanted);
        let mut edges: Vec<EdgeId> = those(true).map(|(&id, _)| id).collect();
        let peeled = edges.len();
        edges.extend(those(false).map(|(&id, _)| id));
        let (rest, mut half) = (&edges[peeled..], Vec::new());
        self.splitter.for_each(rest, edge_of, |at, first| half.extend(first.then_some(rest[at])));
        (Layer { edges, peeled, deleted: 0 }, half)
    }
}

impl DegreeSparsifier {
    /// Builds a class's layers again from layer `from`.
    fn rebuild(&mut self, x: &Support, place: usize, from: usize, d: u64) {
        let class = &mut self.classes.classes[place];
        let (least, Layers { layers, inserted }) = (class.least, &mut class.state);
        let mut ids = if from == 0 { class.members.clone() } else { layers[from].edges.clone() };
        self.builder.work += ids.len() as u64;
        ids.retain(|&id| from == 0 || self.placements[id as usize].holds(least, from));
        if from == 0 {
            *inserted = 0;
            self.rebuilt += ids.len();
        }
        layers.truncate(from);
        // A d that has been raised also raises the degree of the last layer.
        let last_weight = (self.epsilon / 2.0).min(self.log_n / d as f64);
        while !ids.is_empty() {
            let placement = Placement { least, depth: layers.len() + 1 };
            ids.iter().for_each(|&id| *entry_for(&mut self.placements, id) = placement);
            if Weight::mass(least << layers.len()) >= last_weight {
                return layers.push(Layer { peeled: ids.len(), edges: ids, deleted: 0 });
            }
            let (layer, half) = self.builder.layer(x, &ids, d);
            layers.push(layer);
            ids = half;
        }
    }

    fn first_stale_layer(&self, Layers { layers, inserted }: &Layers) -> Option<usize> {
        let built = layers.first().map_or(0, |layer| layer.edges.len());
        if *inserted as f64 > self.epsilon / 4.0 * built as f64 || built == 0 {
            return Some(0);
        }
        let share = self.epsilon / self.log_n;
        layers.iter().position(|layer| layer.deleted as f64 > share * layer.edges.len() as f64)
    }
}

impl Placement {
    fn holds(self, least: u64, layer: usize) -> bool {
        self.least == least && self.depth > layer
    }
}

impl Sparsifier for DegreeSparsifier {
    fn default_degree(config: &Config) -> f64 {
        libm::log2(f64::from(config.n)) / config.epsilon
    }

    fn new(config: &Config) -> Self {
        let n = config.n as usize;
        Self {
            classes: WeightClasses::new(config.n, config.epsilon / 4.0),
            placements: Vec::new(),
            builder: Builder {
                splitter: DegreeSplit::for_graph(config),
                degrees: vec![0; n],
                starts: vec![0; n],
                incident: Vec::new(),
                work: 0,
            },
            epsilon: config.epsilon,
            log_n: libm::log2(f64::from(config.n.max(2))),
            rebuilt: 0,
            builds: 0,
        }
    }

    fn insert(&mut self, id: EdgeId, entry: Update) {
        if let Some(class) = self.classes.insert(id, entry.weight.units()) {
            class.state.inserted += 1;
            self.builder.work += 1;
        }
    }

    fn remove(&mut self, id: EdgeId, entry: Update) {
        let depth = std::mem::take(entry_for(&mut self.placements, id)).depth;
        if let Some(class) = self.classes.remove(id, entry.weight.units()) {
            class.state.layers.iter_mut().take(depth).for_each(|layer| layer.deleted += 1);
            self.builder.work += 1 + depth as u64;
        }
    }

    fn read(&mut self, x: &Support, d: u64, subgraph: &mut Vec<Edge>) {
        for place in 0..self.classes.classes.len() {
            if let Some(from) = self.first_stale_layer(&self.classes.classes[place].state) {
                self.rebuild(x, place, from, d);
            }
            let class = &self.classes.classes[place];
            for (j, Layer { edges, peeled, .. }) in class.state.layers.iter().enumerate() {
                let live = |&&id: &&EdgeId| self.placements[id as usize].holds(class.least, j);
                let ids = edges[..*peeled].iter().filter(live);
                subgraph.extend(ids.map(|&id| x.slots()[id as usize].edge));
                self.builder.work += 1 + *peeled as u64;
            }
        }
        if self.rebuilt >= x.len() {
            (self.rebuilt, self.builds) = (0, self.builds + 1);
        }
    }

    fn discard(&mut self) {
        self.classes.classes.iter_mut().for_each(|class| class.state.layers.clear());
    }

    fn builds(&self) -> Option<u64> {
        Some(self.builds)
    }

    fn work(&self) -> u64 {
        self.builder.work + self.builder.splitter.work()
    }
}

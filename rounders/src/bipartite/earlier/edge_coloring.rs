//! The sparsifier of Wajc (2020).

use super::sparsified::Sparsifier;
use crate::structures::weight_classes::{Positions, WeightClasses, entry_for};
use crate::{Config, Edge, EdgeId, Support, Update, Vertex, Weight};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rustc_hash::{FxHashMap, FxHashSet};

/// A proper edge colouring of one weight class. Only colours in use take space.
#[derive(Debug, Default)]
struct Coloring {
    /// Each colour in use, with its edges.
    colors: Vec<(u64, Vec<EdgeId>)>,
    places: FxHashMap<u64, usize>,
    taken: FxHashSet<(Vertex, u64)>,
}

/// The palette of a class whose weights are at least `least`: three times its largest degree, so
/// that a random colour is free at both ends of an edge one time in three.
fn palette(least: u64) -> u64 {
    3 * Weight::UNITS_IN_ONE.div_ceil(least)
}

/// Keeps each weight class edge-coloured. H is the edges of 3d colours a class, drawn afresh at
/// every reading, so it has O(d‖x‖) edges in expectation and an adversary cannot aim at it.
#[derive(Debug)]
pub(crate) struct EdgeColoring {
    classes: WeightClasses<Coloring>,
    color_of: Vec<u64>,
    positions: Positions,
    rng: Pcg64Mcg,
    work: u64,
}

impl Sparsifier for EdgeColoring {
    fn default_degree(&Config { epsilon, .. }: &Config) -> f64 {
        4.0 * libm::log(2.0 / epsilon) / (epsilon * epsilon)
    }

    fn new(config: &Config) -> Self {
        Self {
            classes: WeightClasses::new(config.n, config.epsilon / 4.0),
            color_of: Vec::new(),
            positions: Positions::default(),
            rng: Pcg64Mcg::seed_from_u64(config.seed),
            work: 0,
        }
    }

    fn insert(&mut self, id: EdgeId, Update { edge, weight }: Update) {
        let Some(class) = self.classes.insert(id, weight.units()) else { return };
        let Coloring { colors, places, taken } = &mut class.state;
        let color = loop {
            self.work += 1;
            let color = self.rng.random_range(0..palette(class.least));
            if edge.ends().iter().all(|&end| !taken.contains(&(end, color))) {
                break color;
            }
        };
        taken.extend(edge.ends().map(|end| (end, color)));
        let place = *places.entry(color).or_insert_with(|| {
            colors.push((color, Vec::new()));
            colors.len() - 1
        });
        self.positions.push(&mut colors[place].1, id);
        *entry_for(&mut self.color_of, id) = color;
    }

    fn remove(&mut self, id: EdgeId, Update { edge, weight }: Update) {
        let Some(class) = self.classes.remove(id, weight.units()) else { return };
        let Coloring { colors, places, taken } = &mut class.state;
        let color = self.color_of[id as usize];
        for end in edge.ends() {
            taken.remove(&(end, color));
        }
        let place = places[&color];
        self.positions.remove(&mut colors[place].1, id);
        if colors[place].1.is_empty() {
            places.remove(&color);
            colors.swap_remove(place);
            places.extend(colors.get(place).map(|&(moved, _)| (moved, place)));
        }
        self.work += 1;
    }

    fn read(&mut self, x: &Support, d: u64, subgraph: &mut Vec<Edge>) {
        for class in &self.classes.classes {
            let (colors, palette) = (&class.state.colors, palette(class.least));
            let mut take = |place: usize| {
                let ids = colors.get(place).into_iter().flat_map(|(_, ids)| ids);
                subgraph.extend(ids.map(|&id| x.slots()[id as usize].edge));
            };
            // The colours in use count as the palette's first. Either way draws without
            // replacement, and the cheaper is taken.
            let mut draws = palette.min(3 * d);
            self.work += draws.min(colors.len() as u64);
            if draws < colors.len() as u64 {
                rand::seq::index::sample(&mut self.rng, palette as usize, draws as usize)
                    .into_iter()
                    .for_each(take);
                continue;
            }
            for place in 0..colors.len() {
                if self.rng.random_range(place as u64..palette) < place as u64 + draws {
                    draws -= 1;
                    take(place);
                }
            }
        }
    }

    fn work(&self) -> u64 {
        self.work
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::fixtures::{complete, ids_and_entries};

    #[test]
    fn the_coloring_stays_proper_and_each_edge_is_drawn_with_probability_d_times_its_weight() {
        let (config, x) = complete(32, 0.5);
        let x = Support::new(&config, &x).unwrap();
        let mut coloring = EdgeColoring::new(&config);
        ids_and_entries(&x).for_each(|(id, entry)| coloring.insert(id, entry));
        for (id, entry) in ids_and_entries(&x).step_by(3) {
            coloring.remove(id, entry);
            coloring.insert(id, entry);
        }
        for (_, ids) in &coloring.classes.classes[0].state.colors {
            let ends = ids.iter().flat_map(|&id| x.slots()[id as usize].edge.ends());
            assert_eq!(ends.collect::<FxHashSet<_>>().len(), 2 * ids.len());
        }
        for (d, share) in [(8, 0.25), (32, 1.0)] {
            let mut drawn = Vec::new();
            (0..200).for_each(|_| coloring.read(&x, d, &mut drawn));
            assert!((drawn.len() as f64 / (200 * x.len()) as f64 - share).abs() < 0.01);
        }
    }
}

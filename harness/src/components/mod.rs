//! Static pieces of the algorithms, measured alone under the adversary `static`.

mod component;
mod rounding;
mod sampling;
mod splits;

use component::Component;

pub(crate) const ALL: &[Component] = &[
    rounding::DEGREE_SPLIT,
    rounding::STATIC_ROUNDING,
    splits::EULER,
    splits::RANDOM,
    sampling::SET,
    sampling::SAMPLE,
    sampling::COARSENER,
];

#[cfg(test)]
mod tests {
    use super::*;
    use rounders::{Config, Edge, Update, Weight};

    fn complete(side: u32) -> (Config, Vec<Update>) {
        let weight = Weight::new(1.0 / f64::from(side)).unwrap();
        let x = (0..side * side).map(|i| Update::new(Edge::new(i / side, side + i % side), weight));
        (Config::bipartite(2 * side, side, 0.5), x.collect())
    }

    #[test]
    fn every_component_passes_its_own_check_and_repeats_its_work() {
        let (config, x) = complete(70);
        for component in ALL {
            let [first, second] = [(); 2].map(|()| (component.measure)(&config, &x).unwrap());
            assert!(first.operations > 0 && first.work >= first.operations, "{}", component.name);
            assert_eq!((first.work, first.counters), (second.work, second.counters));
        }
    }

    #[test]
    fn unequal_weights_and_bad_constants_are_named() {
        let (config, mut x) = complete(4);
        for component in ALL {
            for (name, _) in component.constants {
                let config = config.clone().with_constant(name, -1.0);
                assert!((component.measure)(&config, &x).err().unwrap().contains(name));
            }
        }
        x[0].weight = Weight::new(0.1).unwrap();
        assert!((splits::EULER.measure)(&config, &x).err().unwrap().contains("equal weights"));
    }
}

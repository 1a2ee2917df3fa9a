//! Bad input gets its own error and changes nothing, for every bipartite rounder.

use crate::registry::{self, Algorithm};
use crate::testing::churn::{Churn, PALETTES};
use crate::testing::fixtures::entry;
use crate::testing::refereed::bipartite_rounders;
use crate::{Config, Edge, Error, Hybrid, MAX_VERTICES, Update, Weight};

/// Updates that are refused while vertices 0 and 6 are joined by a whole edge.
fn bad_updates() -> [(Update, Error); 8] {
    [
        (entry(1, 12, 0.5), Error::VertexOutOfRange { vertex: 12, n: 12 }),
        (entry(1, u32::MAX, 0.0), Error::VertexOutOfRange { vertex: u32::MAX, n: 12 }),
        (entry(3, 3, 0.5), Error::SelfLoop { vertex: 3 }),
        (entry(1, 2, 0.5), Error::InsideOneSide { edge: Edge::new(1, 2) }),
        (entry(7, 8, 0.0), Error::InsideOneSide { edge: Edge::new(7, 8) }),
        (entry(5, 11, 0.125), Error::BelowMinimum { weight: 0.125, x_min: 0.25 }),
        (entry(0, 11, 0.25), Error::Overloaded { vertex: 0, load: 1.25 }),
        (entry(5, 6, 0.5), Error::Overloaded { vertex: 6, load: 1.5 }),
    ]
}

/// A twin that never sees the bad updates must go on to do exactly the same.
#[test]
fn a_refused_update_changes_nothing() {
    for algorithm in bipartite_rounders() {
        let mut churn = Churn::new(Config::bipartite(12, 6, 0.25), PALETTES[0], 0, 0);
        let x = [churn.set(Edge::new(0, 6), Weight::ONE)];
        let [mut rounder, mut twin] =
            [(); 2].map(|()| (algorithm.init)(&churn.config, &x).unwrap());
        for step in 0..100 {
            for (update, error) in bad_updates() {
                assert_eq!(rounder.update(update), Err(error), "{}", algorithm.name);
            }
            assert_eq!(rounder.matching().changes(), twin.matching().changes());
            assert!(rounder.matching().edges().eq(twin.matching().edges()));
            assert_eq!((rounder.work(), rounder.counters()), (twin.work(), twin.counters()));
            let edge = Edge::new(1 + step % 4, 7 + step / 3 % 4);
            let update = churn.set(edge, Weight::new(f64::from(step % 5) / 4.0).unwrap());
            rounder.update(update).unwrap();
            twin.update(update).unwrap();
        }
    }
}

#[test]
fn a_bad_init_is_refused() {
    let good = Config::bipartite(12, 6, 0.25).with_x_min(Weight::new(0.25).unwrap());
    let whole = entry(0, 6, 1.0);
    let n = MAX_VERTICES + 1;
    for algorithm in bipartite_rounders() {
        let refusal = |config: &Config, x: &[Update]| (algorithm.init)(config, x).err();
        for (update, error) in bad_updates() {
            assert_eq!(refusal(&good, &[whole, update]), Some(error), "{}", algorithm.name);
        }
        assert_eq!(refusal(&good, &[whole, whole]), Some(Error::RepeatedEdge { edge: whole.edge }));
        for (config, error) in [
            (Config::general(4, 0.1), Error::NeedsBipartite),
            (Config::bipartite(4, 5, 0.1), Error::LeftSideTooLarge { left: 5, n: 4 }),
            (Config::bipartite(n, 2, 0.1), Error::TooManyVertices { n }),
            (Config::bipartite(4, 2, 0.0), Error::EpsilonOutOfRange { epsilon: 0.0 }),
            (Config::bipartite(4, 2, 1.0), Error::EpsilonOutOfRange { epsilon: 1.0 }),
        ] {
            assert_eq!(refusal(&config, &[]), Some(error), "{}", algorithm.name);
        }
    }
}

#[test]
fn every_algorithm_takes_its_own_constants_and_no_others() {
    let config = Config::bipartite(4, 2, 0.25);
    for Algorithm { name, init, constants, .. } in registry::all() {
        for (constant, _) in constants {
            let value = if constant == "fractional_epsilon" { 0.125 } else { 1.0 };
            let refusal = init(&config.clone().with_constant(constant, value), &[]).err();
            assert_eq!(refusal, None, "{name}");
        }
        let refusal = init(&config.clone().with_constant("detla", 0.5), &[]).err();
        assert!(matches!(refusal, Some(Error::UnknownConstant { .. })), "{name}");
    }
    let refusal = Hybrid::new(&config.with_constant("credt", 0.5), &[]).unwrap_err();
    assert_eq!(refusal.to_string(), "this algorithm has no constant `credt`; it has credit");
}

#[test]
fn an_entered_rounder_may_hand_its_own_constants_to_a_built_in_one() {
    let mine = Algorithm::rounder("mine", "", Hybrid::new).with_constants(&[("depth", "")]);
    assert!((mine.init)(&Config::bipartite(4, 2, 0.25).with_constant("depth", 3.0), &[]).is_ok());
}

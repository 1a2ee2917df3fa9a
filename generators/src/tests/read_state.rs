//! Every rounder under each target of `read_state`, on inputs dense enough to be coarsened.

use crate::{Request, Setting, registry};
use rounders::registry::{Algorithm, Power, Problem};
use rounders::{Config, Support, Weight, net_changes};
use std::cell::Cell;

const TARGETS: [&str; 3] = ["piece_in_use", "deepest_level", "next_sample"];

/// Plays 600 updates, and says whether the adversary ever deleted an edge that the state showed.
fn is_attacked(algorithm: &Algorithm, instance: &'static str, target: &'static str) -> bool {
    let request = Request::new(160, 0.5, 1)
        .with_x_min(1.0 / 72.0)
        .with("instance", Setting::Word(instance))
        .with("target", Setting::Word(target));
    let generator = registry::find("read_state").unwrap();
    let plan = (generator.plan)(&request).unwrap();
    let mut workload = (generator.build)(&request).unwrap();
    let mut config = Config::general(plan.n, request.epsilon);
    config.left = plan.left;
    let mut rounder = (algorithm.init)(&config, &workload.initial).unwrap();
    let mut x = Support::new(&config, &workload.initial).unwrap();
    let (shown, mut attacked) = (Cell::new(None), false);
    for _ in 0..600 {
        let changes = net_changes(rounder.matching().changes());
        let view = |part, pick| rounder.inspect(part, pick).inspect(|&edge| shown.set(Some(edge)));
        let update = workload.adversary.next(&changes, &view).unwrap();
        attacked |= shown.take() == Some(update.edge);
        x.set(update).unwrap();
        rounder.update(update).unwrap();
        let (name, matching) = (&algorithm.name, rounder.matching());
        assert!(matching.edges().all(|edge| x.find(edge).is_some()), "{name} under {target}");
        let large = matching.len() as f64 >= (1.0 - request.epsilon) * Weight::mass(x.norm());
        assert!(large || algorithm.withstands == Power::Oblivious, "{name} under {target}");
    }
    attacked
}

#[test]
fn every_rounder_meets_each_target_and_shows_the_parts_that_it_has() {
    for algorithm in rounders::registry::all().iter().filter(|it| it.problem.is_rounding()) {
        let instance = match algorithm.problem {
            Problem::RestrictedRounding => "general_regular",
            _ => "regular",
        };
        let attacked = TARGETS.map(|target| is_attacked(algorithm, instance, target));
        let parts = match algorithm.name.trim_start_matches("restricted+") {
            "hierarchical" | "lazy" => [false, true, false],
            "euler_split" | "random_split" => [true, true, false],
            "set_sampler" => [true; 3],
            "independent_sampling" | "edge_coloring" | "degree_sparsifier" => [true, false, false],
            _ => continue,
        };
        assert_eq!(attacked, parts, "{}", algorithm.name);
    }
}

//! The adversaries that flip the ends of paths (Fact 2.3), and differ in their paths.

use crate::inputs::layered::Layered;
use crate::inputs::shapes::{self, PathLength, WIDTH};
use crate::model::{Adversary, Generator, OptionSpec, Refusal, Request, Takes, Workload};
use crate::strategies::flip::{self, Flip};
use crate::strategies::lure::Lure;

pub(crate) const PATH_FLIP: Generator = Generator {
    name: "path_flip",
    summary: "output-adaptive: flips the ends of perfectly matched paths (Fact 2.3)",
    options: &[LENGTH],
    plan: |request| Ok(flip::plan(&plain(request)?)),
    build: |request| Ok(flips(&plain(request)?, request)),
};

pub(crate) const THICK_PATH_FLIP: Generator = Generator {
    name: "thick_path_flip",
    summary: "output-adaptive: flips a path of wide layers, whose inner edges carry x_min",
    options: &[WIDTH],
    plan: |request| Ok(flip::plan(&shapes::thick_path(request)?)),
    build: |request| Ok(flips(&shapes::thick_path(request)?, request)),
};

pub(crate) const MIXED_PATH_FLIP: Generator = Generator {
    name: "mixed_path_flip",
    summary: "output-adaptive: flips paths of every odd length below 1/ε",
    options: &[],
    plan: |request| Ok(flip::plan(&shapes::mixed_paths(request)?)),
    build: |request| Ok(flips(&shapes::mixed_paths(request)?, request)),
};

pub(crate) const PATH_FLIP_BALLAST: Generator = Generator {
    name: "path_flip_ballast",
    summary: "output-adaptive: path flips beside dense blocks in which every search fails",
    options: &[],
    plan: |request| Ok(flip::plan(&shapes::paths_with_ballast(request)?)),
    build: |request| Ok(flips(&shapes::paths_with_ballast(request)?, request)),
};

pub(crate) const DRAIN_CREDIT: Generator = Generator {
    name: "drain_credit",
    summary: "output-adaptive: path flips, and updates that lure searches into the ballast",
    build: |request| Ok(lures(&shapes::paths_with_ballast(request)?, request)),
    ..PATH_FLIP_BALLAST
};

const LENGTH: OptionSpec = OptionSpec {
    name: "length",
    takes: Takes::Word(&["corrected", "paper"]),
    summary: "under 1/ε edges, which forces changes, or the text's 4/ε + 2 vertices",
};

fn plain(request: &Request) -> Result<Layered, Refusal> {
    let as_printed = request.word(LENGTH.name) == Some("paper");
    shapes::paths(request, if as_printed { PathLength::Paper } else { PathLength::Corrected })
}

pub(super) fn flips(input: &Layered, request: &Request) -> Workload {
    let mut rng = request.rng();
    let drawn = input.draw(&mut rng);
    let initial = drawn.shuffled(&mut rng);
    Workload::new(initial, Adversary::OutputAdaptive(Box::new(Flip::new(&drawn, rng))))
}

pub(super) fn lures(input: &Layered, request: &Request) -> Workload {
    let mut rng = request.rng();
    let drawn = input.draw(&mut rng);
    let initial = drawn.shuffled(&mut rng);
    let first_left = drawn.ballast().first().map_or(u32::MAX, |entry| entry.edge.u());
    let ballast = initial.iter().copied().filter(|entry| entry.edge.u() >= first_left);
    let lure = Lure::new(Flip::new(&drawn, rng), ballast, request.rng());
    Workload::new(initial, Adversary::OutputAdaptive(Box::new(lure)))
}

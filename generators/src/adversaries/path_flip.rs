//! The adversary of Fact 2.3, which forces Ω(1/ε) changes an update.
//!
//! A *flip* deletes, or inserts again, the first and last edge of a path. The perfect matchings
//! before and after share no edge. An algorithm may leave about half the paths one edge short, so
//! the adversary flips only paths that are perfectly matched. With p paths of ℓ edges, T flips
//! then force at least (T − p)·ℓ changes.

use crate::inputs::{PathLength, Paths};
use crate::model::{
    Adversary, Generator, OptionSpec, OutputAdaptive, Plan, Refusal, Request, Takes, Workload,
};
use crate::strategies::sampled_set::SampledSet;
use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use rounders::registry::Power;
use rounders::{Change, Edge, Update, Weight};

pub(crate) const PATH_FLIP: Generator = Generator {
    name: "path_flip",
    summary: "output-adaptive: flips the ends of perfectly matched paths (Fact 2.3)",
    options: &[LENGTH],
    plan: |request| plain(request).map(plan),
    build: |request| Ok(build(plain(request)?, request)),
};

pub(crate) const PATH_FLIP_BALLAST: Generator = Generator {
    name: "path_flip_ballast",
    summary: "output-adaptive: path flips beside dense blocks in which every search fails",
    options: &[],
    plan: |request| Paths::with_ballast(request).map(plan),
    build: |request| Ok(build(Paths::with_ballast(request)?, request)),
};

const LENGTH: OptionSpec = OptionSpec {
    name: "length",
    takes: Takes::Word(&["corrected", "paper"]),
    summary: "under 1/ε edges, which forces changes, or the text's 4/ε + 2 vertices",
};

/// Ten flips a path, so that at most a tenth of them can go unanswered.
const UPDATES_PER_PATH: u64 = 20;

fn plain(request: &Request) -> Result<Paths, Refusal> {
    let as_printed = request.word(LENGTH.name) == Some("paper");
    Paths::plain(request, if as_printed { PathLength::Paper } else { PathLength::Corrected })
}

fn plan(paths: Paths) -> Plan {
    let least_updates = UPDATES_PER_PATH * u64::from(paths.count);
    Plan { least_updates, ..paths.instance().plan(Power::OutputAdaptive) }
}

fn build(paths: Paths, request: &Request) -> Workload {
    let mut rng = request.rng();
    let initial = paths.instance().draw(&mut rng);
    let states = paths
        .walks()
        .map(|walk| PathState { ends: [walk[0], walk[walk.len() - 1]], long: true, matched: 0 })
        .collect();
    let flip = PathFlip { paths, states, perfect: SampledSet::default(), half_flipped: None, rng };
    Workload::new(initial, Adversary::OutputAdaptive(Box::new(flip)))
}

struct PathState {
    ends: [Edge; 2],
    /// Whether the end edges are present.
    long: bool,
    matched: u32,
}

struct PathFlip {
    paths: Paths,
    states: Vec<PathState>,
    /// The first edge of each perfectly matched path.
    perfect: SampledSet,
    half_flipped: Option<u32>,
    rng: Pcg64Mcg,
}

impl PathFlip {
    fn reclassify(&mut self, path: u32) {
        let state = &self.states[path as usize];
        if state.matched == self.paths.length / 2 + u32::from(state.long) {
            self.perfect.insert(state.ends[0]);
        } else {
            self.perfect.remove(state.ends[0]);
        }
    }

    fn set_end(&self, path: u32, end: usize) -> Update {
        let state = &self.states[path as usize];
        let units = if state.long { Weight::UNITS_IN_ONE / 2 } else { 0 };
        Update::new(state.ends[end], Weight::from_units(units))
    }
}

impl OutputAdaptive for PathFlip {
    fn next(&mut self, changes: &[Change]) -> Option<Update> {
        let paths = self.paths;
        let path_of = |change: &Change| paths.path_of(change.edge());
        for run in changes.chunk_by(|a, b| path_of(a) == path_of(b)) {
            let Some(path) = path_of(&run[0]) else { continue };
            let added = run.iter().filter(|change| matches!(change, Change::Added(_))).count();
            let matched = &mut self.states[path as usize].matched;
            *matched = *matched + added as u32 - (run.len() - added) as u32;
            self.reclassify(path);
        }
        if let Some(path) = self.half_flipped.take() {
            return Some(self.set_end(path, 1));
        }
        let perfect = self.perfect.choose(&mut self.rng).and_then(|edge| paths.path_of(edge));
        let path = perfect.unwrap_or_else(|| self.rng.random_range(0..paths.count));
        self.states[path as usize].long ^= true;
        self.reclassify(path);
        self.half_flipped = Some(path);
        Some(self.set_end(path, 0))
    }
}

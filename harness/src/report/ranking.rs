//! The algorithms in order of cost, over the inputs that they share.
//!
//! Each is measured at the far end of each axis, where the bounds matter and where a figure names
//! its curves. Where a sweep has several adversaries, each cost is the worst over them.

use super::envelope::is_fair;
use super::roster::Roster;
use super::view::{View, costs};
use crate::model::axis::{Axis, mean, mean_of, place, span};
use crate::model::columns::{FIDELITY, MIN_RATIO, RECOURSE, WEIGHTS_DIFFER};
use crate::model::{Record, Results, Status};
use rounders::registry::Family;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

pub(crate) struct Ranking {
    /// The registry's baseline if it is ranked, or else the first ranked label by spelling.
    pub baseline: String,
    /// The columns of time and of work.
    pub columns: [&'static str; 2],
    /// How many grid points the means are over.
    pub points: usize,
    /// Whether some sweep has several adversaries, so that the costs are the worst known.
    pub is_worst_case: bool,
    /// What sets the order of `places`: time, unless some times include a pipe.
    pub order: Measure,
    /// By tier, and then the cheapest first.
    pub places: Vec<Place>,
}

/// What algorithms are ranked by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    Time,
    Work,
    Recourse,
}

/// Whether an algorithm's costs can be set beside the others'.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tier {
    Ranked,
    /// Some adversaries are too strong for what it promises, and do not count against it.
    Excused,
    /// It did not run on the shared inputs, so its means are over its own.
    Apart,
    Failed,
}

/// One algorithm.
pub(crate) struct Place {
    pub label: String,
    pub tier: Tier,
    /// By [`Measure`].
    costs: [Option<Cost>; 3],
    /// The adversaries that caused its greatest work, or failing that its greatest time.
    pub culprits: Vec<String>,
    pub least_ratio: Option<f64>,
    /// The least over the inputs whose weights differ.
    pub fidelity: Option<f64>,
    /// Whether it is none of the built-in algorithms.
    pub is_entered: bool,
    pub failed_cells: usize,
    pub timed_from_outside: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Cost {
    /// A geometric mean, except of recourse, which can be zero.
    pub mean: f64,
    /// Over the baseline's.
    pub relative: Option<Ratio>,
    /// From 1, among those that are ranked.
    pub rank: Option<usize>,
}

/// A geometric mean of ratios, and their range.
#[derive(Clone, Copy)]
pub(crate) struct Ratio {
    pub mean: f64,
    pub least: f64,
    pub most: f64,
}

/// A sweep, an adversary and a grid point.
type Input<'a> = (&'a str, &'a str, Vec<Option<u64>>);

impl Measure {
    pub(crate) const ALL: [Self; 3] = [Self::Time, Self::Work, Self::Recourse];

    pub(crate) fn word(self) -> &'static str {
        ["time", "work", "recourse"][self as usize]
    }
}

impl Place {
    pub(crate) fn cost(&self, measure: Measure) -> Option<Cost> {
        self.costs[measure as usize]
    }

    pub(crate) fn mean(&self, measure: Measure) -> Option<f64> {
        self.cost(measure).map(|cost| cost.mean)
    }
}

impl Ranking {
    pub(crate) fn of_scenario(results: &Results) -> Self {
        Self::of(&View::all(results), &Roster::of([&results.manifest]))
    }

    /// The ranking under the easiest adversary of each sweep; `None` if each has only one.
    pub(super) fn of_easy_case(views: &[View], roster: &Roster) -> Option<Self> {
        let easy = Vec::from_iter(views.iter().map(View::easiest));
        views.iter().any(|view| view.is_envelope).then(|| Self::of(&easy, roster))
    }

    pub(super) fn of(views: &[View], roster: &Roster) -> Self {
        let inputs = inputs_by_label(views);
        let shared = shared_inputs(&inputs);
        let shared_ends = far_ends(views, &shared);
        let columns @ [time, work] = costs(views.iter().flat_map(|view| view.cells.clone()));
        let measured = [time, work, RECOURSE];
        let place = |(&label, own): (&&str, &BTreeSet<Input>)| match own.is_superset(&shared) {
            true => place_of(label, Tier::Ranked, views, &shared_ends, measured, roster),
            false => place_of(label, Tier::Apart, views, &far_ends(views, own), measured, roster),
        };
        let mut places: Vec<Place> = inputs.iter().map(place).collect();

        let baseline = places
            .iter()
            .min_by_key(|place| (place.tier, Reverse(roster.identity(&place.label).is_yardstick)));
        let baseline = baseline.map(|place| place.label.clone()).unwrap_or_default();
        for (index, column) in measured.into_iter().enumerate() {
            let is_ranked = |place: &&Place| place.tier == Tier::Ranked;
            let rivals = places.iter().filter(is_ranked).filter_map(|place| place.costs[index]);
            let rivals = Vec::from_iter(rivals.map(|cost| cost.mean));
            for place in places.iter_mut().filter(|place| place.tier <= Tier::Excused) {
                let Some(cost) = &mut place.costs[index] else { continue };
                let cheaper = rivals.iter().filter(|&&rival| rival < cost.mean).count();
                cost.rank = (place.tier == Tier::Ranked).then_some(1 + cheaper);
                cost.relative = ratio(&shared_ends, [&place.label, &baseline], column);
            }
        }
        // The time of a pipe says little of the algorithm behind it.
        let is_piped =
            |place: &Place| place.timed_from_outside && place.cost(Measure::Work).is_some();
        let order = if places.iter().any(is_piped) { Measure::Work } else { Measure::Time };
        places.sort_by(|a, b| {
            let [one, other] = [a, b].map(|place| place.mean(order).unwrap_or(f64::MAX));
            a.tier.cmp(&b.tier).then(one.total_cmp(&other))
        });
        let is_worst_case = views.iter().any(|view| view.is_envelope);
        Self { baseline, columns, points: shared_ends.len(), is_worst_case, order, places }
    }

    pub(crate) fn place(&self, label: &str) -> Option<&Place> {
        self.places.iter().find(|place| place.label == label)
    }

    /// Those that are ranked and have `measure`, the cheapest first.
    pub(super) fn by(&self, measure: Measure) -> Vec<&Place> {
        let rank = |place: &Place| place.cost(measure)?.rank;
        let mut ranked = Vec::from_iter(self.places.iter().filter(|place| rank(place).is_some()));
        ranked.sort_by_key(|place| (rank(place), &place.label));
        ranked
    }
}

fn input<'a>(cell: &'a Record, view: &View) -> Input<'a> {
    (&cell.sweep, &cell.adversary, place(cell, &Axis::varied_in(view.sweep)))
}

/// The inputs on which each algorithm ran, whether or not it ended well.
fn inputs_by_label<'a>(views: &[View<'a>]) -> BTreeMap<&'a str, BTreeSet<Input<'a>>> {
    let mut inputs: BTreeMap<&str, BTreeSet<Input>> = BTreeMap::new();
    for view in views {
        for &cell in &view.cells {
            inputs.entry(&cell.algorithm).or_default().insert(input(cell, view));
        }
    }
    inputs
}

/// The inputs on which all ran. If there are none, those of one algorithm that most others share.
fn shared_inputs<'a>(inputs: &BTreeMap<&str, BTreeSet<Input<'a>>>) -> BTreeSet<Input<'a>> {
    let common = inputs.values().cloned().reduce(|common, own| &common & &own);
    let candidates = common.iter().filter(|common| !common.is_empty()).chain(inputs.values());
    let best = candidates.max_by_key(|&candidate| {
        let sharers = inputs.values().filter(|own| own.is_superset(candidate)).count();
        (sharers, candidate.len(), Reverse(candidate))
    });
    best.cloned().unwrap_or_default()
}

/// A view of each grid point that lies last along an axis, of those among `inputs`.
fn far_ends<'a>(views: &[View<'a>], inputs: &BTreeSet<Input<'a>>) -> Vec<View<'a>> {
    let ends = |view: &View<'a>| {
        let mut cells = view.cells.clone();
        cells.retain(|&cell| inputs.contains(&input(cell, view)));
        view.with_cells(cells).far_ends()
    };
    let mut ends: Vec<View> = views.iter().flat_map(ends).collect();
    // Sums of floats would otherwise follow the order of the sweeps.
    ends.sort_by_key(|end| &end.sweep.name);
    ends
}

fn place_of(
    label: &str,
    tier: Tier,
    views: &[View],
    ends: &[View],
    columns @ [time, work, _]: [&str; 3],
    roster: &Roster,
) -> Place {
    let counts = |view: &View, cell: &Record| !view.is_envelope || is_fair(cell, view.manifest);
    let (mut counted, mut is_excused) = (Vec::new(), false);
    for view in views {
        for &cell in view.cells.iter().filter(|cell| cell.algorithm == label) {
            if counts(view, cell) { counted.push(cell) } else { is_excused = true }
        }
    }
    let failed_cells = counted.iter().filter(|cell| cell.status != Status::Ok).count();
    let cost = |column: &str| {
        let values = ends.iter().filter_map(|end| cost(end, label, column));
        let mean = match column {
            RECOURSE => mean(values),
            _ => geometric_mean(values.filter(|&value| value > 0.0)),
        };
        Some(Cost { mean: mean.filter(|_| failed_cells == 0)?, relative: None, rank: None })
    };
    let costs = columns.map(cost);
    let blamed = if costs[Measure::Work as usize].is_some() { work } else { time };
    let mut culprits = Vec::from_iter(counted.iter().copied().filter(|c| c.status != Status::Ok));
    if culprits.is_empty() {
        culprits.extend(ends.iter().flat_map(|end| seeds(end, label, blamed)));
    }
    let culprits = BTreeSet::from_iter(culprits.iter().map(|cell| cell.adversary.clone()));
    let least = |cells: &[&Record], column| {
        span(cells.iter().filter_map(|cell| cell.figure(column))).map(|span| span.0)
    };
    let mut uneven = counted.clone();
    uneven.retain(|cell| cell.figure(WEIGHTS_DIFFER) == Some(1.0));
    Place {
        label: label.to_owned(),
        tier: match tier {
            _ if failed_cells > 0 => Tier::Failed,
            Tier::Ranked if is_excused => Tier::Excused,
            tier => tier,
        },
        costs,
        culprits: Vec::from_iter(culprits),
        least_ratio: least(&counted, MIN_RATIO),
        fidelity: least(&uneven, FIDELITY),
        is_entered: roster.family(label) == Family::Entered,
        failed_cells,
        timed_from_outside: counted.iter().any(|cell| cell.timed_from_outside),
    }
}

/// The cells of one algorithm that count for `column` at the grid point `point`.
fn seeds<'a>(point: &View<'a>, label: &str, column: &str) -> Vec<&'a Record> {
    let own = point.cells.iter().copied().filter(|cell| cell.algorithm == label);
    point.with_cells(own.collect()).counted(column)
}

/// One algorithm's mean of `column` at the grid point `point`, if all its seeds ended well.
pub(super) fn cost(point: &View, label: &str, column: &str) -> Option<f64> {
    let seeds = seeds(point, label, column);
    mean_of(&seeds, column).filter(|_| seeds.iter().all(|cell| cell.status == Status::Ok))
}

/// The cost of the first of two algorithms over that of the second.
fn ratio(points: &[View], [own, other]: [&str; 2], column: &str) -> Option<Ratio> {
    let at = |point| Some(cost(point, own, column)? / cost(point, other, column)?);
    let ratios = Vec::from_iter(points.iter().filter_map(at).filter(|ratio| ratio.is_normal()));
    let (least, most) = span(ratios.iter().copied())?;
    Some(Ratio { mean: geometric_mean(ratios)?, least, most })
}

fn geometric_mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    mean(values.into_iter().map(f64::ln)).map(f64::exp)
}

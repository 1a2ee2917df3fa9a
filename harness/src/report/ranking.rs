//! The algorithms in order of time, each against a fixed baseline, so that a new entrant moves nobody.

use super::cast::Cast;
use super::view::{View, costs};
use crate::model::Results;
use crate::model::axis::{by_algorithm, mean, mean_of, span};
use crate::model::columns::{MIN_RATIO, RECOURSE};
use crate::model::{Record, Status};

pub(crate) struct Ranking {
    /// The registry's baseline if it ran, or else the first algorithm.
    pub baseline: String,
    /// The columns of time and of work.
    pub costs: [&'static str; 2],
    /// How many inputs there are: grid points, under each adversary.
    pub inputs: usize,
    /// Fastest first.
    pub places: Vec<Place>,
}

/// One algorithm. Means are geometric, over the inputs at which all its seeds ended well.
pub(crate) struct Place {
    pub label: String,
    /// Its time over the baseline's: the mean, the least and the greatest.
    pub ratio: Option<(f64, f64, f64)>,
    /// The inputs that `ratio` rests on.
    pub compared: usize,
    pub time: Option<f64>,
    pub work: Option<f64>,
    /// An arithmetic mean, since it can be zero.
    pub recourse: Option<f64>,
    pub least_ratio: Option<f64>,
    /// Whether it is none of the built-in algorithms.
    pub is_entered: bool,
    pub failed_cells: usize,
    pub timed_from_outside: bool,
}

impl Ranking {
    pub(crate) fn of_scenario(results: &Results) -> Self {
        Self::of(&View::all(results), &Cast::of(&results.records))
    }

    pub(super) fn of(views: &[View], cast: &Cast) -> Self {
        let inputs: Vec<Vec<&Record>> = views.iter().flat_map(View::points).collect();
        let algorithms = by_algorithm(&inputs.concat());
        let costs @ [time, work] = costs(inputs.iter().flatten().copied());
        let means = |label: &str, column| -> Vec<Option<f64>> {
            inputs.iter().map(|input| cost(input, label, column)).collect()
        };
        let baseline =
            algorithms.iter().rev().map(|cells| &cells[0].algorithm).max_by_key(|label| {
                let timed = means(label, time).into_iter().flatten().count();
                (timed > 0 && cast.is_yardstick(label), timed)
            });
        let baseline = baseline.cloned().unwrap_or_default();
        let baseline_times = means(&baseline, time);
        let place = |cells: &Vec<&Record>| {
            let label = &cells[0].algorithm;
            let times = means(label, time);
            let pairs = times.iter().zip(&baseline_times).filter_map(|(own, base)| own.zip(*base));
            let ratios: Vec<f64> = pairs.map(|(own, base)| own / base).collect();
            let range = span(ratios.iter().copied());
            let ok: Vec<&Record> =
                cells.iter().copied().filter(|c| c.status == Status::Ok).collect();
            Place {
                label: label.clone(),
                compared: ratios.len(),
                ratio: geometric_mean(ratios)
                    .zip(range)
                    .map(|(mean, (least, most))| (mean, least, most)),
                time: geometric_mean(times.into_iter().flatten()),
                work: geometric_mean(means(label, work).into_iter().flatten()),
                recourse: mean_of(&ok, RECOURSE),
                least_ratio: span(cells.iter().filter_map(|c| c.figure(MIN_RATIO))).map(|it| it.0),
                is_entered: cast.entry(label).is_none(),
                failed_cells: cells.len() - ok.len(),
                timed_from_outside: cells.iter().any(|cell| cell.timed_from_outside),
            }
        };
        let mut places: Vec<Place> = algorithms.iter().map(place).collect();
        places.sort_by(|a, b| {
            let key = |place: &Place| {
                [place.ratio.map(|it| it.0), place.time].map(|it| it.unwrap_or(f64::MAX))
            };
            let ([a, a_time], [b, b_time]) = (key(a), key(b));
            a.total_cmp(&b).then(a_time.total_cmp(&b_time))
        });
        Self { baseline, costs, inputs: inputs.len(), places }
    }

    /// Those that were compared and never failed, in order.
    pub(super) fn finishers(&self) -> impl Iterator<Item = &Place> {
        self.places.iter().filter(|place| place.ratio.is_some() && place.failed_cells == 0)
    }

    /// Those of them that can be called fastest: no other ran on more inputs.
    pub(super) fn contenders(&self) -> impl Iterator<Item = &Place> {
        let most = self.finishers().map(|place| place.compared).max();
        self.finishers().filter(move |place| Some(place.compared) == most)
    }
}

/// The mean of `column` over one algorithm's seeds at `input`, if all ended well and it is positive.
pub(super) fn cost(input: &[&Record], label: &str, column: &str) -> Option<f64> {
    let seeds: Vec<&Record> =
        input.iter().copied().filter(|cell| cell.algorithm == label).collect();
    mean_of(&seeds, column)
        .filter(|&mean| mean > 0.0 && seeds.iter().all(|c| c.status == Status::Ok))
}

fn geometric_mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    mean(values.into_iter().map(f64::ln)).map(f64::exp)
}

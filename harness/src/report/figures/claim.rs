//! The evidence for one claim.

use super::detail::ratio_name;
use super::{Figure, series};
use crate::claims::{self, Judgement};
use crate::model::axis::{Axis, by_algorithm, by_input, group_by, mean, span};
use crate::model::{Bound, Claim, Record, Results, Side, Status, Test};
use crate::report::chart::{Chart, Dimension, Dot, Guide, Mark, Palette, Series, Spacing};
use crate::text::formula::Formula;
use crate::text::notation::{self, number};

/// In characters.
const LONGEST_AXIS_LABEL: usize = 38;

struct Evidence<'a> {
    claim: &'a Claim,
    cells: Vec<&'a Record>,
    results: &'a Results,
    palette: &'a Palette,
}

/// The figure for the claim that `judgements` share, with each verdict in its caption.
pub(in crate::report) fn of_claim(
    name: String,
    judgements: &[&Judgement],
    results: &Results,
    palette: &Palette,
) -> Figure {
    let claim = &judgements[0].claim;
    let evidence = Evidence { claim, cells: claim.scope.cells(&results.records), results, palette };
    let chart = match &claim.test {
        Test::Guarantee => evidence.guarantee(),
        Test::Explicit(bound) => evidence.explicit(bound),
        Test::Growth { bound, axis, tolerance, .. } => evidence.growth(bound, axis, *tolerance),
    };
    let verdicts = judgements.iter().map(|Judgement { algorithm, finding, .. }| {
        format!("{algorithm}: {}. {}", finding.verdict.word(), finding.why)
    });
    let caption = [claim.statement.clone()].into_iter().chain(verdicts).chain([claim.note.clone()]);
    Figure { name, chart, caption: caption.filter(|text| !text.is_empty()).collect() }
}

impl Evidence<'_> {
    fn chart(
        &self,
        x: Dimension,
        y: Dimension,
        series: Vec<Series>,
        guide: Option<Guide>,
    ) -> Chart {
        let Claim { name, source, control, .. } = self.claim;
        let lead = if *control { "Control" } else { source };
        let title = if lead.is_empty() { name.clone() } else { format!("{lead}: {name}") };
        Chart {
            title,
            subtitle: series::setting(&self.cells),
            x,
            y,
            series,
            guides: Vec::from_iter(guide),
        }
    }

    /// A chart of metric/bound. A formula too long for the axis goes under the title.
    fn ratio_chart(
        &self,
        x: Dimension,
        bound: &Bound,
        series: Vec<Series>,
        guide: Option<Guide>,
    ) -> Chart {
        let ratio = match bound.limit.text() {
            "1" => notation::formula(&bound.metric),
            _ => {
                format!("{} / {}", notation::factor(&bound.metric), notation::factor(&bound.limit))
            }
        };
        let fits = ratio.chars().count() <= LONGEST_AXIS_LABEL;
        let y = Dimension::new(if fits { &ratio } else { "metric / bound" }, Spacing::Log(number));
        let mut chart = self.chart(x, y, series, guide);
        if !fits {
            chart.subtitle = format!("{ratio}; {}", chart.subtitle);
        }
        chart
    }

    /// metric/bound for the seeds of one point, marked if the claim's conditions leave them out.
    fn ratios(&self, bound: &Bound, seeds: &[&Record], x: f64) -> Vec<Dot> {
        let mut dots = series::dots(seeds, x, &|cell| bound.ratio(cell));
        if !seeds.iter().any(|cell| self.claim.scope.admits(cell)) {
            let unmarked = dots.iter_mut().filter(|dot| dot.mark < Mark::BelowRegime);
            unmarked.for_each(|dot| dot.mark = Mark::NotJudged);
        }
        dots
    }

    fn curves(&self, bound: &Bound, axis: &Formula) -> Vec<Series> {
        let manifest = &self.results.manifest;
        let dots = |seeds: &[&Record]| {
            let x = mean(seeds.iter().filter_map(|cell| claims::position(axis, cell)));
            x.map(|x| self.ratios(bound, seeds, x)).unwrap_or_default()
        };
        (by_algorithm(&self.cells).iter())
            .flat_map(|cells| claims::curves(cells, axis, manifest))
            .map(|curve| series::through(&by_input(&curve, manifest), self.palette, dots))
            .collect()
    }

    fn growth(&self, bound: &Bound, axis: &Formula, tolerance: f64) -> Chart {
        let series = self.curves(bound, axis);
        let allowed = if bound.side == Side::Upper { tolerance } else { -tolerance };
        let guide = series.iter().find_map(|series| {
            let positive =
                || series.dots.iter().filter_map(|d| Some((d.x, d.y.filter(|&y| y > 0.0)?)));
            let (from, to) =
                span(positive().map(|point| point.0)).filter(|(from, to)| from < to)?;
            let level = mean(positive().map(|(x, y)| y.ln() - allowed * x.ln()))?.exp();
            let points = [from, to].map(|x| (x, level * x.powf(allowed))).into();
            Some(Guide {
                label: format!("the steepest drift tolerated: exponent {}", number(allowed)),
                points,
            })
        });
        let x = Dimension::new(&notation::formula(axis), Spacing::Grid);
        self.ratio_chart(x, bound, series, guide)
    }

    fn explicit(&self, bound: &Bound) -> Chart {
        let values =
            |axis: &Axis| group_by(&self.cells, |c| axis.growing(c).map(f64::to_bits)).len();
        let axis = Axis::ALL.into_iter().rev().max_by_key(values).filter(|axis| values(axis) > 1);
        let axis = axis.and_then(|axis| Formula::parse(axis.growing_symbol()).ok());
        let (x, series, ends) = if let Some(axis) = axis {
            let ends = span(self.cells.iter().filter_map(|cell| claims::position(&axis, cell)));
            (Dimension::new(axis.text(), Spacing::Grid), self.curves(bound, &axis), ends)
        } else {
            let (series, names) = series::rows(&self.cells, self.palette, |cells, row| {
                self.ratios(bound, cells, row)
            });
            let ends = (-0.5, names.len().max(1) as f64 - 0.5);
            (Dimension::new("", Spacing::Rows(names)), series, Some(ends))
        };
        let label = if bound.side == Side::Upper { "the ceiling" } else { "the floor" }.to_owned();
        let guide = ends.map(|(from, to)| Guide { label, points: vec![(from, 1.0), (to, 1.0)] });
        self.ratio_chart(x, bound, series, guide)
    }

    fn guarantee(&self) -> Chart {
        let dots = |cells: &[&Record], x: f64| {
            let dot = |alike: Vec<&Record>| {
                let spread = span(alike.iter().filter_map(|cell| cell.figure("min_ratio")));
                let mark = if alike[0].status == Status::Ok { Mark::Plain } else { Mark::Failed };
                Dot { x, y: spread.map(|spread| spread.0), spread, mark }
            };
            group_by(cells, |cell| cell.status == Status::Ok).into_iter().map(dot).collect()
        };
        let (series, names) = series::rows(&self.cells, self.palette, dots);
        let epsilons = span(self.cells.iter().filter(|c| c.x_min.is_some()).map(|c| c.epsilon));
        let guide = epsilons.filter(|(least, most)| least == most).map(|(epsilon, _)| Guide {
            label: "1 − ε".to_owned(),
            points: [-0.5, names.len() as f64 - 0.5].map(|row| (row, 1.0 - epsilon)).into(),
        });
        let label = format!("least {} over all cells", ratio_name(&self.cells));
        let y = Dimension::new(&label, Spacing::Linear(number));
        self.chart(Dimension::new("", Spacing::Rows(names)), y, series, guide)
    }
}

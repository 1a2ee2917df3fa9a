//! Judges how a metric grows against a bound with an unknown constant.

use super::fit::{ENOUGH, Point, coverage, fit};
use super::judgement::{Finding, Growth};
use crate::model::axis::{Axis, by_input, from_to, group_by, mean, place, span};
use crate::model::{Bound, Manifest, Record, Side, Verdict};
use crate::text::formula::Formula;
use crate::text::notation::{self, counted, number};

/// Does metric/bound drift the wrong way along the axis?
pub(super) struct Question<'a> {
    pub bound: &'a Bound,
    pub axis: &'a Formula,
    pub tolerance: f64,
    pub time: &'a Option<Formula>,
}

impl Question<'_> {
    /// Fits each curve by itself, so that a good one cannot hide a bad one. The worst decides.
    pub(super) fn answer(&self, cells: &[&Record], manifest: &Manifest) -> Finding {
        let curves = curves(cells, self.axis, manifest);
        let findings: Vec<_> = curves.iter().filter_map(|c| self.of_curve(c, manifest)).collect();
        let fitted = findings.len();
        let worst = findings.into_iter().max_by(|a, b| {
            self.severity(a).partial_cmp(&self.severity(b)).unwrap_or(std::cmp::Ordering::Equal)
        });
        let Some(mut finding) = worst else { return self.too_little(&curves, cells) };
        if fitted > 1 {
            finding.why += &format!(" That is the worst of {fitted} curves.");
        }
        if fitted < curves.len() {
            finding.why +=
                &format!(" Too short to fit: {}.", counted(curves.len() - fitted, "curve"));
        }
        Finding { cells: cells.len(), constant: self.bound.constant(cells), ..finding }
    }

    fn severity(&self, finding: &Finding) -> (bool, bool, Option<f64>) {
        let sign = if self.bound.side == Side::Upper { 1.0 } else { -1.0 };
        let drift = finding.growth.map(|growth| sign * growth.excess.value);
        (finding.verdict == Verdict::Violated, finding.verdict == Verdict::Inconclusive, drift)
    }

    fn of_curve(&self, cells: &[&Record], manifest: &Manifest) -> Option<Finding> {
        let points = |value: &dyn Fn(&Record) -> Option<f64>| -> Vec<Point> {
            let point = |seeds: Vec<&Record>| {
                let at = mean(seeds.iter().filter_map(|cell| position(self.axis, cell)))?;
                let values: Vec<f64> = seeds.iter().filter_map(|cell| value(cell)).collect();
                (!values.is_empty()).then_some(Point { at, values })
            };
            by_input(cells, manifest).into_iter().filter_map(point).collect()
        };
        let ratios = points(&|cell| self.bound.ratio(cell));
        let finding = self.of_zeros(&ratios).or_else(|| {
            let time = |cell: &Record| {
                Some(cell.value_of(self.time.as_ref()?)? / self.bound.sides(cell)?.1)
            };
            let metric = fit(&points(&|cell| cell.value_of(&self.bound.metric)))?;
            let growth = Growth { metric, excess: fit(&ratios)?, time_excess: fit(&points(&time)) };
            let mut finding = self.of_fit(growth);
            let zeros = ratios.iter().filter(|point| is_zero(point)).count();
            if zeros > 0 {
                finding.doubt(&format!("The fit leaves out {} at zero.", counted(zeros, "point")));
            }
            Some(finding)
        })?;
        Some(Finding { range: self.range(cells), ..finding })
    }

    /// Zero has no logarithm, but it meets every ceiling and no floor.
    fn of_zeros(&self, ratios: &[Point]) -> Option<Finding> {
        let last = ratios.iter().max_by(|a, b| a.at.total_cmp(&b.at))?;
        let (verdict, place) = match self.bound.side {
            _ if coverage(ratios.iter().map(|point| point.at)).0 < ENOUGH[0].0 => return None,
            Side::Upper if ratios.iter().all(is_zero) => (Verdict::Consistent, "throughout"),
            Side::Lower if is_zero(last) => (Verdict::Violated, "at the far end of the range"),
            _ => return None,
        };
        let metric = notation::formula(&self.bound.metric);
        Some(Finding::new(verdict, format!("The metric {metric} is zero {place}.")))
    }

    fn of_fit(&self, growth: Growth) -> Finding {
        let (drift, allowed, inside, outside) = match self.bound.side {
            Side::Upper => (growth.excess, self.tolerance, "below", "above"),
            Side::Lower => (growth.excess.negated(), -self.tolerance, "above", "below"),
        };
        let verdict = drift.against(self.tolerance);
        let relation = match verdict {
            Verdict::Consistent => inside,
            Verdict::Violated => outside,
            Verdict::Inconclusive => "on both sides of",
        };
        let why = format!(
            "Along {}, metric/bound has exponent {}, {relation} the tolerance of {}.",
            notation::formula(self.axis),
            growth.excess,
            number(allowed)
        );
        Finding { growth: Some(growth), ..Finding::new(verdict, why) }
    }

    fn too_little(&self, curves: &[Vec<&Record>], cells: &[&Record]) -> Finding {
        let usable = |cell: &&Record| {
            self.bound.ratio(cell).filter(|&ratio| ratio > 0.0).and(position(self.axis, cell))
        };
        let best = curves.iter().map(|curve| coverage(curve.iter().filter_map(usable)));
        let (points, fold) = best.max_by_key(|coverage| coverage.0).unwrap_or((0, 1.0));
        let needs = ENOUGH.map(|(points, fold)| format!("{points} over a {fold}-fold range"));
        let why = format!(
            "Along {} there is too little to fit: {} above zero over a {}-fold range, where it takes {}.",
            notation::formula(self.axis),
            counted(points, "point"),
            number(fold),
            needs.join(" or ")
        );
        let (range, constant) = (self.range(cells), self.bound.constant(cells));
        Finding { cells: cells.len(), range, constant, ..Finding::new(Verdict::Inconclusive, why) }
    }

    fn range(&self, cells: &[&Record]) -> String {
        let ends = span(cells.iter().filter_map(|cell| position(self.axis, cell)));
        let spell = |(least, most)| from_to(least, most, notation::parameter);
        let axis = notation::formula(self.axis);
        ends.map(|ends| format!("{axis} = {}", spell(ends))).unwrap_or_default()
    }
}

fn is_zero(point: &Point) -> bool {
    point.values.iter().all(|&value| value <= 0.0)
}

/// Where a cell lies on a logarithmic axis.
pub(crate) fn position(axis: &Formula, cell: &Record) -> Option<f64> {
    cell.value_of(axis).filter(|&at| at > 0.0)
}

/// Splits one algorithm's cells into curves: those that share sweep, adversary and every grid
/// coordinate that does not move `axis`. Sweeps that each give a single point are joined, so that
/// n can rise with 1/x_min.
pub(crate) fn curves<'a>(
    cells: &[&'a Record],
    axis: &Formula,
    manifest: &Manifest,
) -> Vec<Vec<&'a Record>> {
    let moves_within = |cells: &Vec<&Record>| {
        let inputs = by_input(cells, manifest);
        let at = |seeds: &Vec<&Record>| mean(seeds.iter().filter_map(|cell| position(axis, cell)));
        coverage(inputs.iter().filter_map(at)).0 > 1
    };
    let (mut curves, mut single_points) = (Vec::new(), Vec::new());
    for family in group_by(cells, |cell| (&cell.sweep, &cell.adversary)) {
        let varied = Axis::varied_around(family[0], manifest);
        let is_idle = |candidate: &Axis| {
            let others: Vec<Axis> = varied.iter().copied().filter(|a| a != candidate).collect();
            !group_by(&family, |cell| place(cell, &others)).iter().any(moves_within)
        };
        let held: Vec<Axis> = varied.iter().copied().filter(is_idle).collect();
        if moves_within(&family) {
            curves.extend(group_by(&family, |cell| place(cell, &held)));
        } else {
            single_points.extend(family);
        }
    }
    let key =
        |cell: &'a Record| (&cell.adversary, place(cell, &Axis::varied_around(cell, manifest)));
    curves.extend(group_by(&single_points, key));
    curves
}

//! How an algorithm's cost grows along a line of the grid.

use super::view::{Line, is_below_regime};
use crate::claims::{Law, simplest_law};
use crate::model::Status;
use crate::model::axis::{group_by, mean};

use crate::text::notation::rough;

/// The largest change, end to end, that is called level. A logarithm gives 1.5 from 2¹² to 2¹⁸.
const LEVEL: f64 = 1.25;

pub(super) struct Trend {
    /// `None` where there are too few points.
    pub law: Option<Law>,
    /// The cost at the line's last point over that at its first.
    pub fold: f64,
    /// The power of the axis that gives `fold`, as text.
    power: String,
    /// `work` or `time`.
    pub metric: &'static str,
}

impl Trend {
    /// Of work, or of time for an algorithm that counts none. Cells below the regime are left out,
    /// unless too few would remain.
    pub(super) fn of(line: &Line, label: &str, [time, work]: [&str; 2]) -> Option<Self> {
        let samples = |column: &str, in_regime: bool| {
            let cells =
                line.view.cells.iter().filter(|c| c.algorithm == label && c.status == Status::Ok);
            let cells = cells.filter(|cell| !in_regime || !is_below_regime(cell));
            let samples = cells.filter_map(|cell| line.axis.growing(cell).zip(cell.figure(column)));
            let mut samples: Vec<(f64, f64)> = samples.filter(|sample| sample.1 > 0.0).collect();
            samples.sort_by(|a, b| a.0.total_cmp(&b.0));
            group_by(&samples, |sample| sample.0.to_bits())
        };
        let choices = [(work, true, 3), (work, false, 2), (time, false, 2)];
        let (points, column) = choices.into_iter().find_map(|(column, in_regime, least)| {
            Some(samples(column, in_regime))
                .filter(|points| points.len() >= least)
                .zip(Some(column))
        })?;
        let level = |point: &Vec<(f64, f64)>| mean(point.iter().map(|sample| sample.1));
        let fold = level(points.last()?)? / level(&points[0])?;
        let axis = line.axis.growing_symbol();
        let exponent = fold.ln() / (points.last()?[0].0 / points[0][0].0).ln();
        let power = if axis.contains('/') {
            format!("({axis})^{exponent:.1}")
        } else {
            format!("{axis}^{exponent:.1}")
        };
        Some(Self {
            power,
            law: simplest_law(axis, &points.concat()),
            fold,
            metric: if column == work { "work" } else { "time" },
        })
    }

    /// `level`, or the leading term of its law.
    pub(super) fn order(&self) -> Option<String> {
        let law = self.law.as_ref()?;
        Some(match law.is_bounded() {
            _ if self.fold < 1.0 / LEVEL => "falls".to_owned(),
            false if law.fits => law.order(),
            _ if self.fold <= LEVEL => "level".to_owned(),
            true if law.fits => "levels off".to_owned(),
            // The leading term of a law that does not fit can be far from the curve's own slope.
            _ => format!("≈ {}", self.power),
        })
    }

    pub(super) fn fold_text(&self) -> String {
        format!("×{}", rough(self.fold))
    }

    /// The same as what follows an algorithm's name: `is level in n`.
    pub(super) fn clause(&self, axis: &str) -> String {
        match self.order().as_deref() {
            None => format!("changes {}-fold along {axis}", rough(self.fold)),
            Some("falls") => format!("falls with {axis}"),
            Some("level") => format!("is level in {axis}"),
            Some("levels off") => format!("levels off in {axis}"),
            Some(order) => format!("grows as {}", order.replace('≈', "about")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn order_of(costs: [f64; 7]) -> String {
        let samples: Vec<(f64, f64)> = (7..).map(|log| 2f64.powi(log)).zip(costs).collect();
        let law = simplest_law("n", &samples);
        let trend = Trend { law, fold: costs[6] / costs[0], power: "n^k".into(), metric: "work" };
        trend.order().unwrap()
    }

    #[test]
    fn a_rough_rise_by_half_is_not_called_level() {
        assert_eq!(order_of([1972.0, 1715.0, 2631.0, 2750.0, 2751.0, 2829.0, 2881.0]), "≈ n^k");
        assert_eq!(order_of([1500.0, 1530.0, 1490.0, 1560.0, 1510.0, 1550.0, 1520.0]), "level");
    }
}

//! Tells from the shape of a curve whether it is bounded.
//!
//! Against the logarithm of the axis, a bounded curve takes steps that are negative or die away.
//! Under one logarithm they stay level, and under a power they grow. A lower-order term can mimic
//! either for a while, so the steps decide only where the laws that fit the curve agree with them.
//! The constants are set on the battery in `calibration`.

use super::curve::{Curve, Line, logarithm_from};
use std::f64::consts::LN_2;

/// The rule takes so many points, over so many times the least axis value.
pub(in crate::claims) const ENOUGH: (usize, f64) = (7, 16.0);

/// The least power of the axis that must be told from a constant.
const LEAST_POWER: f64 = 0.15;
/// A difference counts from so many standard errors.
const SIGNIFICANT: f64 = 3.0;
/// Steps die away if those of the upper half are under this share of those of the lower half.
const DYING: f64 = 0.6;
/// They keep up if they are over this share.
const KEEPING_UP: f64 = 0.7;
/// A curve is level if it grows by under this share of what a logarithm or the least power gives.
const LEVEL: f64 = 0.5;
/// A term is of lower order if at the far end it changes the law by at most this factor.
const LOWER_ORDER: f64 = 2.5;
/// One kind of law fits better than the other from this difference in χ².
const BETTER: f64 = 6.0;
/// From this difference, a kind of law casts doubt on what the steps say.
const SUSPECT: f64 = 2.0;

/// What a curve does at the far end of its range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::claims) enum Shape {
    Falls,
    Level,
    /// It rises, by steps that die away.
    Saturates,
    /// It rises by steps that keep up, as no bounded law does.
    Grows,
    /// It rises or turns upwards, but a bounded law may do that too.
    Ambiguous,
    /// The noise could hide a logarithm.
    Noisy,
}

/// A shape, and the figures behind it.
#[derive(Clone, Copy, Debug)]
pub(in crate::claims) struct Reading {
    pub shape: Shape,
    /// The factors by which the curve changes over the lower and the upper half of the range.
    pub changes: [f64; 2],
    /// The relative error of one point.
    pub noise: f64,
    /// The range over which a logarithm would stand out from that noise, in times the least value.
    pub fold_needed: f64,
}

impl Shape {
    /// `None` if the curve cannot tell.
    pub(in crate::claims) fn is_bounded(self) -> Option<bool> {
        match self {
            Self::Falls | Self::Level | Self::Saturates => Some(true),
            Self::Grows => Some(false),
            Self::Ambiguous | Self::Noisy => None,
        }
    }
}

/// The shape of a curve that covers [`ENOUGH`].
pub(in crate::claims) fn read(curve: &Curve) -> Reading {
    let logs = &curve.logs[..];
    let (start, end) = (logs[0].0, logs[logs.len() - 1].0);
    let logarithm = logarithm_from(start);
    let all @ Misfits { falling, bounded, unbounded, smooth } = Misfits::of(curve);
    let noise = curve.noise_given(falling.min(bounded).min(unbounded).min(smooth), 3);
    let for_growth = (bounded - unbounded) / (noise * noise);

    // The halves share the points in the middle, and have three at least however they are spaced.
    let (middle, slack) = (start.midpoint(end), (end - start) / 20.0);
    let within = |keeps: &dyn Fn(f64) -> bool| logs.iter().filter(|p| keeps(p.0)).count().max(3);
    let lower = &logs[..within(&|at| at <= middle + slack)];
    let upper = &logs[logs.len() - within(&|at| at >= middle - slack)..];
    let last = &logs[logs.len() - (logs.len() / 4).clamp(2, upper.len() - 1)..];
    let [lower_line, upper_line, last_line] = [lower, upper, last].map(Line::through);
    let margin = |line: Line| SIGNIFICANT * noise * line.leverage;
    let rises = |line: Line| line.slope > margin(line);

    // The steps of the curve itself, where the lines above are those of its logarithm.
    let steps = |half: &[(f64, f64)]| {
        Line::relative(half.iter().map(|&(at, value)| (at, (value - upper[0].1).exp())))
    };
    let (early, late) = (steps(lower), steps(upper));
    let keeps_up = late.slope >= KEEPING_UP * early.slope;
    let dies_away = late.slope < DYING * early.slope
        && early.slope - late.slope > SIGNIFICANT * noise * early.leverage.hypot(late.leverage);

    let least_growth = LEAST_POWER.min(1.0 / (logarithm(end) * LN_2));
    let falls = upper_line.slope < -margin(upper_line);
    let hides_growth = !falls && upper_line.slope.max(0.0) + margin(upper_line) > least_growth;
    // Terms that no law here describes are largest at the near end, so fit again without it.
    let far = Misfits::of(&Curve { logs: logs[(logs.len() + 1) / 4..].to_vec(), noise });
    let far_for_growth = (far.bounded - far.unbounded) / (noise * noise);
    // A falling term of lower order can cover up a growing one.
    let may_turn = [all, far].iter().any(|misfits| {
        misfits.falling.min(misfits.bounded) - misfits.unbounded > SUSPECT * noise * noise
            && misfits.unbounded - misfits.smooth < BETTER * noise * noise
    });
    let shape = if rises(upper_line) {
        // An S-shaped curve has halves that rise alike, and gives itself away in its last step.
        let [before, final_step] = [&upper[..=upper.len() - last.len()], last].map(steps);
        let stalls = final_step.slope + noise * final_step.leverage < KEEPING_UP * before.slope;
        let is_slow = last_line.slope + noise * last_line.leverage < least_growth;
        if keeps_up
            && !stalls
            && for_growth > BETTER
            && far_for_growth > -SUSPECT
            && upper_line.slope > LEVEL * least_growth
        {
            Shape::Grows
        } else if dies_away && is_slow && for_growth < -BETTER && far_for_growth < SUSPECT {
            Shape::Saturates
        } else {
            Shape::Ambiguous
        }
    } else if hides_growth {
        Shape::Noisy
    } else if rises(last_line) || upper_line.slope > LEVEL * least_growth || may_turn {
        Shape::Ambiguous
    } else if falls {
        Shape::Falls
    } else {
        Shape::Level
    };
    // At equal spacing, the error of a slope falls as the length of the line to the power 3/2.
    let stretch = (margin(upper_line) / (LEVEL * least_growth)).powf(2.0 / 3.0).max(1.0);
    let changes = [lower_line, upper_line].map(|line| (line.slope * (end - middle)).exp());
    Reading { shape, changes, noise, fold_needed: ((end - start) * stretch).exp() }
}

/// The least sum of squares that each kind of law leaves of a curve.
#[derive(Clone, Copy)]
struct Misfits {
    /// A falling power or logarithm, with a term of lower order.
    falling: f64,
    /// A constant, with a term of lower order.
    bounded: f64,
    /// A logarithm or a power, with a term of lower order.
    unbounded: f64,
    /// Any parabola on logarithmic scales.
    smooth: f64,
}

impl Misfits {
    fn of(curve: &Curve) -> Self {
        let start = curve.logs[0].0;
        let logarithm = logarithm_from(start);
        let along = |law: &dyn Fn(f64) -> f64| -> Vec<f64> {
            curve.logs.iter().map(|point| law(point.0)).collect()
        };
        let order = |(power, logs): (f64, f64)| along(&|at| power * at + logs * logarithm(at).ln());
        let terms = [(-2.0, 0.0), (-1.0, 0.0), (-1.0, 1.0), (-0.5, 0.0), (0.0, -1.0)].map(order);
        // log x/x again, for a term that peaks at the start of the range and not at x = e.
        let hump = along(&|at| ((at - start) / LN_2).ln_1p() - at);
        let relative = |logs: &Vec<f64>| -> Vec<f64> {
            logs.iter().map(|log| (log - logs[logs.len() - 1]).exp()).collect()
        };
        let terms: Vec<_> = terms.iter().chain([&hump]).map(relative).collect();
        let best = |leading: (f64, f64)| with_lower_order(curve, &order(leading), &terms);
        let powers = [LEAST_POWER, 0.25, 0.5, 1.0, 2.0].map(|power| (power, 0.0));
        let orders = powers.into_iter().chain([(0.0, 1.0), (0.0, 2.0)]);
        let best_of = |sign: f64| {
            let misfits = orders.clone().map(|(power, logs)| best((sign * power, sign * logs)));
            misfits.fold(f64::INFINITY, f64::min)
        };
        Self {
            falling: best_of(-1.0),
            bounded: best((0.0, 0.0)),
            unbounded: best_of(1.0),
            smooth: parabola(curve),
        }
    }
}

/// The least misfit of a·leading·(1 + c·term)^p, for p = ±1 and ±2. Each term is 1 at the far end.
fn with_lower_order(curve: &Curve, ln_leading: &[f64], terms: &[Vec<f64>]) -> f64 {
    let mut least = f64::INFINITY;
    for p in [1.0, -1.0, 2.0, -2.0] {
        let rest = curve.logs.iter().zip(ln_leading).map(|(point, leading)| point.1 - leading);
        let roots: Vec<f64> = rest.map(|rest| (rest / p).exp()).collect();
        let reach = LOWER_ORDER.powf(1.0 / f64::abs(p));
        for term in terms {
            let line = Line::relative(term.iter().copied().zip(roots.iter().copied()));
            let c = line.slope / line.intercept.max(f64::MIN_POSITIVE);
            let c = c.clamp(1.0 / reach - 1.0, reach - 1.0);
            least = least.min(curve.misfit(|i| ln_leading[i] + p * (c * term[i]).ln_1p()).0);
        }
    }
    least
}

/// The misfit of the best parabola: what a line leaves, less what the square of the axis explains.
fn parabola(curve: &Curve) -> f64 {
    let residuals = |points: &[(f64, f64)]| -> Vec<f64> {
        let line = Line::through(points);
        points.iter().map(|&(x, y)| y - line.at(x)).collect()
    };
    let squares: Vec<_> = curve.logs.iter().map(|&(x, _)| (x, x * x)).collect();
    let left: Vec<_> = residuals(&squares).into_iter().zip(residuals(&curve.logs)).collect();
    residuals(&left).iter().map(|residual| residual * residual).sum()
}

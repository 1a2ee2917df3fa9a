//! The simplest law that fits a curve, among powers and logarithms of its axis.

use super::curve::{Curve, Line};
use super::shape;
use crate::text::notation::{number, superscripts};
use std::f64::consts::LN_2;
use std::fmt;

const POWERS: [f64; 10] = [0.0, 1.0, 2.0, 3.0, 4.0, -1.0, -2.0, 0.5, 1.5, -0.5];
const LOGS: [i32; 5] = [0, 1, 2, 3, -1];

/// With fewer points, a choice among many laws with two constants fits anything.
const POINTS_FOR_TWO_TERMS: usize = 5;
/// The χ² that a second constant must save.
const PRICE_OF_A_CONSTANT: f64 = 8.0;
/// A law fits if it is typically off by no more than this, or than twice the noise.
const CLOSE: f64 = 0.05;

/// How a quantity depends on an axis. Logarithms are to base 2.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Law {
    axis: String,
    form: Form,
    /// False if even this law is only a rough guide.
    pub fits: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    /// factor·order + constant.
    Sum { factor: f64, order: Order, constant: f64 },
    /// limit·x/(x + knee).
    Saturating { limit: f64, knee: f64 },
}

/// x^power·(log x + shift)^logs. The shift is there for L, which is a logarithm plus a constant.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Order {
    power: f64,
    logs: i32,
    shift: f64,
}

impl Law {
    pub(super) fn zero(axis: &str) -> Self {
        Self { axis: axis.to_owned(), form: Form::term(0.0, Order::ONE), fits: true }
    }

    /// The simplest law that fits `curve`, among the bounded or the unbounded ones if its shape has
    /// told which it is. `None` under three points.
    pub(super) fn through(axis: &str, curve: &Curve, is_bounded: Option<bool>) -> Option<Self> {
        if curve.logs.len() < 3 {
            return None;
        }
        let fitted = |(form, price): (Form, f64)| {
            let (misfit, level) = curve.misfit(|i| form.at(curve.logs[i].0.exp()).ln());
            (form.times(level.exp()), misfit, price)
        };
        let agrees = |(form, _): &(Form, f64)| is_bounded != Some(form.leading().grows());
        let mut fits: Vec<_> = candidates(curve).into_iter().filter(agrees).map(fitted).collect();
        let (mut form, mut misfit) = simplest(&fits, curve)?;
        // A bounded factor can fit as a logarithm. A verdict would not see one, so nor may the law.
        if let Some(lower) = form.leading().next_lower().filter(|lower| lower.bounds(curve)) {
            fits.retain(|fit| fit.0.leading().rank() == lower.rank());
            (form, misfit) = simplest(&fits, curve).unwrap_or((form, misfit));
        }
        let is_close = (misfit / curve.logs.len() as f64).sqrt() <= CLOSE.max(2.0 * curve.noise);
        Some(Self { axis: axis.to_owned(), form, fits: is_close })
    }

    /// Its value where the axis is `x`.
    #[cfg(test)]
    pub(crate) fn at(&self, x: f64) -> f64 {
        self.form.at(x)
    }

    /// Whether it tends to a constant or to zero.
    pub(crate) fn is_bounded(&self) -> bool {
        !self.form.leading().grows()
    }

    /// The leading term without its constants: `n·log² n`, or `1`.
    pub(crate) fn order(&self) -> String {
        let text = Order { shift: 0.0, ..self.form.leading() }.after("1", &self.axis);
        text.strip_prefix("1·").map_or(text.clone(), str::to_owned)
    }
}

/// Of forms with their misfits and prices, the one that explains `curve` most cheaply.
fn simplest(fits: &[(Form, f64, f64)], curve: &Curve) -> Option<(Form, f64)> {
    let noise = curve.noise_given(fits.iter().map(|fit| fit.1).fold(f64::MAX, f64::min), 2);
    let score = |&(_, misfit, price): &(Form, f64, f64)| misfit / (noise * noise) + price;
    fits.iter().min_by(|a, b| score(a).total_cmp(&score(b))).map(|fit| (fit.0, fit.1))
}

/// The laws to choose from, each up to a factor, with the χ² that it must save to be chosen.
fn candidates(curve: &Curve) -> Vec<(Form, f64)> {
    let values: Vec<(f64, f64)> = curve.logs.iter().map(|&(x, y)| (x.exp(), y.exp())).collect();
    let line = |map: &dyn Fn(f64, f64) -> (f64, f64)| {
        Line::relative(values.iter().map(|&(x, y)| map(x, y)))
    };
    let has_room = values.len() >= POINTS_FOR_TWO_TERMS;
    let far_log = curve.logs[values.len() - 1].0 / LN_2;

    let power = (Line::through(&curve.logs).slope * 100.0).round() / 100.0;
    let mut all = vec![(Form::term(1.0, Order { power, ..Order::ONE }), PRICE_OF_A_CONSTANT + 3.0)];
    let orders =
        POWERS.iter().flat_map(|&power| LOGS.map(|logs| Order { power, logs, shift: 0.0 }));
    for order in orders.filter(|order| order.logs == 0 || values[0].0 > 1.0) {
        all.push((Form::term(1.0, order), order.price()));
        if !has_room || order == Order::ONE {
            continue;
        }
        let price = order.price() + PRICE_OF_A_CONSTANT;
        let Line { slope: factor, intercept: constant, .. } = line(&|x, y| (order.at(x), y));
        // The leading term must be positive.
        if (if order.grows() { factor } else { constant }) > 0.0 {
            all.push((Form::Sum { factor, order, constant }, price));
        }
        if order.logs > 0 && order.power.fract() == 0.0 && order.power >= 0.0 {
            let root = 1.0 / f64::from(order.logs);
            let line = line(&|x, y| (x.log2(), (y / x.powf(order.power)).powf(root)));
            let shift = line.intercept / line.slope;
            if line.slope > 0.0 && shift <= 2.0 * far_log {
                all.push((Form::term(1.0, Order { shift, ..order }), price + 0.5));
            }
        }
    }
    let inverse = line(&|x, y| (1.0 / x, 1.0 / y));
    let knee = inverse.slope / inverse.intercept;
    if has_room && knee > 0.0 && knee <= values[values.len() - 1].0 {
        all.push((Form::Saturating { limit: 1.0, knee }, PRICE_OF_A_CONSTANT + 3.0));
    }
    all
}

impl Form {
    fn term(factor: f64, order: Order) -> Self {
        Self::Sum { factor, order, constant: 0.0 }
    }

    fn at(self, x: f64) -> f64 {
        match self {
            Self::Sum { factor, order, constant } => factor * order.at(x) + constant,
            Self::Saturating { limit, knee } => limit * x / (x + knee),
        }
    }

    fn leading(self) -> Order {
        match self {
            Self::Sum { order, constant, .. } if order.grows() || constant == 0.0 => order,
            _ => Order::ONE,
        }
    }

    fn times(self, scale: f64) -> Self {
        match self {
            Self::Sum { factor, order, constant } => {
                Self::Sum { factor: factor * scale, order, constant: constant * scale }
            }
            Self::Saturating { limit, knee } => Self::Saturating { limit: limit * scale, knee },
        }
    }
}

impl Order {
    const ONE: Self = Self { power: 0.0, logs: 0, shift: 0.0 };

    fn at(self, x: f64) -> f64 {
        x.powf(self.power) * (x.log2() + self.shift).powi(self.logs)
    }

    fn grows(self) -> bool {
        self.rank() > Self::ONE.rank()
    }

    /// What orders it among the others, as x grows.
    fn rank(self) -> (f64, i32) {
        (self.power, self.logs)
    }

    /// With one logarithm less, or else with its power rounded down. `None` unless that grows.
    fn next_lower(self) -> Option<Self> {
        let lower = match self.logs {
            1.. => Self { logs: self.logs - 1, ..self },
            _ => Self { power: self.power.floor(), ..Self::ONE },
        };
        (lower.grows() && lower.rank() < self.rank()).then_some(lower)
    }

    /// Whether the rule on growth finds `curve` to be at most of this order.
    fn bounds(self, curve: &Curve) -> bool {
        let over = |&(at, value): &(f64, f64)| (at, value - self.at(at.exp()).ln());
        let ratio = Curve { logs: curve.logs.iter().map(over).collect(), ..*curve };
        ratio.covers(shape::ENOUGH) && shape::read(&ratio).shape.is_bounded() == Some(true)
    }

    /// Whole powers and few logarithms are simpler.
    fn price(self) -> f64 {
        let power = if self.power.fract() == 0.0 { 2.0 } else { 5.0 };
        let logs = if self.logs < 0 { 5.0 } else { 2.0 * f64::from(self.logs) };
        let mixed = if self.power * f64::from(self.logs) < 0.0 { 4.0 } else { 0.0 };
        logs + mixed + if self.power == 0.0 { 0.0 } else { power }
    }

    /// `factor` times this order of `axis`, as text.
    fn after(self, factor: &str, axis: &str) -> String {
        let x = bracketed(axis);
        let raised = |power: f64| match power {
            1.0 => String::new(),
            _ if power.fract() != 0.0 => format!("^{power}"),
            _ => (power.to_string().chars())
                .filter_map(|digit| Some(superscripts().find(|pair| pair.0 == digit)?.1))
                .collect(),
        };
        let power = match (self.power.abs(), axis.strip_prefix("1/").filter(|rest| is_name(rest))) {
            (0.0, _) => String::new(),
            (power, Some(name)) => format!("{}{name}{}", sign(-self.power), raised(power)),
            (0.5, None) => format!("{}√{x}", sign(self.power)),
            (power, None) => format!("{}{x}{}", sign(self.power), raised(power)),
        };
        let (gap, times) =
            (if is_name(axis) { " " } else { "" }, raised(f64::from(self.logs.abs())));
        let logs = match (self.logs, self.shift) {
            (0, _) => String::new(),
            (logs, 0.0) => format!("{}log{times}{gap}{x}", sign(f64::from(logs))),
            (_, shift) => format!("·(log{gap}{x}{}){times}", plus(shift)),
        };
        // What multiplies comes before what divides: 3·log(1/ε)/ε.
        if power.starts_with('/') && logs.starts_with('·') {
            format!("{factor}{logs}{power}")
        } else {
            format!("{factor}{power}{logs}")
        }
    }
}

fn sign(power: f64) -> char {
    if power < 0.0 { '/' } else { '·' }
}

fn plus(value: f64) -> String {
    format!(" {} {}", if value < 0.0 { '−' } else { '+' }, number(value.abs()))
}

fn is_name(text: &str) -> bool {
    text.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_')
}

pub(super) fn bracketed(axis: &str) -> String {
    if is_name(axis) { axis.to_owned() } else { format!("({axis})") }
}

impl fmt::Display for Law {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.fits { "" } else { "≈ " })?;
        match self.form {
            Form::Saturating { limit, knee } => {
                let x = bracketed(&self.axis);
                write!(f, "{}·{x}/({}{})", number(limit), self.axis, plus(knee))
            }
            Form::Sum { factor, order, constant: 0.0 } => {
                f.write_str(&order.after(&number(factor), &self.axis))
            }
            Form::Sum { factor, order, constant } if order.grows() => {
                write!(f, "{}{}", order.after(&number(factor), &self.axis), plus(constant))
            }
            Form::Sum { factor, order, constant } => {
                write!(f, "{}{}", number(constant), order.after(&plus(factor), &self.axis))
            }
        }
    }
}

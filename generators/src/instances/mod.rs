//! Fractional matchings with a chosen n and x_min.

mod general;
mod layered;
mod paths;
mod power_law;

pub(crate) use paths::{PathLength, Paths};

use crate::registry::{OptionSpec, Takes};
use crate::{Plan, Refusal, Request};
use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;
use rounders::registry::Power;
use rounders::{Edge, Update, Weight};

/// The degree of an instance for which no x_min is given, if n allows it.
const DEFAULT_DEGREE: u32 = 8;

/// The option that picks the instance.
pub(crate) const INSTANCE: OptionSpec = OptionSpec {
    name: "instance",
    takes: Takes::Word(&[
        "regular",
        "power_law",
        "complete",
        "mixed_scales",
        "thin_tail",
        "paths",
        "ballast",
        "general_regular",
        "odd_cliques",
    ]),
    summary: "the fractional matching to start from",
};

/// An instance whose size is settled and whose edges are not yet drawn.
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    n: u32,
    x_min: Weight,
    shape: Shape,
}

#[derive(Clone, Debug)]
enum Shape {
    /// Perfect matchings between the sides, one for each weight listed.
    Layered(Vec<Weight>),
    PowerLaw,
    /// Disjoint complete bipartite blocks.
    Complete,
    Paths(Paths),
    GeneralRegular,
    OddCliques,
}

/// The most edges of weight `x_min` that one vertex can carry.
fn degree_at(x_min: Weight) -> u32 {
    u32::try_from(Weight::UNITS_IN_ONE / x_min.units()).unwrap_or(u32::MAX)
}

fn one_over(degree: u32) -> Weight {
    Weight::from_units(Weight::UNITS_IN_ONE / u64::from(degree.max(1)))
}

fn requested_x_min(request: &Request) -> Result<Option<Weight>, Refusal> {
    let Some(x_min) = request.x_min else {
        return Ok(None);
    };
    match Weight::new(x_min) {
        Ok(weight) if weight.units() > 0 => Ok(Some(weight)),
        _ => Err(Refusal::new("x_min", format!("x_min is {x_min}, but must be from 2^-40 to 1"))),
    }
}

fn too_few_vertices(request: &Request, needed: u64, purpose: &str) -> Refusal {
    let n = request.n;
    match request.x_min {
        Some(x_min) => Refusal::new(
            "x_min",
            format!("n = {n} cannot carry x_min = {x_min}: {purpose} needs n ≥ {needed}"),
        ),
        None => Refusal::new("n", format!("n = {n} is too small: {purpose} needs n ≥ {needed}")),
    }
}

impl Instance {
    /// The instance that the request's `instance` option names.
    pub(crate) fn of(request: &Request) -> Result<Self, Refusal> {
        let (n, name) = (request.n, request.word(INSTANCE.name).unwrap_or("regular"));
        let default_degree = match name {
            "paths" => return Paths::plain(request, PathLength::Corrected).map(Paths::instance),
            "ballast" => return Paths::with_ballast(request).map(Paths::instance),
            "complete" => n / 2,
            "general_regular" | "odd_cliques" => general::restricted_degree(request.epsilon),
            _ => DEFAULT_DEGREE.min((f64::from(n) / 2.2) as u32),
        };
        let x_min = requested_x_min(request)?.unwrap_or(one_over(default_degree));
        let degree = u64::from(degree_at(x_min));
        let needed = match name {
            "thin_tail" => 2 * layered::thin_tail(x_min).len() as u64,
            "general_regular" | "odd_cliques" => general::least_n(degree),
            _ => 2 * degree,
        };
        if u64::from(n) < needed {
            return Err(too_few_vertices(request, needed, &format!("the {name} instance")));
        }
        let shape = match name {
            "power_law" => Shape::PowerLaw,
            "complete" => Shape::Complete,
            "mixed_scales" => Shape::Layered(layered::mixed_scales(x_min)),
            "thin_tail" => Shape::Layered(layered::thin_tail(x_min)),
            "general_regular" | "odd_cliques" if degree < 2 => {
                return Err(Refusal::new(
                    "x_min",
                    format!("the {name} instance needs x_min ≤ 1/2"),
                ));
            }
            "general_regular" => Shape::GeneralRegular,
            "odd_cliques" => Shape::OddCliques,
            _ => Shape::Layered(vec![x_min; degree as usize]),
        };
        Ok(Self { n, x_min, shape })
    }

    pub(crate) fn x_min(&self) -> Weight {
        self.x_min
    }

    /// Whether moving edges to other ends leaves it an instance of the same kind.
    pub(crate) fn is_random(&self) -> bool {
        matches!(self.shape, Shape::Layered(_) | Shape::PowerLaw | Shape::GeneralRegular)
    }

    /// The plan of an endless workload on this instance.
    pub(crate) fn plan(&self, power: Power) -> Plan {
        let (side, degree) = (self.n / 2, degree_at(self.x_min));
        let mut plan = Plan {
            n: self.n,
            left: Some(side),
            edges: 0,
            weights: Some([self.x_min; 2]),
            power,
            deletions_only: false,
            finite: false,
            least_updates: 0,
            facts: vec![("degree", f64::from(degree))],
        };
        let half = one_over(2);
        match &self.shape {
            Shape::Layered(layers) => {
                plan.edges = u64::from(side) * layers.len() as u64;
                plan.weights = layers.iter().max().map(|&heaviest| [self.x_min, heaviest]);
                plan.facts = vec![("degree", layers.len() as f64)];
            }
            Shape::PowerLaw => {
                plan.edges = power_law::degrees(side, degree).map(u64::from).sum();
                plan.weights = Some([self.x_min, half.max(self.x_min)]);
            }
            Shape::Complete => plan.edges = u64::from(side / degree) * u64::from(degree).pow(2),
            Shape::Paths(paths) => {
                (plan.left, plan.edges) = (Some(paths.left()), paths.edge_count());
                (plan.weights, plan.facts) = (Some([self.x_min, half]), paths.facts());
            }
            Shape::GeneralRegular | Shape::OddCliques => {
                (plan.left, plan.edges) = (None, general::edge_count(self.n, degree));
            }
        }
        plan
    }

    /// Draws the edges, in random order.
    pub(crate) fn draw(&self, rng: &mut Pcg64Mcg) -> Vec<Update> {
        let (side, degree) = (self.n / 2, degree_at(self.x_min));
        let mut x = match &self.shape {
            Shape::Layered(layers) => layered::draw(side, layers, rng),
            Shape::PowerLaw => power_law::draw(side, self.x_min, rng),
            Shape::Complete => (0..side / degree * degree)
                .flat_map(|u| {
                    (0..degree).map(move |v| Edge::new(u, side + u / degree * degree + v))
                })
                .map(|edge| Update::new(edge, self.x_min))
                .collect(),
            Shape::Paths(paths) => paths.entries(),
            Shape::GeneralRegular => general::regular(self.n, self.x_min, rng),
            Shape::OddCliques => general::odd_cliques(self.n, self.x_min),
        };
        x.shuffle(rng);
        x
    }
}

//! Fractional matchings with a chosen n and x_min.

use super::layered::Layered;
use super::shapes::{self, BLOCKS, PathLength};
use super::shuffle::shuffle;
use super::x_min::{degree_at, one_over, requested_x_min, too_few_vertices};
use super::{general, matchings, power_law};
use crate::model::{OptionSpec, Plan, Refusal, Request, Takes};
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
        "lopsided",
        "two_sided",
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
    Matchings(Vec<Weight>),
    PowerLaw,
    /// Disjoint complete bipartite blocks.
    Complete,
    Layered(Layered),
    GeneralRegular,
    OddCliques,
}

impl Instance {
    /// The instance that the request's `instance` option names.
    pub(crate) fn of(request: &Request) -> Result<Self, Refusal> {
        let (n, name) = (request.n, request.word(INSTANCE.name).unwrap_or("regular"));
        if !matches!(name, "lopsided" | "two_sided") && request.number(BLOCKS.name).is_some() {
            let reason = "blocks goes with `instance: lopsided` or `two_sided`";
            return Err(Refusal::new(BLOCKS.name, reason));
        }
        let layered = |input: Layered| Self { n, x_min: input.x_min, shape: Shape::Layered(input) };
        let default_degree = match name {
            "paths" => return shapes::paths(request, PathLength::Corrected).map(layered),
            "ballast" => return shapes::paths_with_ballast(request).map(layered),
            "lopsided" => return shapes::lopsided(request).map(layered),
            "two_sided" => return shapes::two_sided(request).map(layered),
            "complete" => n / 2,
            "general_regular" | "odd_cliques" => general::restricted_degree(request.epsilon),
            _ => DEFAULT_DEGREE.min((f64::from(n) / 2.2) as u32),
        };
        let x_min = requested_x_min(request)?.unwrap_or(one_over(default_degree));
        let degree = u64::from(degree_at(x_min));
        let needed = match name {
            "thin_tail" => 2 * matchings::thin_tail(x_min).len() as u64,
            "general_regular" | "odd_cliques" => general::least_n(degree),
            _ => 2 * degree,
        };
        if u64::from(n) < needed {
            return Err(too_few_vertices(request, needed, &format!("the {name} instance")));
        }
        let shape = match name {
            "power_law" => Shape::PowerLaw,
            "complete" => Shape::Complete,
            "mixed_scales" => Shape::Matchings(matchings::mixed_scales(x_min)),
            "thin_tail" => Shape::Matchings(matchings::thin_tail(x_min)),
            "general_regular" | "odd_cliques" if degree < 2 => {
                return Err(Refusal::new(
                    "x_min",
                    format!("the {name} instance needs x_min ≤ 1/2"),
                ));
            }
            "general_regular" => Shape::GeneralRegular,
            "odd_cliques" => Shape::OddCliques,
            _ => Shape::Matchings(vec![x_min; degree as usize]),
        };
        Ok(Self { n, x_min, shape })
    }

    pub(crate) fn x_min(&self) -> Weight {
        self.x_min
    }

    /// ‖x‖ with every edge present. Where that depends on the draw, it is an upper bound.
    pub(crate) fn norm(&self) -> f64 {
        let side = f64::from(self.n / 2);
        match &self.shape {
            Shape::Matchings(layers) => side * layers.iter().map(|w| w.to_f64()).sum::<f64>(),
            Shape::PowerLaw => side,
            Shape::Layered(input) => input.norm(),
            _ => self.plan(Power::Oblivious).edges as f64 * self.x_min.to_f64(),
        }
    }

    /// Whether moving edges to other ends leaves it an instance of the same kind.
    pub(crate) fn is_random(&self) -> bool {
        matches!(self.shape, Shape::Matchings(_) | Shape::PowerLaw | Shape::GeneralRegular)
    }

    /// The plan of an endless workload on this instance.
    pub(crate) fn plan(&self, power: Power) -> Plan {
        let (side, degree) = (self.n / 2, degree_at(self.x_min));
        let mut plan = Plan {
            left: Some(side),
            weights: Some([self.x_min; 2]),
            facts: vec![("degree", f64::from(degree))],
            ..Plan::new(self.n, 0, power)
        };
        let half = one_over(2);
        match &self.shape {
            Shape::Matchings(layers) => {
                plan.edges = u64::from(side) * layers.len() as u64;
                plan.weights = layers.iter().max().map(|&heaviest| [self.x_min, heaviest]);
                plan.facts = vec![("degree", layers.len() as f64)];
            }
            Shape::PowerLaw => {
                plan.edges = power_law::degrees(side, degree).map(u64::from).sum();
                plan.weights = Some([self.x_min, half.max(self.x_min)]);
            }
            Shape::Complete => plan.edges = u64::from(side / degree) * u64::from(degree).pow(2),
            Shape::Layered(input) => return input.plan(power),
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
            Shape::Matchings(layers) => matchings::draw(side, layers, rng),
            Shape::PowerLaw => power_law::draw(side, self.x_min, rng),
            Shape::Complete => (0..side / degree * degree)
                .flat_map(|u| {
                    (0..degree).map(move |v| Edge::new(u, side + u / degree * degree + v))
                })
                .map(|edge| Update::new(edge, self.x_min))
                .collect(),
            Shape::Layered(input) => input.draw(rng).x,
            Shape::GeneralRegular => general::regular(self.n, self.x_min, rng),
            Shape::OddCliques => general::odd_cliques(self.n, self.x_min),
        };
        shuffle(&mut x, rng);
        x
    }
}

//! Between x_min and degrees.

use crate::model::{Refusal, Request};
use rounders::Weight;

/// The most edges of weight `x_min` that one vertex can carry.
pub(crate) fn degree_at(x_min: Weight) -> u32 {
    u32::try_from(Weight::UNITS_IN_ONE / x_min.units()).unwrap_or(u32::MAX)
}

pub(crate) fn one_over(degree: u32) -> Weight {
    Weight::from_units(Weight::UNITS_IN_ONE / u64::from(degree.max(1)))
}

pub(crate) fn requested_x_min(request: &Request) -> Result<Option<Weight>, Refusal> {
    let Some(x_min) = request.x_min else {
        return Ok(None);
    };
    match Weight::new(x_min) {
        Ok(weight) if weight.units() > 0 => Ok(Some(weight)),
        _ => Err(Refusal::new("x_min", format!("x_min is {x_min}, but must be from 2^-40 to 1"))),
    }
}

pub(crate) fn too_few_vertices(request: &Request, needed: u64, purpose: &str) -> Refusal {
    let n = request.n;
    match request.x_min {
        Some(x_min) => Refusal::new(
            "x_min",
            format!("n = {n} cannot carry x_min = {x_min}: {purpose} needs n ≥ {needed}"),
        ),
        None => Refusal::new("n", format!("n = {n} is too small: {purpose} needs n ≥ {needed}")),
    }
}

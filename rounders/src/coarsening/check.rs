//! Definition 4.1 as a checker, and bounded coarsenings (Lemma 4.12).

use super::snapshot::Snapshot;
use crate::model::constants::positive_units;
use crate::{Edge, Support, Update, Vertex, Weight};
use rustc_hash::FxHashSet;

/// The property of Definition 4.1 that a vector x′ lacks.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message documents its variant")]
pub enum Violation {
    #[error("C0: edge {edge} is outside the support, or is listed twice")]
    Containment { edge: Edge },
    #[error("C1: the norms differ by {gap}, more than {allowed}")]
    GlobalSlack { gap: f64, allowed: f64 },
    #[error("C2: the loads are at distance {distance}, more than {allowed}")]
    VertexSlack { distance: f64, allowed: f64 },
    #[error("C3: edge {edge} of weight {weight} was given {coarse}")]
    EdgeValue { edge: Edge, weight: f64, coarse: f64 },
    #[error("C4: the load of vertex {vertex} rose by {rise}")]
    Unbounded { vertex: Vertex, rise: f64 },
}

/// How a vector x′ differs from x, once it has passed C0 and C3, which do not involve ε.
///
/// ```
/// use rounders::coarsening::Comparison;
/// use rounders::{Config, Edge, Support, Update, Weight};
///
/// // A 4-cycle of weight 1/4, coarsened to two opposite edges of weight 1/2.
/// let weigh = |u, v, weight| Weight::new(weight).map(|w| Update::new(Edge::new(u, v), w));
/// let x = [weigh(0, 1, 0.25)?, weigh(1, 2, 0.25)?, weigh(2, 3, 0.25)?, weigh(3, 0, 0.25)?];
/// let x = Support::new(&Config::general(4, 0.1), &x)?;
/// let coarse = [weigh(0, 1, 0.5)?, weigh(2, 3, 0.5)?];
/// Comparison::new(&x, &coarse, Weight::new(0.5)?)?.check_bounded(0.0)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Comparison {
    norm: f64,
    /// |‖x‖ − ‖x′‖|.
    gap: f64,
    /// x′(v) − x(v), by vertex.
    rises: Vec<f64>,
}

impl Comparison {
    /// Checks C0 and C3, in time linear in n and in both vectors.
    pub fn new(x: &Support, coarse: &[Update], delta: Weight) -> Result<Self, Violation> {
        let mut listed = FxHashSet::default();
        for &Update { edge, weight } in coarse {
            let original = x.weight(edge);
            if original.is_zero() || !listed.insert(edge) {
                return Err(Violation::Containment { edge });
            }
            let in_range = (delta.units()..2 * delta.units()).contains(&weight.units());
            if !if original < delta { in_range } else { weight == original } {
                let (weight, coarse) = (original.to_f64(), weight.to_f64());
                return Err(Violation::EdgeValue { edge, weight, coarse });
            }
        }
        let lost = |entry: &Update| entry.weight >= delta && !listed.contains(&entry.edge);
        if let Some(Update { edge, weight }) = x.entries().find(lost) {
            return Err(Violation::EdgeValue { edge, weight: weight.to_f64(), coarse: 0.0 });
        }
        Ok(Self::of_loads(x, coarse))
    }

    /// Compares norms and loads only, in time linear in n and in x′, whose edges must be valid.
    pub fn of_loads(x: &Support, coarse: &[Update]) -> Self {
        let mut rises: Vec<f64> = (0..x.config().n).map(|v| -Weight::mass(x.load(v))).collect();
        for entry in coarse {
            for end in entry.edge.ends() {
                rises[end as usize] += Weight::mass(entry.weight.units());
            }
        }
        let coarse_norm: u64 = coarse.iter().map(|entry| entry.weight.units()).sum();
        let gap = Weight::mass(coarse_norm.abs_diff(x.norm()));
        Self { norm: Weight::mass(x.norm()), gap, rises }
    }

    /// Checks C1 and C2: that x′ is an (ε, δ)-coarsening.
    pub fn check(&self, epsilon: f64) -> Result<(), Violation> {
        let allowed = epsilon * (self.norm + 1.0);
        if self.gap > allowed {
            return Err(Violation::GlobalSlack { gap: self.gap, allowed });
        }
        let distance = self.rises.iter().map(|rise| (rise.abs() - epsilon).max(0.0)).sum();
        if distance > allowed {
            return Err(Violation::VertexSlack { distance, allowed });
        }
        Ok(())
    }

    /// Checks C1, C2 and C4: that x′ is a bounded (ε, δ)-coarsening.
    pub fn check_bounded(&self, epsilon: f64) -> Result<(), Violation> {
        self.check(epsilon)?;
        match (0..).zip(&self.rises).find(|&(_, &rise)| rise > epsilon) {
            Some((vertex, &rise)) => Err(Violation::Unbounded { vertex, rise }),
            None => Ok(()),
        }
    }

    /// The least ε that passes [`Self::check`], from above, to 20 binary digits.
    pub fn least_epsilon(&self) -> f64 {
        let mut low = self.gap / (self.norm + 1.0);
        let mut high = self.rises.iter().fold(low, |most, rise| most.max(rise.abs()));
        for _ in 0..20 {
            let middle = (low + high) / 2.0;
            *if self.check(middle).is_ok() { &mut high } else { &mut low } = middle;
        }
        high
    }
}

/// Makes a bounded (3(ε + δ), δ)-coarsening of x from the (ε, δ)-coarsening `coarse`, by dropping
/// light edges at overloaded vertices (Lemma 4.12).
pub fn bounded(x: &Support, coarse: &[Update], epsilon: f64, delta: Weight) -> Vec<Update> {
    let (mut result, mut light) = (Vec::new(), Vec::new());
    let mut light_loads: Vec<u64> = (0..x.config().n).map(|vertex| x.load(vertex)).collect();
    for &entry in coarse {
        let Some(id) = x.find(entry.edge) else { continue };
        let weight = x.slots()[id as usize].weight;
        if weight < delta {
            light.push((id, entry));
        } else {
            entry.edge.ends().iter().for_each(|&end| light_loads[end as usize] -= weight.units());
            result.push(entry);
        }
    }
    let mut snapshot = Snapshot::new(x.config().n, positive_units(epsilon) + 2 * delta.units());
    snapshot.retake(&light, &light_loads);
    result.extend(snapshot.entries());
    result
}

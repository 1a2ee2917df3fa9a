//! Dynamic coarsening (Definition 4.2).

use super::Method;
use super::buckets::Buckets;
use super::light::{Idle, Input, LightCoarsener};
use super::sampled::Sampled;
use crate::structures::id_set::IdSet;
use crate::{Config, Edge, EdgeId, Error, Reweighted, Support, Update, Weight};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// Keeps a coarsening x′ of a changing fractional matching x, in any graph (Definition 4.2).
///
/// | method | x′ is a (γ, δ)-coarsening for | amortized update time |
/// |---|---|---|
/// | Euler split | γ = ε + 4δB, with B buckets (Lemma 4.5) | O(ε⁻¹ log(δ/x_min)) |
/// | random split | the same, plus the split's own error (Lemma 4.8) | O(ε⁻¹) |
/// | set sampler | γ = 2·max(ε, 2√δ) (Lemma 4.10) | O(ε⁻¹), expected |
///
/// Splitting and sampling wait until x′ is read, and reading takes O(|supp(x′)|) more.
///
/// ```
/// use rounders::coarsening::{Coarsener, Method};
/// use rounders::{Config, Edge, Update, Weight};
///
/// // 0 ─ 2      Four edges of weight ¼ become two of weight ½, with the same loads.
/// //   ╳
/// // 1 ─ 3
/// let (quarter, half) = (Weight::new(0.25)?, Weight::new(0.5)?);
/// let x = [(0, 2), (0, 3), (1, 2), (1, 3)].map(|(u, v)| Update::new(Edge::new(u, v), quarter));
/// let config = Config::bipartite(4, 2, 0.1);
/// let coarse = Coarsener::new(&config, &x, Method::EulerSplit, half)?.output();
/// assert_eq!(coarse.iter().map(|entry| entry.weight).collect::<Vec<_>>(), [half, half]);
/// # Ok::<(), rounders::Error>(())
/// ```
#[derive(Debug)]
pub struct Coarsener {
    pub(super) input: Input,
    pub(super) light: Box<dyn LightCoarsener>,
    heavy: IdSet,
    method: Option<Method>,
    staleness: f64,
    seeds: Pcg64Mcg,
    work: u64,
}

impl Coarsener {
    /// Coarsens `x` to weights of at least `delta`, which is rounded up to one unit.
    pub fn new(
        config: &Config,
        x: &[Update],
        method: Method,
        delta: Weight,
    ) -> Result<Self, Error> {
        Self::over(Support::new(config, x)?, Some(method), delta.units().max(1))
    }

    /// With no `method`, light edges are simply left out.
    pub(super) fn over(x: Support, method: Option<Method>, delta: u64) -> Result<Self, Error> {
        let config = x.config();
        let mut coarsener = Self {
            staleness: config.fraction("staleness", config.epsilon / 32.0)?,
            seeds: Pcg64Mcg::seed_from_u64(config.seed),
            work: 0,
            input: Input { light_loads: vec![0; config.n as usize], light_norm: 0, delta, x },
            light: Box::new(Idle),
            heavy: IdSet::default(),
            method,
        };
        coarsener.restart(delta);
        Ok(coarsener)
    }

    /// Starts afresh on the present x with another δ, in O(n + |supp(x)|) time.
    pub(super) fn restart(&mut self, delta: u64) {
        self.work += self.light.work();
        let (config, seed) = (self.input.x.config(), self.seeds.next_u64());
        self.light = match self.method {
            None => Box::new(Idle),
            Some(Method::SetSampler) => Box::new(Sampled::new(&self.input.x, delta, seed)),
            Some(Method::EulerSplit) => Box::new(Buckets::new(config, self.staleness, None)),
            Some(Method::RandomSplit) => Box::new(Buckets::new(config, self.staleness, Some(seed))),
        };
        self.heavy.clear();
        self.input.delta = delta;
        self.input.light_loads.fill(0);
        self.input.light_norm = 0;
        for id in 0..self.input.x.slots().len() {
            self.add(id as EdgeId, self.input.x.slots()[id]);
        }
        self.work += self.input.x.slots().len() as u64;
    }

    /// Sets one weight, or refuses and changes nothing.
    pub fn update(&mut self, update: Update) -> Result<(), Error> {
        self.set(update).map(|_| ())
    }

    /// Sets one weight, as a deletion and then an insertion. `None` if x stays as it was.
    #[inline]
    pub(super) fn set(&mut self, update: Update) -> Result<Option<Reweighted>, Error> {
        let change = self.input.x.set(update)?.filter(|change| change.old != update.weight);
        if let Some(Reweighted { id, old }) = change {
            self.take_out(id, Update::new(update.edge, old));
            self.add(id, update);
        }
        Ok(change)
    }

    #[inline]
    fn add(&mut self, id: EdgeId, entry: Update) {
        if self.input.is_light(entry.weight) {
            let units = entry.weight.units();
            entry.edge.ends().iter().for_each(|&v| self.input.light_loads[v as usize] += units);
            self.input.light_norm += units;
            self.light.insert(&self.input, id, entry);
        } else if !entry.weight.is_zero() {
            self.heavy.toggle(id);
        }
    }

    #[inline]
    fn take_out(&mut self, id: EdgeId, entry: Update) {
        if self.input.is_light(entry.weight) {
            let units = entry.weight.units();
            entry.edge.ends().iter().for_each(|&v| self.input.light_loads[v as usize] -= units);
            self.input.light_norm -= units;
            self.light.remove(&self.input, id, entry);
        } else if !entry.weight.is_zero() {
            self.heavy.toggle(id);
        }
    }

    /// x′.
    pub fn output(&mut self) -> Vec<Update> {
        let mut light = Vec::new();
        self.light.read(&self.input, &mut light);
        self.work += self.heavy_len() as u64;
        self.heavy_entries().chain(light.into_iter().map(|(_, entry)| entry)).collect()
    }

    /// x.
    pub fn x(&self) -> &Support {
        &self.input.x
    }

    /// The edge and vertex records touched so far, init included.
    pub fn work(&self) -> u64 {
        self.work + self.input.x.work() + self.light.work()
    }

    pub(super) fn heavy_entries(&self) -> impl Iterator<Item = Update> + '_ {
        self.heavy.iter().map(|id| self.input.x.slots()[id as usize])
    }

    pub(super) fn heavy_len(&self) -> usize {
        self.heavy.len()
    }

    pub(super) fn upcoming(&self, pick: u64) -> Option<Edge> {
        self.light.upcoming(pick).map(|id| self.input.x.slots()[id as usize].edge)
    }
}

//! The three ways to coarsen, and their constants.

use crate::{Config, Error};

/// How light edges are coarsened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Weight buckets, each halved again and again by degree-split (Lemmas 4.5 and 4.6).
    EulerSplit,
    /// Weight buckets, each dealt at random into pieces (Lemmas 4.5 and 4.8).
    RandomSplit,
    /// Independent samples from the set sampler (Lemma 4.10).
    SetSampler,
}

impl Method {
    /// The methods, in the order of Theorem 1.2's items.
    pub const ALL: [Self; 3] = [Self::EulerSplit, Self::RandomSplit, Self::SetSampler];

    /// The name of its rounder in the registry.
    pub fn name(self) -> &'static str {
        match self {
            Self::EulerSplit => "euler_split",
            Self::RandomSplit => "random_split",
            Self::SetSampler => "set_sampler",
        }
    }

    /// The constants that a caller may replace. The last is for the splits only.
    pub(crate) fn constants(self) -> &'static [(&'static str, &'static str)] {
        const ALL: [(&str, &str); 4] = [
            ("delta", "the weight below which edges are coarsened, to start with"),
            ("literal", "1 starts from the delta that the paper's proof uses"),
            ("draws", "the snapshots to try before delta is first halved (5)"),
            ("staleness", "the share of a bucket updated before it is split again (epsilon/32)"),
        ];
        &ALL[..if self == Self::SetSampler { 3 } else { 4 }]
    }

    /// The δ to start with: the caller's, the paper's, or one that suffices in practice.
    pub(crate) fn first_delta(self, config: &Config) -> Result<f64, Error> {
        let (epsilon, log_n) = (config.epsilon, libm::log2(f64::from(config.n.max(2))));
        let cube = epsilon * epsilon * epsilon;
        let default = match (self, config.switch("literal")?) {
            (Self::EulerSplit, false) => epsilon / 16.0,
            (Self::RandomSplit, false) => epsilon * epsilon / 8.0,
            (Self::SetSampler, false) => epsilon * epsilon / 4.0,
            (Self::EulerSplit, true) => cube / log_n,
            (Self::RandomSplit, true) => libm::pow(cube, 4.0) / (24.0 * libm::pow(log_n, 6.0)),
            (Self::SetSampler, true) => cube,
        };
        config.fraction("delta", default)
    }
}

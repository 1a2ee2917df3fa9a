//! How sure a format is that a file is its own, and why.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Certainty {
    /// Not enough to be chosen, but worth a warning.
    Remote,
    /// The rows have the right shape, as they do for most edge lists.
    Plausible,
    /// The rows agree with each other in a way that chance seldom gives.
    Likely,
    /// The file says so, or all of the format's redundancy checks out.
    Certain,
}

pub(super) struct Evidence {
    pub(super) certainty: Certainty,
    pub(super) why: &'static str,
}

impl Certainty {
    pub(super) fn because(self, why: &'static str) -> Option<Evidence> {
        Some(Evidence { certainty: self, why })
    }

    pub(super) fn when(self, holds: bool, why: &'static str) -> Option<Evidence> {
        self.because(why).filter(|_| holds)
    }

    pub(super) fn likely_if(likely: bool) -> Self {
        if likely { Self::Likely } else { Self::Plausible }
    }
}

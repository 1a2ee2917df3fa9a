//! What a command's exit status says.

/// How a command ended, if its input was good.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Outcome {
    /// Exit status 0.
    Done,
    /// Exit status 1: a run or a claim did not come out as its scenario expects.
    Unexpected,
}

impl Outcome {
    pub(super) fn expected_if(as_expected: bool) -> Self {
        if as_expected { Self::Done } else { Self::Unexpected }
    }
}

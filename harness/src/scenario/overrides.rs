//! The flags that change a scenario.

/// Which of a scenario's sizes to run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Profile {
    /// The scenario as written
    #[default]
    Full,
    /// With its `quick` keys in place of the others
    Quick,
}

/// Changes to a scenario that leave its file alone.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Changing the scenario")]
pub(crate) struct Overrides {
    /// Replace a key in every sweep, as in `--set epsilon=1/8,1/16`
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
    /// Keep only these of the scenario's algorithms
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub algorithms: Vec<String>,
    /// Which size to run
    #[arg(long, value_enum, default_value_t)]
    pub profile: Profile,
}

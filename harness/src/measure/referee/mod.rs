//! Checks every update, in time proportional to the changes.
//!
//! The referee trusts nothing. It keeps its own x from the updates and its own M from the
//! reported changes, and shares no bookkeeping with the algorithms.

mod graph;
mod graph_cover;
mod graph_optimum;
#[cfg(test)]
mod graph_tests;
mod near_norm;
mod standard;
mod state;

pub(crate) use standard::Ruling;
pub(crate) use state::State;

use crate::model::Fault;
use rounders::registry::Guarantee;
use rounders::{Change, Config, Update, Vertex, Weight, net_changes};
use standard::{Standard, Step};

/// What an algorithm reports after init or an update.
#[derive(Clone, Debug, Default)]
pub(crate) struct Output {
    /// The changes to M, in an order in which they can be applied.
    pub changes: Vec<Change>,
    /// The vertices that entered or left the published set U, once for each time.
    pub toggled: Vec<Vertex>,
}

fn standard_for(guarantee: Guarantee, config: &Config, initial: &[Update]) -> Box<dyn Standard> {
    match guarantee {
        Guarantee::NearNorm => Box::new(near_norm::NearNorm { epsilon: config.epsilon }),
        _ => Box::new(graph::AgainstMaximum::new(guarantee, config, initial)),
    }
}

pub(crate) struct Referee {
    state: State,
    standard: Box<dyn Standard>,
    /// The update that awaits the algorithm's answer.
    pending: Option<(Update, Weight)>,
    changes: Vec<Change>,
}

impl Referee {
    pub(crate) fn new(
        config: &Config,
        guarantee: Guarantee,
        initial: &[Update],
    ) -> Result<Self, Fault> {
        let state = State::new(config, guarantee == Guarantee::NearNorm, initial)?;
        let standard = standard_for(guarantee, config, initial);
        Ok(Self { state, standard, pending: None, changes: Vec::new() })
    }

    /// Checks the adversary's next update.
    pub(crate) fn admit(&mut self, update: Update) -> Result<(), Fault> {
        self.pending = Some((update, self.state.set(update)?));
        Ok(())
    }

    /// Checks the algorithm's answer to init, or to the update just admitted.
    pub(crate) fn judge(&mut self, output: &Output) -> Result<Ruling, Fault> {
        let update = self.pending.take();
        output.changes.iter().try_for_each(|&change| self.state.apply(change))?;
        self.changes = net_changes(&output.changes);
        let touched = self
            .changes
            .iter()
            .map(|change| change.edge())
            .chain(update.map(|(update, _)| update.edge));
        self.state.check_in_support(touched)?;
        let step = Step { update, changes: &self.changes, toggled: &output.toggled };
        Ok(self.standard.judge(&self.state, &step))
    }

    /// The net changes that it last saw. Their number is the recourse.
    pub(crate) fn changes(&self) -> &[Change] {
        &self.changes
    }

    pub(crate) fn state(&self) -> &State {
        &self.state
    }

    pub(crate) fn figures(&self) -> Vec<(&'static str, f64)> {
        self.standard.figures()
    }
}

//! Checks every update, in time proportional to the changes.
//!
//! The referee trusts nothing. It keeps its own x from the updates and its own M from the
//! reported changes, and shares no bookkeeping with the algorithms.

mod answer;
mod graph;
mod graph_cover;
mod graph_optimum;
#[cfg(test)]
mod graph_tests;
mod near_norm;
mod standard;
mod state;
mod weights;

pub(crate) use answer::{Answer, Output};
pub(crate) use standard::Ruling;
pub(crate) use state::State;

use crate::model::Fault;
use rounders::registry::Guarantee;
use rounders::{Config, Update, Weight};
use standard::{Standard, Step};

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
}

impl Referee {
    pub(crate) fn new(
        config: &Config,
        guarantee: Guarantee,
        initial: &[Update],
    ) -> Result<Self, Fault> {
        let state = State::new(config, guarantee == Guarantee::NearNorm, initial)?;
        let standard = standard_for(guarantee, config, initial);
        Ok(Self { state, standard, pending: None })
    }

    /// Checks the adversary's next update.
    pub(crate) fn admit(&mut self, update: Update) -> Result<(), Fault> {
        self.pending = Some((update, self.state.set(update)?));
        Ok(())
    }

    /// Checks the algorithm's answer to init, or to the update just admitted.
    pub(crate) fn judge(&mut self, answer: &Answer) -> Result<Ruling, Fault> {
        let (update, output) = (self.pending.take(), answer.output());
        output.changes.iter().try_for_each(|&change| self.state.apply(change))?;
        self.state.weigh(answer.net(), update.map(|(update, _)| update.edge))?;
        let step = Step { update, changes: answer.net(), toggled: &output.toggled };
        Ok(self.standard.judge(&self.state, &step))
    }

    pub(crate) fn state(&self) -> &State {
        &self.state
    }

    pub(crate) fn figures(&self) -> Vec<(&'static str, f64)> {
        self.standard.figures()
    }
}

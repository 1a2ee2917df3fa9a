//! Plays an adversary against a contestant, under the referee.

use super::backlog::Backlog;
use super::contestant::{Contestant, Entrant};
use super::opponent::Opponent;
use super::referee::Referee;
use super::stopping::StopRule;
use super::tally::Tally;
use super::trace::Trace;
use crate::model::{Fault, Status};
use rounders::registry::Problem;
use rounders::{Config, Edge, Update, Weight};
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

/// How many turns the referee may fall behind: enough for its memory to arrive.
const LAG: usize = 3;
/// Below this its tables are in the cache anyway, and a faulty algorithm is stopped at once.
const LEAST_EDGES_TO_LAG: usize = 1 << 17;

/// What came of a play.
pub(crate) struct Played {
    pub trace: Trace,
    /// The first fault, and how many updates it takes to get there.
    pub fault: Option<(Fault, usize)>,
    /// How the play ended, for the replay to agree with. `None` if it was cut short.
    pub ending: Option<Ending>,
    pub counts: BTreeMap<String, f64>,
    pub ratio_curve: Vec<(u64, f64)>,
}

impl Played {
    fn ended(
        trace: Trace,
        fault: Option<(Fault, usize)>,
        ending: Option<Ending>,
        tally: Tally,
    ) -> Self {
        let fault = fault.map(|(fault, updates)| {
            let when =
                if updates == 0 { "at init".to_owned() } else { format!("at update {updates}") };
            (Fault { detail: format!("{when}: {}", fault.detail), ..fault }, updates)
        });
        let (counts, ratio_curve) = tally.finish();
        Self { trace, fault, ending, counts, ratio_curve }
    }

    /// The adversary gave no first input.
    pub(super) fn never_begun(config: Config, fault: Fault) -> Self {
        let trace = Trace { config, initial: Vec::new(), updates: Vec::new() };
        Self {
            trace,
            fault: Some((fault, 0)),
            ending: None,
            counts: BTreeMap::new(),
            ratio_curve: Vec::new(),
        }
    }
}

#[derive(Debug, PartialEq)]
pub(crate) struct Ending {
    pub matching: Vec<Edge>,
    pub work: Option<u64>,
}

/// Plays to the end of `rule`. A matching that is too small does not stop it, so that the
/// results show how far the guarantee fails; any other fault does.
pub(crate) fn play(
    entrant: Entrant<'_>,
    config: Config,
    initial: Vec<Update>,
    adversary: &mut dyn Opponent,
    rule: StopRule,
) -> Played {
    let is_inside = matches!(entrant, Entrant::Library(_)) && !adversary.is_outside();
    let lag = if is_inside && initial.len() >= LEAST_EDGES_TO_LAG { LAG } else { 0 };
    play_with_lag(lag, entrant, Trace { config, initial, updates: Vec::new() }, adversary, rule)
}

/// As [`play`] from the start of `trace`, with the referee up to `lag` turns behind.
pub(super) fn play_with_lag(
    lag: usize,
    entrant: Entrant<'_>,
    mut trace: Trace,
    adversary: &mut dyn Opponent,
    rule: StopRule,
) -> Played {
    let (problem, guarantee) = entrant.task();
    if !problem.is_rounding() {
        trace.initial.iter_mut().for_each(|entry| *entry = support_only(*entry));
    }
    let Trace { config, initial, .. } = &trace;
    let open = || unless_it_panics(|| Referee::new(config, guarantee, initial));
    let start = || unless_it_panics(|| entrant.start(config, initial));
    let (referee, started) = match lag {
        0 => (open(), None),
        // A referee that lags reads the first x while the contestant does.
        _ => thread::scope(|scope| {
            let (referee, started) = (scope.spawn(open), start());
            (referee.join().expect("its panics are caught"), Some(started))
        }),
    };
    let mut backlog = match referee {
        Ok(referee) => Backlog::new(referee, lag),
        Err(fault) => {
            return Played::ended(trace, Some((adversary.blame(fault), 0)), None, Tally::default());
        }
    };
    let outcome = started.unwrap_or_else(start).and_then(|contestant| {
        unless_it_panics(|| take_turns(contestant, problem, adversary, rule, &mut backlog))
    });
    // Whatever stopped the play, a fault in the backlog came before it.
    let outcome = unless_it_panics(|| backlog.catch_up(adversary)).and(outcome);
    let Backlog { referee, mut tally, shortfall, updates, admitted, .. } = backlog;
    trace.updates = updates;
    let ending = outcome.and_then(|(contestant, settled)| {
        unless_it_panics(|| {
            tally.close(&contestant, &referee, settled);
            Ok(Ending { matching: referee.state().matching(), work: contestant.work() })
        })
    });
    match ending {
        Ok(ending) => Played::ended(trace, shortfall, Some(ending), tally),
        Err(fault) => Played::ended(trace, Some((fault, admitted)), None, tally),
    }
}

/// Gives the contestant as the play left it, and whether its mean is settled.
fn take_turns(
    mut contestant: Contestant,
    problem: Problem,
    adversary: &mut dyn Opponent,
    rule: StopRule,
    backlog: &mut Backlog,
) -> Result<(Contestant, bool), Fault> {
    backlog.hear(&mut contestant, adversary)?;
    backlog.tally.open(&contestant);
    let (mut cycles, mut cycle_ended) = (0, false);
    while !rule.is_done(backlog.updates.len() as u64, cycles, cycle_ended) {
        let view = |part, pick| contestant.library()?.inspect(part, pick);
        let Some(update) = adversary.next(backlog.changes(), &view)? else {
            return Ok((contestant, true));
        };
        let update = if problem.is_rounding() { update } else { support_only(update) };
        backlog.ask(update, adversary)?;
        contestant.update(update)?;
        backlog.hear(&mut contestant, adversary)?;
        (cycle_ended, cycles) = (contestant.cycles() > cycles, contestant.cycles());
        if rule.is_cut_short(backlog.tally.since_init(contestant.work())) {
            break;
        }
    }
    Ok((contestant, rule.is_settled(backlog.updates.len() as u64, cycles)))
}

/// A matcher sees only whether an edge is there.
fn support_only(update: Update) -> Update {
    Update::new(update.edge, if update.weight.is_zero() { Weight::ZERO } else { Weight::ONE })
}

/// Runs `task`, and turns a panic into a fault.
pub(super) fn unless_it_panics<T>(task: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    catch_unwind(AssertUnwindSafe(task)).unwrap_or_else(|payload| {
        let message = payload
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(payload.downcast_ref::<&str>().copied());
        Err(Fault::new(Status::Panicked, message.unwrap_or("a panic without a message")))
    })
}

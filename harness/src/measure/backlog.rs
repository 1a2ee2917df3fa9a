//! The turns of a play on their way past the referee.
//!
//! On a large input the referee spends its time waiting for memory. So it may fall a few turns
//! behind the play, and ask for the memory of each turn as that is played. It still checks every
//! turn, in order, and so finds the same first fault.

use super::contestant::Contestant;
use super::opponent::Opponent;
use super::referee::{Answer, Referee};
use super::tally::Tally;
use crate::model::{Fault, Status};
use rounders::{Change, Update};

/// The memory of this many changes in a turn is asked for. More would push each other out.
const PREFETCHED_CHANGES: usize = 64;

/// The answer to init or to one update, and the contestant's work by then.
#[derive(Default)]
struct Turn {
    answer: Answer,
    work: Option<u64>,
}

pub(super) struct Backlog {
    pub referee: Referee,
    pub tally: Tally,
    /// The first time that M was too small, and the number of updates by then.
    pub shortfall: Option<(Fault, usize)>,
    /// The updates that were played.
    pub updates: Vec<Update>,
    /// How many of them the referee has seen.
    pub admitted: usize,
    /// Step s, with init as step 0, is at s modulo their number.
    turns: Vec<Turn>,
    /// The steps that were answered.
    answered: usize,
}

impl Backlog {
    /// The referee may be `lag` turns behind. With 0 it checks each update before the contestant
    /// gets it, and each answer before the adversary does.
    pub(super) fn new(referee: Referee, lag: usize) -> Self {
        Self {
            referee,
            tally: Tally::default(),
            shortfall: None,
            updates: Vec::new(),
            admitted: 0,
            turns: std::iter::repeat_with(Turn::default).take(lag + 1).collect(),
            answered: 0,
        }
    }

    fn lag(&self) -> usize {
        self.turns.len() - 1
    }

    /// Takes in the adversary's next update.
    pub(super) fn ask(&mut self, update: Update, adversary: &dyn Opponent) -> Result<(), Fault> {
        self.referee.state().prefetch_weight(update.edge);
        self.updates.push(update);
        if self.lag() == 0 { self.admit_up_to(self.updates.len(), adversary) } else { Ok(()) }
    }

    /// Takes in the contestant's answer to init or to the latest update.
    pub(super) fn hear(
        &mut self,
        contestant: &mut Contestant,
        adversary: &dyn Opponent,
    ) -> Result<(), Fault> {
        let (is_init, at) = (self.answered == 0, self.answered % self.turns.len());
        let turn = &mut self.turns[at];
        turn.answer.fill(|output| contestant.read(output));
        turn.work = contestant.work();
        for change in turn.answer.net().iter().take(PREFETCHED_CHANGES) {
            self.referee.state().prefetch_mates(change.edge());
        }
        self.answered += 1;
        self.judge_all_but(if is_init { 0 } else { self.lag() }, adversary)
    }

    /// The net changes of the latest answer.
    pub(super) fn changes(&self) -> &[Change] {
        self.turns[(self.answered - 1) % self.turns.len()].answer.net()
    }

    /// Checks all that was played, and an update that got no answer.
    pub(super) fn catch_up(&mut self, adversary: &dyn Opponent) -> Result<(), Fault> {
        self.judge_all_but(0, adversary)?;
        self.admit_up_to(self.updates.len(), adversary)
    }

    fn judge_all_but(&mut self, left: usize, adversary: &dyn Opponent) -> Result<(), Fault> {
        while self.tally.steps() + left < self.answered {
            let step = self.tally.steps();
            self.admit_up_to(step, adversary)?;
            let Turn { answer, work } = &self.turns[step % self.turns.len()];
            let ruling = match self.referee.judge(answer) {
                Ok(ruling) => ruling,
                Err(fault) => return Err(self.end_with(fault)),
            };
            self.tally.observe(*work, answer.net().len(), &self.referee, ruling.ratio);
            if let Some(detail) = ruling.shortfall {
                self.shortfall.get_or_insert((Fault::new(Status::TooSmall, detail), step));
            }
        }
        Ok(())
    }

    /// Shows the referee update number `count`, unless it has seen it.
    fn admit_up_to(&mut self, count: usize, adversary: &dyn Opponent) -> Result<(), Fault> {
        if self.admitted == count {
            return Ok(());
        }
        self.admitted = count;
        let admitted = self.referee.admit(self.updates[count - 1]);
        admitted.map_err(|fault| self.end_with(adversary.blame(fault)))
    }

    /// Forgets what was played after `fault`.
    fn end_with(&mut self, fault: Fault) -> Fault {
        self.updates.truncate(self.admitted);
        self.answered = self.tally.steps();
        fault
    }
}

//! An outside program as the adversary: a client of the line protocol.

use crate::measure::opponent::Opponent;
use crate::measure::protocol::{Reply, Script, ScriptError, exact};
use crate::model::{Fault, Invocation, Status};
use crate::system::process::Process;
use generators::registry::{Generator, OptionSpec, Takes};
use generators::{Plan, Refusal, Request, StateView};
use rounders::registry::{Power, Problem};
use rounders::{Change, Config, Update, Weight};
use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Sender};
use std::thread;

pub(super) const PROGRAM: Generator = Generator::new(
    "program",
    "an outside program that writes requests of the line protocol",
    plan,
    |_| Err(needs_command()),
)
.with_options(&[COMMAND, SEES, GIVES]);

const COMMAND: OptionSpec =
    OptionSpec { name: "command", takes: Takes::Command, summary: "the program and its arguments" };

const SEES: OptionSpec = OptionSpec {
    name: "sees",
    takes: Takes::Word(&["output", "nothing"]),
    summary: "whether the replies hold the changes to M",
};

const GIVES: OptionSpec = OptionSpec {
    name: "gives",
    takes: Takes::Word(&[
        "bipartite_weights",
        "general_weights",
        "bipartite_graph",
        "general_graph",
    ]),
    summary: "the kind of input, which decides the algorithms that fit it",
};

fn needs_command() -> Refusal {
    Refusal::new(COMMAND.name, "give the program's `command`")
}

/// What can be said without starting the program, which checking a scenario must not do.
fn plan(request: &Request) -> Result<Plan, Refusal> {
    request.text(COMMAND.name).ok_or_else(needs_command)?;
    let blind = request.word(SEES.name) == Some("nothing");
    let power = if blind { Power::Oblivious } else { Power::OutputAdaptive };
    let mut plan = Plan::new(request.n, request.n.into(), power);
    let gives = request.word(GIVES.name).unwrap_or_default();
    plan.left = (!gives.starts_with("general")).then_some(request.n / 2);
    let x_min = request.x_min.and_then(|x_min| Weight::new(x_min).ok());
    plan.weights = (!gives.ends_with("graph")).then_some([x_min.unwrap_or(Weight::ONE); 2]);
    Ok(plan)
}

/// Lets a [`Script`] own the process that it reads.
struct Requests(Process);

impl Read for Requests {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.0.output.read(bytes)
    }
}

impl BufRead for Requests {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.0.output.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.0.output.consume(count);
    }
}

pub(in crate::measure) struct Outside {
    script: Script<Requests>,
    /// A thread writes these, so that a program that never reads them cannot block the game.
    replies: Option<Sender<String>>,
    sees_output: bool,
    in_init: bool,
    has_failed: bool,
}

impl Outside {
    /// Starts the program, reads its first input, and brings `plan` into line with that.
    pub(in crate::measure) fn start(
        program: &Invocation,
        memory_limit: Option<u64>,
        request: &Request,
        problem: Problem,
        plan: &mut Plan,
    ) -> Result<(Vec<Update>, Self), Fault> {
        let spawned = Process::spawn(&program.command, &program.folder, memory_limit);
        let mut process =
            spawned.map_err(|error| Fault::of_adversary(Status::ProgramFailed, error))?;
        let (mut input, (replies, queue)) = (process.take_input(), mpsc::channel::<String>());
        thread::spawn(move || {
            queue.iter().try_for_each(|line| writeln!(input, "{line}").and_then(|()| input.flush()))
        });
        let Request { n, epsilon, seed, .. } = request;
        let x_min = request.x_min.map(|x_min| format!(" x_min={x_min}")).unwrap_or_default();
        replies.send(format!("start n={n} epsilon={epsilon} seed={seed}{x_min}")).ok();
        let mut outside = Self {
            script: Script::new(Requests(process)),
            replies: Some(replies),
            sees_output: plan.power > Power::Oblivious,
            in_init: true,
            has_failed: false,
        };
        let (config, initial) = match outside.script.init(Some(*epsilon), exact) {
            Ok(Some(init)) => init,
            Ok(None) => return Err(outside.broke(outside.script.error("it wrote no `init`"))),
            Err(error) => return Err(outside.broke(error)),
        };
        if config.left.is_none() && problem.needs_bipartite() {
            let cause = "its `init` has no `left=`, but the algorithm needs a bipartite graph";
            return Err(Fault::of_adversary(Status::InvalidInput, cause));
        }
        adopt(&config, &initial, request, plan);
        Ok((initial, outside))
    }

    /// If the output ended too soon because the program died, its death is the better account.
    fn broke(&mut self, error: ScriptError) -> Fault {
        self.has_failed = true;
        if self.script.has_ended
            && let Some(death) = self.death()
        {
            return death;
        }
        Fault::of_adversary(Status::ProgramFailed, error)
    }

    /// Call it at the end of the output. `None` if the program ended well.
    fn death(&mut self) -> Option<Fault> {
        self.replies = None;
        let (line, ending) = (self.script.line(), self.script.input.0.ending());
        let status = if ending.over_memory { Status::OutOfMemory } else { Status::ProgramFailed };
        (!ending.is_success())
            .then(|| Fault::of_adversary(status, format!("line {line}: it {ending}")))
    }
}

fn adopt(config: &Config, initial: &[Update], request: &Request, plan: &mut Plan) {
    (plan.n, plan.left, plan.edges) = (config.n, config.left, initial.len() as u64);
    let promised =
        plan.weights.filter(|_| request.x_min.is_some()).map(|[x_min, _]| x_min).or(config.x_min);
    let least = initial.iter().map(|entry| entry.weight).filter(|weight| !weight.is_zero()).min();
    plan.promises_x_min = promised.is_some();
    plan.weights =
        plan.weights.map(|unknown| promised.or(least).map_or(unknown, |x_min| [x_min; 2]));
}

impl Opponent for Outside {
    fn next(&mut self, changes: &[Change], _state: StateView<'_>) -> Result<Option<Update>, Fault> {
        let mut reply = Reply::default();
        reply.output.changes.extend(changes.iter().filter(|_| self.sees_output));
        self.replies.as_ref().map(|replies| replies.send(reply.to_string()));
        self.in_init = false;
        match self.script.update(exact) {
            Ok(None) => self.death().map_or(Ok(None), Err),
            read => read.map_err(|error| self.broke(error)),
        }
    }

    fn is_outside(&self) -> bool {
        true
    }

    fn blame(&self, Fault { status, detail, .. }: Fault) -> Fault {
        let place = if self.in_init {
            format!("`init`: {detail}")
        } else {
            self.script.error(detail).to_string()
        };
        Fault::new(status, format!("the adversary's {place}"))
    }
}

impl Drop for Outside {
    /// Closing its input ends the game, and it gets a moment to finish.
    fn drop(&mut self) {
        if self.replies.take().is_some() && !self.has_failed {
            self.script.input.0.ending();
        }
    }
}

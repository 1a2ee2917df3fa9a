//! What plays against an adversary: an algorithm in this program, or an outside one.

use super::program::Program;
use super::referee::Output;
use crate::model::{Catalog, Fault, ProgramSpec, Status, Subject, SubjectKind};
use anyhow::{Result, bail};
use rounders::registry::{Algorithm, Guarantee, Problem};
use rounders::{Config, Counter, DynamicMatching, Update};

/// A contestant before init.
#[derive(Clone, Copy)]
pub(crate) enum Entrant<'a> {
    Library(&'a Algorithm),
    Outside { spec: &'a ProgramSpec, memory_limit: Option<u64> },
}

impl<'a> Entrant<'a> {
    pub(crate) fn of(
        subject: &'a Subject,
        memory_limit: Option<u64>,
        catalog: &'a Catalog,
    ) -> Result<Self> {
        match &subject.kind {
            SubjectKind::Algorithm(name) => catalog.find(name).map(Self::Library),
            SubjectKind::Program(spec) => Ok(Self::Outside { spec, memory_limit }),
            SubjectKind::Component(name) => {
                bail!("`{name}` is a static component, and takes no updates")
            }
        }
    }

    pub(crate) fn task(self) -> (Problem, Guarantee) {
        match self {
            Self::Library(algorithm) => (algorithm.problem, algorithm.guarantee),
            Self::Outside { spec, .. } => spec.task(),
        }
    }

    pub(super) fn start(self, config: &Config, x: &[Update]) -> Result<Contestant, Fault> {
        match self {
            Self::Library(algorithm) => {
                (algorithm.init)(config, x).map(Contestant::Library).map_err(refusal)
            }
            Self::Outside { spec, memory_limit } => Program::start(spec, memory_limit, config, x)
                .map(|program| Contestant::Outside(Box::new(program))),
        }
    }
}

pub(super) fn refusal(error: rounders::Error) -> Fault {
    Fault::new(Status::Refused, error.to_string())
}

/// A contestant after init.
pub(super) enum Contestant {
    Library(Box<dyn DynamicMatching>),
    Outside(Box<Program>),
}

impl Contestant {
    pub(super) fn update(&mut self, update: Update) -> Result<(), Fault> {
        match self {
            Self::Library(algorithm) => algorithm.update(update).map_err(refusal),
            Self::Outside(program) => program.update(update),
        }
    }

    /// Puts what init or the latest update changed into `output`.
    pub(super) fn read(&mut self, output: &mut Output) {
        match self {
            Self::Library(algorithm) => read_output(algorithm.as_mut(), output),
            Self::Outside(program) => output.clone_from(&program.reply().output),
        }
    }

    /// The work so far; `None` for a program that reports none.
    pub(super) fn work(&self) -> Option<u64> {
        match self {
            Self::Library(algorithm) => Some(algorithm.work()),
            Self::Outside(program) => program.work(),
        }
    }

    /// Its counters, if it is in this program.
    pub(super) fn counters(&self) -> Vec<Counter> {
        self.library().map(|algorithm| algorithm.counters()).unwrap_or_default()
    }

    /// The whole cycles of its costliest step so far.
    pub(super) fn cycles(&self) -> u64 {
        self.library().map_or(0, |algorithm| algorithm.cycles())
    }

    /// The algorithm itself, unless it is in another program.
    pub(super) fn library(&self) -> Option<&dyn DynamicMatching> {
        match self {
            Self::Library(algorithm) => Some(algorithm.as_ref()),
            Self::Outside(_) => None,
        }
    }
}

/// Puts what init or the latest update changed into `output`.
pub(crate) fn read_output(algorithm: &mut dyn DynamicMatching, output: &mut Output) {
    algorithm.matching().changes().clone_into(&mut output.changes);
    algorithm.exempt().map_or(&[][..], |set| set.toggled()).clone_into(&mut output.toggled);
}

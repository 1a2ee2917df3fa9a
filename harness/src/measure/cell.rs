//! Turns one cell into its record.

use super::contestant::Entrant;
use super::play::{Played, panic_fault, play};
use super::replay::{Timed, replay};
use super::stopping::StopRule;
use super::tally::add_counters;
use crate::components;
use crate::model::columns;
use crate::model::{Catalog, Cell, Fault, Record, Status, SubjectKind};
use crate::store;
use anyhow::{Context, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use generators::{Plan, Workload};
use hdrhistogram::serialization::{Serializer, V2DeflateSerializer};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

/// Algorithm 2 rebuilds its top levels at every update once ε‖x‖ is below this many times L.
const REGIME_FACTOR: f64 = 8.0;

fn prepare(cell: &Cell) -> Result<(Plan, Workload)> {
    let (generator, request) = (cell.adversary.generator()?, cell.request()?);
    Ok(((generator.plan)(&request)?, (generator.build)(&request)?))
}

/// Plays a cell under the referee.
pub(crate) fn play_cell(cell: &Cell, catalog: &Catalog) -> Result<(Plan, Played)> {
    let entrant = Entrant::of(&cell.subject, cell.limits.bytes, catalog)?;
    let (plan, workload) = prepare(cell)?;
    let config = cell.config(&plan, entrant.task().0.is_rounding());
    let played = play(entrant, config, workload, StopRule::new(&plan, cell.epsilon, cell.updates));
    Ok((plan, played))
}

/// Plays and times a cell. A fault's trace goes to `failure`. `await_turn` returns when the
/// timing may begin.
pub(crate) fn measure(
    cell: &Cell,
    catalog: &Catalog,
    failure: Option<&Path>,
    await_turn: impl FnOnce(),
) -> Result<Record> {
    if let SubjectKind::Component(name) = &cell.subject.kind {
        return measure_component(cell, name, await_turn);
    }
    let (plan, Played { mut trace, mut fault, ending, counts, ratio_curve }) =
        play_cell(cell, catalog)?;
    let mut record = Record { ratio_curve, ..cell.blank_record(&plan) };
    record.counts.extend(counts);
    mark_regime(&mut record);
    if let Some(ending) = ending {
        await_turn();
        let entrant = Entrant::of(&cell.subject, cell.limits.bytes, catalog)?;
        let timed = catch_unwind(AssertUnwindSafe(|| replay(entrant, &trace, &ending)));
        match timed.unwrap_or_else(|payload| Err(panic_fault(payload.as_ref()))) {
            Ok(timed) => add_times(&mut record, timed)?,
            Err(late) => fault = fault.or(Some((late, trace.updates.len()))),
        }
    }
    if let Some((Fault { status, detail }, updates)) = fault {
        (record.status, record.detail) = (status, detail);
        trace.updates.truncate(updates);
        if let Some(failure) = failure {
            store::write_atomically_with(failure, |mut out| {
                trace.write_text(Some(&cell.subject), &mut out)
            })?;
        }
    }
    Ok(record)
}

fn mark_regime(record: &mut Record) {
    if record.x_min.is_none() {
        // In a graph every weight is 1, and their sum is no ‖x‖.
        record.counts.remove(columns::NORM);
    }
    // Behind a coarsener, Algorithm 2 runs with an ε and an L of its own.
    let epsilon = record.figure("inner_epsilon").unwrap_or(record.epsilon);
    let levels = record.figure("inner_L").or(record.figure(columns::LEVELS));
    if let Some((norm, levels)) = record.figure(columns::NORM).zip(levels) {
        let in_regime = epsilon * norm >= REGIME_FACTOR * levels;
        record.counts.insert(columns::IN_REGIME.to_owned(), f64::from(in_regime));
    }
}

fn add_times(record: &mut Record, timed: Timed) -> Result<()> {
    let figures = timed.figures.into_iter().filter(|(_, value)| value.is_finite());
    record
        .timings
        .extend(figures.map(|(name, value)| (name.to_owned(), (value * 100.0).round() / 100.0)));
    record.timed_from_outside = timed.from_outside;
    if !timed.histogram.is_empty() {
        let mut bytes = Vec::new();
        V2DeflateSerializer::new().serialize(&timed.histogram, &mut bytes)?;
        record.histogram = BASE64_STANDARD.encode(bytes);
    }
    Ok(())
}

fn measure_component(cell: &Cell, name: &str, await_turn: impl FnOnce()) -> Result<Record> {
    let component = components::ALL
        .iter()
        .find(|component| component.name == name)
        .context("unknown component")?;
    let (plan, workload) = prepare(cell)?;
    let mut record = cell.blank_record(&plan);
    let norm: f64 = workload.initial.iter().map(|entry| entry.weight.to_f64()).sum();
    record.counts.extend([
        (columns::EDGES.to_owned(), workload.initial.len() as f64),
        (columns::NORM.to_owned(), norm),
    ]);
    await_turn();
    match (component.measure)(&cell.config(&plan, true), &workload.initial) {
        Err(detail) => (record.status, record.detail) = (Status::WrongOutput, detail),
        Ok(measured) => {
            let operations = measured.operations.max(1);
            add_counters(&mut record.counts, &[], &measured.counters, operations);
            record.counts.insert(columns::UPDATES.to_owned(), operations as f64);
            record
                .counts
                .insert(columns::WORK.to_owned(), measured.work as f64 / operations as f64);
            record.counts.retain(|_, value| value.is_finite());
            record.timings.insert(
                columns::TIME.to_owned(),
                measured.time.as_nanos() as f64 / operations as f64,
            );
        }
    }
    Ok(record)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::{Overrides, Scenario, Source};

    #[test]
    fn the_regime_is_that_of_the_algorithm_2_that_really_runs() {
        let text = "{adversary: random_churn, algorithms: [hierarchical, set_sampler], \
                    epsilon: 1/2, n: 512, x_min: [1/8, 1/32], updates: 1, seeds: 1}";
        let folder = tempfile::tempdir().unwrap();
        let (path, catalog) = (folder.path().join("regime.yaml"), Catalog::with(Vec::new()));
        std::fs::write(&path, text).unwrap();
        let source = Source::open(&path).unwrap();
        let scenario = Scenario::read(&source, &Overrides::default(), &catalog).unwrap();
        let marks = scenario.cells.iter().map(|planned| {
            let record = measure(&planned.cell, &catalog, None, || ()).unwrap();
            ["coarsened", "in_regime"].map(|column| record.figure(column) == Some(1.0))
        });
        let (plain, coarsened_below_the_regime) = ([false, true], [true, false]);
        assert_eq!(marks.collect::<Vec<_>>(), [plain, plain, plain, coarsened_below_the_regime]);
    }
}

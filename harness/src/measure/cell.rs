//! Turns one cell into its record.

use super::adversaries::program::Outside;
use super::contestant::Entrant;
use super::opponent::Opponent;
use super::play::{Played, play, unless_it_panics};
use super::stopping::StopRule;
use super::tally::add_counters;
use super::timing::{Timed, replay};
use crate::components;
use crate::model::columns;
use crate::model::{Catalog, Cell, Fault, Record, Status, SubjectKind};
use crate::store;
use anyhow::{Context, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use generators::registry::Generator;
use generators::{Plan, Request, Workload};
use hdrhistogram::Histogram;
use hdrhistogram::serialization::{Serializer, V2DeflateSerializer};
use std::path::Path;
use std::time::Duration;

const HISTOGRAM_DIGITS: u8 = 2;
const QUANTILES: [(&str, f64); 5] = [
    (columns::P50, 0.5),
    (columns::P90, 0.9),
    (columns::P99, 0.99),
    (columns::P999, 0.999),
    (columns::MAX_TIME, 1.0),
];

fn prepare(cell: &Cell, catalog: &Catalog) -> Result<(Plan, Request, Generator)> {
    let generator = *catalog.adversary(&cell.adversary.kind)?;
    let request = cell.request(&generator)?;
    Ok(((generator.plan)(&request)?, request, generator))
}

/// Plays a cell under the referee.
pub(crate) fn play_cell(cell: &Cell, catalog: &Catalog) -> Result<(Plan, Played)> {
    let entrant = Entrant::of(&cell.subject, cell.limits.bytes, catalog)?;
    let (mut plan, request, generator) = prepare(cell, catalog)?;
    let problem = entrant.task().0;
    let (initial, mut opponent): (_, Box<dyn Opponent>) = match &cell.adversary.program {
        None => {
            let Workload { initial, adversary, .. } = (generator.build)(&request)?;
            (initial, Box::new(adversary))
        }
        Some(program) => {
            match Outside::start(program, cell.limits.bytes, &request, problem, &mut plan) {
                Ok((initial, outside)) => (initial, Box::new(outside)),
                Err(fault) => {
                    let config = cell.config(&plan, false);
                    return Ok((plan, Played::never_begun(config, fault)));
                }
            }
        }
    };
    let rule = StopRule::new(&plan, cell.epsilon, cell.updates).or_at_work(cell.most_work);
    let config = cell.config(&plan, problem.is_rounding());
    Ok((plan, play(entrant, config, initial, opponent.as_mut(), rule)))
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
        return measure_component(cell, name, catalog, await_turn);
    }
    let (plan, Played { mut trace, mut fault, ending, counts, ratio_curve }) =
        play_cell(cell, catalog)?;
    let mut record = Record { ratio_curve, ..cell.blank_record(&plan) };
    record.counts.extend(counts);
    mark_regime(&mut record);
    if let Some(ending) = ending.filter(|_| cell.timed) {
        await_turn();
        let entrant = Entrant::of(&cell.subject, cell.limits.bytes, catalog)?;
        let least_time = Duration::from_secs_f64(cell.replay_seconds);
        match unless_it_panics(|| replay(entrant, &trace, &ending, least_time)) {
            Ok(timed) => add_times(&mut record, timed)?,
            Err(late) => fault = fault.or(Some((late, trace.updates.len()))),
        }
    }
    if let Some((Fault { status, detail, adversary_failed }, updates)) = fault {
        (record.status, record.detail) = (status, detail);
        trace.updates.truncate(updates);
        // A trace holds what the algorithm was given, so it cannot show an adversary dying.
        if let Some(failure) = failure.filter(|_| !adversary_failed) {
            store::write_output_with(failure, |mut out| {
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
    // With a period below 1, Algorithm 2 rounds all of x afresh at every update.
    if let Some(norm) = record.figure(columns::NORM) {
        let spreads = record.figure("period").is_none_or(|period| period >= 1.0);
        let in_regime = record.epsilon * norm >= 1.0 && spreads;
        record.counts.insert(columns::IN_REGIME.to_owned(), f64::from(in_regime));
    }
}

fn add_times(
    record: &mut Record,
    Timed { mut figures, updates, from_outside }: Timed,
) -> Result<()> {
    record.timed_from_outside = from_outside;
    if !updates.is_empty() {
        let (mut histogram, mut bytes) = (Histogram::<u64>::new(HISTOGRAM_DIGITS)?, Vec::new());
        updates.into_iter().try_for_each(|(time, count)| histogram.record_n(time, count))?;
        figures.extend(
            QUANTILES.map(|(name, share)| (name, histogram.value_at_quantile(share) as f64)),
        );
        V2DeflateSerializer::new().serialize(&histogram, &mut bytes)?;
        record.histogram = BASE64_STANDARD.encode(bytes);
    }
    figures.retain(|(_, value)| value.is_finite());
    let rounded = |(name, value): (&str, f64)| (name.to_owned(), (value * 100.0).round() / 100.0);
    record.timings.extend(figures.into_iter().map(rounded));
    Ok(())
}

fn measure_component(
    cell: &Cell,
    name: &str,
    catalog: &Catalog,
    await_turn: impl FnOnce(),
) -> Result<Record> {
    let component = components::ALL
        .iter()
        .find(|component| component.name == name)
        .context("unknown component")?;
    let (plan, request, generator) = prepare(cell, catalog)?;
    let workload = (generator.build)(&request)?;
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
    fn algorithm_2_leaves_its_regime_before_an_algorithm_without_a_schedule_does() {
        let text = "{adversary: path_flip, algorithms: [hierarchical, hopcroft_karp], \
                    epsilon: 1/8, n: [8, 64, 2048], updates: 1}";
        let folder = tempfile::tempdir().unwrap();
        let (path, catalog) = (folder.path().join("regime.yaml"), Catalog::with(Vec::new()));
        std::fs::write(&path, text).unwrap();
        let source = Source::open(&path).unwrap();
        let scenario = Scenario::read(&source, &Overrides::default(), &catalog).unwrap();
        let marks = scenario.cells.iter().map(|planned| {
            measure(&planned.cell, &catalog, None, || ()).unwrap().figure(columns::IN_REGIME)
        });
        assert_eq!(marks.collect::<Vec<_>>(), [0.0, 0.0, 0.0, 1.0, 1.0, 1.0].map(Some));
    }
}

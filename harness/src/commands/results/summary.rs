//! What a run prints when it ends: the ranking, and whatever needs attention.

use crate::claims::Judgement;
use crate::commands::failure::{last_lines, replay_commands};
use crate::commands::outcome::Outcome;
use crate::model::axis::group_by;
use crate::model::columns::TIME;
use crate::model::doubt::doubts;
use crate::model::{Record, Results, Status, Verdict};
use crate::report::{self, Measure, Place, Ranking, Tier};
use crate::store;
use crate::text::names::printable;
use crate::text::notation::{counted, duration, number, rough};
use crate::text::terminal::{clipped, row, write_table};
use std::io::{self, Write};
use std::path::Path;

/// What the summary aims for, so that it fits a terminal's window.
const MOST_LINES: usize = 20;
/// The ranking keeps this many rows, however much else there is to say.
const FEWEST_PLACES: usize = 4;
const MOST_FAILURES: usize = 3;
const MOST_VERDICTS: usize = 3;
const MOST_READINGS: usize = 2;

/// The ranking in as many lines as `rest` leaves, then `rest`.
pub(in crate::commands) fn write(
    out: &mut impl Write,
    leading: &Results,
    rest: &[u8],
) -> io::Result<()> {
    let readings: Vec<String> = leading.manifest.sweeps.iter().flat_map(report::readings).collect();
    let readings = group_by(&Vec::from_iter(&readings), |text| text);
    for same in readings.iter().take(MOST_READINGS) {
        writeln!(out, "Read {}", printable(same[0]))?;
    }
    let doubt = doubts(&leading.records, |_| true);
    let taken = readings.len().min(MOST_READINGS)
        + usize::from(doubt.is_some())
        + rest.iter().filter(|&&byte| byte == b'\n').count();
    write_ranking(out, leading, MOST_LINES.saturating_sub(taken + 3).max(FEWEST_PLACES))?;
    doubt.iter().try_for_each(|doubt| writeln!(out, "{doubt}"))?;
    out.write_all(rest)
}

fn write_ranking(out: &mut impl Write, results: &Results, room: usize) -> io::Result<()> {
    let Ranking { baseline, columns, points, is_worst_case, order, mut places } =
        Ranking::of_scenario(results);
    if places.is_empty() {
        return Ok(());
    }
    let all = places.len();
    // The slowest go first, but never the baseline or an algorithm of the user's own.
    while places.len() > room {
        let is_kept = |place: &Place| place.label == baseline || place.is_entered;
        let index = places.iter().rposition(|place| !is_kept(place));
        places.remove(index.unwrap_or(places.len() - 1));
    }
    let some = if places.len() < all {
        format!(" ({} of {all} algorithms)", places.len())
    } else {
        String::new()
    };
    let (name, points) = (printable(&results.manifest.name), counted(points, "far end"));
    let case = if is_worst_case { "worst known cost" } else { "cost" };
    writeln!(out, "{name}: {case}, mean over {points}, against {}{some}", printable(&baseline))?;
    let [time, work] = if columns[0] == TIME {
        ["time/update", "work/update"]
    } else {
        ["init time", "init work"]
    };
    let mut rows = vec![row(&["algorithm", "relative", time, work, "recourse", "least ratio", ""])];
    rows.extend(places.iter().map(|place| figures(place, order)));
    write_table(out, &rows, 1)?;
    writeln!(out)
}

fn figures(place: &Place, order: Measure) -> Vec<String> {
    let figures = [
        place
            .cost(order)
            .and_then(|cost| cost.relative)
            .map(|ratio| format!("{}×", rough(ratio.mean))),
        place.mean(Measure::Time).map(duration),
        place.mean(Measure::Work).map(number),
        place.mean(Measure::Recourse).map(number),
        place.least_ratio.map(|ratio| format!("{ratio:.4}")),
    ];
    let caveats = [
        (place.tier == Tier::Apart).then(|| "on other inputs".to_owned()),
        (place.tier == Tier::Excused).then(|| "promises less".to_owned()),
        (place.failed_cells > 0).then(|| format!("{} failed", place.failed_cells)),
        place.timed_from_outside.then(|| "timed from outside".to_owned()),
    ];
    let caveats = caveats.into_iter().flatten().collect::<Vec<_>>().join(", ");
    let figures = figures.map(|text| text.unwrap_or_else(|| "-".to_owned()));
    [clipped(&place.label, 40)].into_iter().chain(figures).chain([caveats]).collect()
}

/// A count of the verdicts, then those that need attention, surprises first.
pub(in crate::commands) fn write_verdicts(
    out: &mut impl Write,
    judgements: &[Judgement],
) -> io::Result<Outcome> {
    let (controls, claims): (Vec<&Judgement>, Vec<&Judgement>) =
        judgements.iter().partition(|judged| judged.claim.control);
    let count = |verdict: Verdict| {
        let alike: Vec<&Judgement> =
            claims.iter().copied().filter(|judged| judged.finding.verdict == verdict).collect();
        let names = group_by(&alike, |judged| &judged.claim.name)
            .iter()
            .map(|same| &same[0].claim.name[..])
            .collect::<Vec<_>>()
            .join(", ");
        let names = if verdict == Verdict::Consistent && names.len() < 60 {
            format!(" ({})", printable(&names))
        } else {
            String::new()
        };
        (!alike.is_empty()).then(|| format!("{} {}{names}", alike.len(), verdict.word()))
    };
    let caught =
        controls.iter().filter(|control| control.finding.verdict == Verdict::Violated).count();
    let caught = (!controls.is_empty())
        .then(|| format!("{caught} of {} caught", counted(controls.len(), "control")));
    let counts: Vec<String> = Verdict::ALL.into_iter().filter_map(count).chain(caught).collect();
    let is_doubt = |judged: &&Judgement| {
        !judged.as_expected()
            || !judged.claim.control && judged.finding.verdict != Verdict::Consistent
    };
    let mut doubts: Vec<&Judgement> = judgements.iter().filter(is_doubt).collect();
    doubts.sort_by_key(|doubt| (doubt.as_expected(), doubt.finding.verdict != Verdict::Violated));
    let surprises = doubts.iter().filter(|doubt| !doubt.as_expected()).count();
    if !counts.is_empty() {
        let surprises =
            if surprises > 0 { format!("; {surprises} not as expected") } else { String::new() };
        let more = if doubts.len() > MOST_VERDICTS { " The report has the rest." } else { "" };
        writeln!(out, "Verdicts: {}{surprises}.{more}", counts.join("; "))?;
    }
    for doubt in doubts.iter().take(MOST_VERDICTS) {
        let Judgement { claim, algorithm, finding, .. } = doubt;
        if doubt.as_expected() && doubts.len() > 1 {
            let standing = if doubt.is_tolerated() { "tolerated" } else { "as expected" };
            let mut line =
                format!("{:<12}  {}, {algorithm}, {standing}", finding.verdict.word(), claim.name);
            line.extend(
                finding.movement.filter(|_| doubt.is_tolerated()).map(|moved| format!(": {moved}")),
            );
            writeln!(out, "  {}", printable(&line))?;
        } else {
            writeln!(out, "  {doubt}")?;
        }
    }
    Ok(Outcome::expected_if(surprises == 0))
}

/// The cells that did not come out as their scenario expects, and how many failed as expected.
pub(in crate::commands) fn write_surprises(
    out: &mut impl Write,
    records: &[Record],
    folder: &Path,
) -> io::Result<Outcome> {
    write_surprises_of_all(out, &[(records, folder)])
}

/// The same for several scenarios, each with its folder. Each algorithm's first fault of a kind
/// comes before any second.
pub(in crate::commands) fn write_surprises_of_all(
    out: &mut impl Write,
    scenarios: &[(&[Record], &Path)],
) -> io::Result<Outcome> {
    let cells = || {
        scenarios
            .iter()
            .flat_map(|&(records, folder)| records.iter().map(move |cell| (cell, folder)))
    };
    let findings =
        cells().filter(|(cell, _)| cell.status != Status::Ok && cell.as_expected()).count();
    if findings > 0 {
        writeln!(out, "{findings} cells broke their guarantee, as the scenario expects.")?;
    }
    let surprises: Vec<(&Record, &Path)> =
        cells().filter(|(cell, _)| !cell.as_expected()).collect();
    let kinds = group_by(&surprises, |(cell, _)| (&cell.algorithm, cell.status.word()));
    let mut ordered: Vec<_> = kinds.iter().flat_map(|alike| alike.iter().enumerate()).collect();
    ordered.sort_by_key(|(rank, _)| *rank);
    for (rank, (record, folder)) in ordered.into_iter().take(MOST_FAILURES) {
        let Record { cell, algorithm, adversary, n, epsilon, seed, .. } = record;
        let what = match record.status {
            Status::Ok => "kept its guarantee, but was expected to fail".to_owned(),
            status => format!("{}: {}", status.word(), record.detail),
        };
        let place =
            if scenarios.len() > 1 { format!(" of {}", folder.display()) } else { String::new() };
        let line = format!(
            "cell {cell}{place}, {algorithm} under {adversary}, n {n}, epsilon {epsilon}, seed {seed}: {what}"
        );
        writeln!(out, "FAILED {}", printable(&line))?;
        // A second failure of one kind would only repeat the traceback and the advice.
        let (is_first, trace) = (rank == 0, store::failure_path(folder, *cell));
        let mut below = if is_first { last_lines(&record.stderr) } else { Vec::new() };
        if trace.exists() {
            below.extend(replay_commands(&trace).into_iter().take(1 + usize::from(is_first)));
        }
        below.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    }
    if !surprises.is_empty() {
        writeln!(out, "{} did not come out as expected.", counted(surprises.len(), "cell"))?;
    }
    Ok(Outcome::expected_if(surprises.is_empty()))
}

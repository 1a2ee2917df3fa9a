//! What goes into a report, and in which order.

use super::chart::Palette;
use super::figures::{self, Figure, Metric, View};
use super::files::Names;
use super::page::{Page, Section};
use super::tables::{self, Judged};
use crate::claims::Judgement;
use crate::model::axis::{group_by, span};
use crate::model::{Record, Results, SweepInfo, Test, Verdict};
use crate::text::notation::{counted, number, parameter};

/// The adversaries of a sweep that get a closer look, those with failures first.
const MOST_CLOSE_LOOKS: usize = 2;

const READING: &str = "A marker is a mean over seeds, and a bar spans the seeds. Work counts the edge and \
    vertex records touched and is the same on every run; time depends on the machine. A dashed bound has \
    its constant c chosen to touch its algorithm's curve, so only its shape matters, and it leaves out \
    the factors that Õ hides. L is 1 + ⌈log₂(2/(ε·x_min))⌉. A cell is below the regime when ε‖x‖ is so \
    small against L that the hierarchy rebuilds at every update.";

/// The report on one scenario.
pub(super) fn of_scenario(results: &Results, judgements: &[Judgement]) -> Page {
    let (scenarios, manifest) = ([results], &results.manifest);
    let palette = palette(&scenarios);
    let (verdicts, evidence) = claim_sections(&scenarios, judgements, &palette);
    let mut sections: Vec<Section> =
        manifest.sweeps.iter().map(|sweep| sweep_section(results, sweep, &palette)).collect();
    sections.push(verdicts);
    let comparisons =
        tables::against_adversaries(results).into_iter().chain(tables::fastest(&scenarios));
    let details = [tables::failures(results), tables::means(results)].into_iter().flatten();
    let tables = comparisons.chain(tables::inner_workings(results)).chain(details).collect();
    sections.push(Section { tables, ..Section::titled("Tables") });
    sections.extend([evidence, Section::of_table(tables::provenance(&scenarios))]);
    Page {
        title: title(&manifest.title, &manifest.name).to_owned(),
        introduction: [manifest.description.clone(), READING.to_owned()]
            .into_iter()
            .chain((!judgements.is_empty()).then(|| tally(judgements)))
            .collect(),
        warnings: warnings(&scenarios),
        sections,
        downloads: Vec::new(),
    }
}

/// The report over all scenarios. It keeps each one's chief figures only.
pub(super) fn of_reproduction(scenarios: &[&Results], judgements: &[Judgement]) -> Page {
    let palette = palette(scenarios);
    let (verdicts, evidence) = claim_sections(scenarios, judgements, &palette);
    let quality = |results: &&Results| {
        let sweeps = results.manifest.sweeps.iter();
        let views = sweeps.flat_map(|sweep| View::all(sweep, &cells_of(results, sweep), &palette));
        let figures = views.filter_map(|view| figures::quality(&view));
        let fullest = figures.rev().max_by_key(|figure| figure.chart.series.len());
        fullest.filter(|figure| figure.chart.series.len() > 1).map(|figure| within(results, figure))
    };
    let figures = scenarios.iter().filter_map(quality).collect();
    let mut sections = vec![
        verdicts,
        Section::of_table(tables::fastest(scenarios)),
        Section { figures, svg_only: true, ..Section::titled("Time against quality") },
        Section { svg_only: true, ..evidence },
    ];
    sections[2].paragraphs.push(READING.to_owned());
    sections.extend(scenarios.iter().map(|results| digest(results, &palette)));
    sections.push(Section::of_table(tables::provenance(scenarios)));
    let introduction = "The bounds of “Near-Optimal Dynamic Rounding of Fractional Matchings in Bipartite \
        Graphs” (Bhattacharya, Kiss, Sidford and Wajc), held against measurements. A referee checked \
        every matching after every update.";
    Page {
        title: "The paper's bounds, measured".to_owned(),
        introduction: vec![introduction.to_owned()],
        warnings: warnings(scenarios),
        sections,
        downloads: Vec::new(),
    }
}

fn title<'a>(title: &'a str, name: &'a str) -> &'a str {
    if title.is_empty() { name } else { title }
}

fn palette(scenarios: &[&Results]) -> Palette {
    Palette::new(scenarios.iter().flat_map(|r| &r.records).map(|cell| cell.algorithm.as_str()))
}

fn cells_of<'a>(results: &'a Results, sweep: &SweepInfo) -> Vec<&'a Record> {
    results.records.iter().filter(|cell| cell.sweep == sweep.name).collect()
}

fn within(results: &Results, figure: Figure) -> Figure {
    Figure { name: format!("{}-{}", results.manifest.name, figure.name), ..figure }
}

fn warnings(scenarios: &[&Results]) -> Vec<String> {
    let mut warnings = Vec::new();
    for Results { manifest, records } in scenarios {
        let (name, all) = (&manifest.name, counted(manifest.cells, "cell"));
        let missing = manifest.cells.saturating_sub(records.len());
        if missing > 0 {
            warnings.push(format!(
                "Missing from {name}: {missing} of {all}. Everything below is provisional."
            ));
        }
        let surprises = records.iter().filter(|cell| !cell.as_expected()).count();
        if surprises > 0 {
            warnings.push(format!("Not as {name} expects: {surprises} of {all}."));
        }
    }
    if scenarios.iter().any(|results| results.manifest.build.profile != "release") {
        warnings.push("These times come from a build that is not fully optimized.".to_owned());
    }
    warnings
}

fn sweep_section(results: &Results, sweep: &SweepInfo, palette: &Palette) -> Section {
    let mut views = View::all(sweep, &cells_of(results, sweep), palette);
    let mut figures = Vec::new();
    for view in &views {
        let (time, work) = (view.figures(Metric::Time), view.figures(Metric::Work));
        let mut work = work.into_iter();
        figures.extend(time.into_iter().flat_map(|time| [Some(time), work.next()]).flatten());
        figures.extend(
            work.chain(view.figures(Metric::Recourse)).chain(view.figures(Metric::KeptShare)),
        );
    }
    views.sort_by_key(|view| !view.has_failures());
    for view in views.iter().take(MOST_CLOSE_LOOKS) {
        let looks = [figures::latency, figures::ratio_along_run, figures::quality];
        figures.extend(looks.iter().filter_map(|look| look(view)));
    }
    let settings = sweep.settings.iter().map(|(key, value)| format!("; {key}: {value}"));
    let settings = counted(sweep.seeds.len(), "seed") + &settings.collect::<String>() + ".";
    let paragraphs = vec![sweep.description.clone(), settings];
    Section { paragraphs, figures, ..Section::titled(title(&sweep.title, &sweep.name)) }
}

/// One scenario's part in the report over all.
fn digest(results: &Results, palette: &Palette) -> Section {
    let manifest = &results.manifest;
    let views = manifest.sweeps.iter().flat_map(|s| View::all(s, &cells_of(results, s), palette));
    let figures =
        views.flat_map(|view| [Metric::Time, Metric::Work].map(|m| view.figures(m))).flatten();
    let tables =
        tables::against_adversaries(results).into_iter().chain(tables::inner_workings(results));
    let mut tables: Vec<_> = tables.chain(tables::failures(results)).collect();
    for table in &mut tables {
        table.name = format!("{}-{}", manifest.name, table.name);
    }
    Section {
        paragraphs: vec![manifest.description.clone()],
        tables,
        // A single row of markers says no more than the table above it.
        figures: figures.filter(|f| f.chart.has_curves()).map(|f| within(results, f)).collect(),
        svg_only: true,
        ..Section::titled(title(&manifest.title, &manifest.name))
    }
}

/// The tables of verdicts, and the figures to which they link.
fn claim_sections(
    scenarios: &[&Results],
    judgements: &[Judgement],
    palette: &Palette,
) -> (Section, Section) {
    let (mut claims, mut evidence) = (Vec::new(), Section::titled("Evidence for each claim"));
    for results in scenarios {
        let own: Vec<&Judgement> =
            judgements.iter().filter(|j| j.scenario == results.manifest.name).collect();
        for judgements in group_by(&own, |judgement| &judgement.claim.name) {
            let wish = format!("claim-{}-{}", claims.len() + 1, judgements[0].claim.name);
            let anchor = Names::default().take(&wish);
            evidence.figures.push(figures::of_claim(anchor.clone(), &judgements, results, palette));
            claims.push(Judged { judgements, anchor });
        }
    }
    claims.sort_by_key(|judged| place_in_paper(&judged.judgements[0].claim.source));
    let fitted =
        judgements.iter().any(|judgement| matches!(judgement.claim.test, Test::Growth { .. }));
    let verdicts = Section {
        paragraphs: [tally(judgements)]
            .into_iter()
            .chain(logarithms(scenarios).filter(|_| fitted))
            .collect(),
        tables: [
            tables::by_source(&claims).filter(|_| scenarios.len() > 1),
            tables::verdicts(&claims, false),
            tables::verdicts(&claims, true),
        ]
        .into_iter()
        .flatten()
        .collect(),
        ..Section::titled("Verdicts")
    };
    (verdicts, evidence)
}

/// Orders sources by their numbers, so that Theorem 3.7 precedes Lemma 4.10. The appendices, as in
/// Lemma C.1, come next, and sources without a number last.
fn place_in_paper(source: &str) -> (bool, Option<char>, Vec<u32>) {
    let appendix = source.split_once('.').and_then(|(before, _)| before.chars().last());
    let numbers: Vec<u32> =
        source.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse).collect();
    (numbers.is_empty(), appendix.filter(char::is_ascii_uppercase), numbers)
}

fn tally(judgements: &[Judgement]) -> String {
    let (controls, claims): (Vec<&Judgement>, Vec<&Judgement>) =
        judgements.iter().partition(|j| j.claim.control);
    let count = |among: &[&Judgement], verdict| {
        among.iter().filter(|j| j.finding.verdict == verdict).count()
    };
    let counts =
        Verdict::ALL.map(|verdict| format!("{} {}", count(&claims, verdict), verdict.word()));
    let mut text =
        format!("Each claim is judged for each of its algorithms: {}.", counts.join(", "));
    if !controls.is_empty() {
        let caught = count(&controls, Verdict::Violated);
        text += &format!(" Controls violated, as they must be: {caught} of {}.", controls.len());
    }
    match judgements.iter().filter(|judgement| !judgement.as_expected()).count() {
        0 => text,
        surprises => format!("{text} Not as the scenario expects: {surprises}."),
    }
}

fn logarithms(scenarios: &[&Results]) -> Option<String> {
    let sizes =
        scenarios.iter().flat_map(|results| &results.records).map(|cell| f64::from(cell.n.max(4)));
    let (least, most) = span(sizes)?;
    let log = number(most.log2() / least.log2());
    let log_log = number((most.log2().log2() / least.log2().log2()).powi(2));
    Some(format!(
        "What no verdict shows: log n and (log log n)² cannot be told apart at any n tried, nor either of \
         them safely from a constant. Here n runs from {} to {}, over which log n grows {log} times and \
         (log log n)² {log_log} times. A consistent verdict rules out growth by a power, in the range \
         given; it is no proof.",
        parameter(least),
        parameter(most)
    ))
}

#[cfg(test)]
mod tests {
    #[test]
    fn sources_follow_the_order_of_the_paper() {
        let sources = [
            "Theorem 1.2(3)",
            "Lemma 4.6",
            "Lemma 4.10",
            "Theorem 7.2",
            "Lemma C.1",
            "This project",
        ];
        assert!(sources.is_sorted_by_key(|source| super::place_in_paper(source)));
    }
}

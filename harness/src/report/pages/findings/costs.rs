//! Findings on cost: who is cheapest, where the paper's algorithms overtake, and how cost grows.

use super::finding::Finding;
use crate::model::axis::Axis;
use crate::model::columns::TIME;
use crate::report::figures::overtakings;
use crate::report::growth::CostTrend;
use crate::report::pages::study::Study;
use crate::report::ranking::{Measure, Place, Ratio};
use crate::report::view::Line;
use crate::text::notation::{capitalized, duration, listed, parameter, rough};
use maud::html;
use rounders::registry::Family;
use std::collections::BTreeSet;

/// A lead under this factor is within the noise of most machines.
const NOISE: f64 = 1.15;

/// The inputs that a ranking is of.
#[derive(Clone, Copy)]
pub(super) enum Case {
    Easy,
    /// The worst of each sweep's adversaries, or its only one.
    Worst,
}

pub(super) fn cheapest(study: &Study, case: Case) -> Option<Finding> {
    let (ranking, opening) = match case {
        Case::Easy => (study.easy.as_ref()?, "On easy inputs, "),
        Case::Worst => (&study.ranking, if study.easy.is_some() { "At worst, " } else { "" }),
    };
    let (roster, by_time) = (&study.roster, ranking.by(Measure::Time));
    let first = *by_time.first()?;
    let step = if ranking.columns[0] == TIME { "an update" } else { "for init" };
    let time = first.mean(Measure::Time)?;
    let takes = format!("takes {} {step}", duration(time));
    if ranking.places.len() == 1 {
        let grounds = html! { "It is the only algorithm here." };
        return Some(Finding { answer: format!("{opening}{} {takes}", first.label), grounds });
    }
    let is_close =
        |place: &&&Place| place.mean(Measure::Time).is_some_and(|own| own < NOISE * time);
    let answer = match by_time.get(1).filter(is_close) {
        Some(second) => format!("{opening}{} and {} are fastest", first.label, second.label),
        None => format!("{opening}{} is fastest", first.label),
    };
    let is_papers = |place: &&&Place| roster.family(&place.label) == Family::Paper;
    let papers_best = by_time.iter().find(is_papers);
    // The reader wants the winner, and then the paper's best; or the runner-up, if there is none.
    let other = papers_best.filter(|best| best.label != first.label).or(by_time.get(1));
    let other = other.filter(|other| other.label != ranking.baseline);
    let against =
        |place: &Place| Some(against(place.cost(Measure::Time)?.relative?, &ranking.baseline));
    let least = |measure: Measure| {
        let best = *ranking.by(measure).first()?;
        let is_better =
            first.mean(measure).is_none_or(|own| best.mean(measure) < Some(own / NOISE));
        is_better.then(|| format!("{} has the least {}. ", best.label, measure.word()))
    };
    let measures: &[Measure] = match case {
        // M then hardly changes, whoever keeps it.
        Case::Easy => &[Measure::Work],
        Case::Worst => &[Measure::Work, Measure::Recourse],
    };
    let grounds = html! {
        (roster.introduced(&first.label)) " "
        @match against(first).filter(|_| first.label != ranking.baseline) {
            Some(comparison) => (comparison),
            None => (takes),
        } ". "
        @if let Some((other, comparison)) = other.and_then(|other| Some((other, against(other)?))) {
            @if is_papers(&other) { "The paper's fastest, " } @else { "The next, " }
            (roster.introduced(&other.label)) ", " (comparison) ". "
        }
        @for sentence in measures.iter().copied().filter_map(least) { (sentence) }
    };
    Some(Finding { answer, grounds })
}

/// `is 3 times as fast as hopcroft_karp (2 to 5)`.
fn against(Ratio { mean, least, most }: Ratio, baseline: &str) -> String {
    let range = |from: f64, to: f64| match [from, to].map(rough) {
        [from, to] if from == to => String::new(),
        [from, to] => format!(" ({from} to {to})"),
    };
    if mean < 1.0 / NOISE {
        let range = range(1.0 / most, 1.0 / least);
        format!("is {} times as fast as {baseline}{range}", rough(1.0 / mean))
    } else if mean > NOISE {
        format!("takes {} times as long as {baseline}{}", rough(mean), range(least, most))
    } else {
        format!("is level with {baseline}{}", range(least, most))
    }
}

/// Where the paper's algorithms overtake the baseline at worst, and whom they never do.
pub(super) fn crossings(study: &Study) -> Option<Finding> {
    let Study { ranking, roster, views, .. } = study;
    let (baseline, lines) = (&ranking.baseline, Line::headline(views));
    let ranked = ranking.by(Measure::Work);
    let (papers, rivals): (Vec<&Place>, Vec<&Place>) =
        ranked.iter().partition(|place| roster.family(&place.label) == Family::Paper);
    let has_race = !papers.is_empty() && roster.identity(baseline).is_yardstick;
    if !ranking.is_worst_case || !has_race || lines.is_empty() {
        return None;
    }
    let overtaken = ranking.columns.map(|column| {
        Vec::from_iter(lines.iter().map(|line| (line.axis, overtakings(line, column, roster))))
    });
    let [in_time, in_work] = overtaken.each_ref().map(|along| {
        Vec::from_iter(along.iter().filter_map(|(axis, places)| {
            Some(format!("{} = {}", axis.growing_symbol(), parameter(*places.get(baseline)?)))
        }))
    });
    let is_never_beaten = |rival: &&Place| {
        rival.label != *baseline
            && overtaken.iter().flatten().all(|(_, places)| !places.contains_key(&rival.label))
    };
    let unbeaten =
        BTreeSet::from_iter(rivals.into_iter().filter(is_never_beaten).map(|r| &r.label));
    let unbeaten = match Vec::from_iter(unbeaten.into_iter().cloned()) {
        many if many.len() > 4 => format!("{} other algorithms", many.len()),
        few => few.join(" or "),
    };
    let answer = match in_work.is_empty() && in_time.is_empty() {
        true => format!("The paper's rounders do not overtake {baseline} here"),
        false => format!("The paper's rounders overtake {baseline}"),
    };
    let cases = [("less work", &in_work), ("less time", &in_time)];
    let grounds = html! {
        @for (less, places) in cases.into_iter().filter(|case| !case.1.is_empty()) {
            (capitalized(less)) " at worst from " (listed(places)) ". "
        }
        @if in_time.is_empty() && !in_work.is_empty() { "Never less time. " }
        @if !unbeaten.is_empty() { "In this range they never overtake " (unbeaten) "." }
    };
    Some(Finding { answer, grounds })
}

/// How the cost of the algorithm of most interest grows, and that of the baseline.
pub(super) fn growth(study: &Study) -> Option<Finding> {
    let Study { ranking, roster, views, .. } = study;
    let labels = BTreeSet::from_iter(ranking.places.iter().map(|place| place.label.as_str()));
    let interest = |label: &&str| {
        let identity = roster.identity(label);
        let is_proved = identity.family == Family::Paper && identity.bound.is_some();
        (identity.family != Family::Entered, !is_proved, *label != ranking.baseline)
    };
    let trends = |label: &str| {
        let along =
            |axis| Some((axis, CostTrend::steepest(views, axis, label, ranking.columns, roster)?));
        Vec::from_iter(Axis::ALL.into_iter().filter_map(along))
    };
    let mut told = Vec::from_iter(labels.into_iter().map(|label| (label, trends(label))));
    told.retain(|(_, trends)| !trends.is_empty());
    told.sort_by_key(|(label, _)| interest(label));
    told.dedup_by_key(|(label, _)| interest(label));
    told.truncate(2);
    let (subject, trends) = told.first()?;
    let (axis, steepest) =
        trends.iter().max_by(|a, b| a.1.trend.fold.total_cmp(&b.1.trend.fold))?;
    let grounds = html! {
        @for (label, trends) in &told {
            @let clauses = Vec::from_iter(trends.iter().map(|(_, cost)| cost.trend.clause()));
            "The " (if trends[0].1.is_time { "time" } else { "work" }) " of " (label) " " (listed(&clauses))
            @if let Some(bound) = &roster.identity(label).bound { "; its bound is " (bound.stated) }
            ". "
        }
        @for line in Line::headline(views).iter().filter(|line| line.axis == Axis::N) {
            (line.caveat().unwrap_or_default())
        }
    };
    let answer = match steepest.trend.fold {
        ..1.5 => format!("{subject} hardly grows"),
        _ => format!("{subject} depends most on {}", axis.growing_symbol()),
    };
    Some(Finding { answer, grounds })
}

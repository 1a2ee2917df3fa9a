//! The page of all sweeps, and one for each.

use super::site::{SWEEPS, Site};
use super::study::{Study, Sweep, titled};
use super::{markup, pictures};
use crate::model::axis::{Axis, extent, group_by};
use crate::model::doubt::doubts;
use crate::model::{Record, Status, SweepInfo};
use crate::report::figures::Depth;
use crate::report::ranking::Ranking;
use crate::report::tables::{Form, Table};
use crate::report::view::View;
use crate::report::{figures, tables};
use crate::text::notation::counted;
use maud::{Markup, html};

/// The adversaries of a sweep that get a closer look, those with failures first.
const MOST_CLOSE_LOOKS: usize = 2;

/// With more, a reproduction draws only the worst case and the easy one.
const MOST_ALGORITHMS: usize = 8;

const ENVELOPE: &str = "Each marker is an algorithm's greatest cost over the adversaries below. A cell that failed \
    is its worst. An adversary that is too strong for what an algorithm promises does not count against it.";
const SEEDS: &str = "A marker is a mean over seeds, and a bar spans the seeds.";
const READING: &str = "A dashed line is a proved bound, set just above its \
    algorithm: compare the slopes. ≈ marks a curve that lies on the one above it.";

pub(super) fn write(site: &mut Site, study: &Study) {
    let all: Vec<&Sweep> = study.sweeps.iter().collect();
    let body = html! {
        @for sweeps in group_by(&all, |sweep| &sweep.results.manifest.name) {
            @let (results, manifest) = (sweeps[0].results, &sweeps[0].results.manifest);
            @let prefix = if study.is_reproduction { &manifest.name[..] } else { "" };
            section {
                @if study.is_reproduction { h2 { (titled(&manifest.title, &manifest.name)) } }
                (markup::paragraph(&manifest.description))
                div.cards { @for sweep in sweeps { (card(sweep, true)) } }
                @for table in [tables::fastest(results), tables::against_kinds(results, &study.roster, false).filter(|_| study.is_reproduction)].into_iter().flatten() {
                    @let form = if study.is_reproduction { Form::Folded } else { table.form };
                    (site.table(prefix, Some(Table { form, ..table })))
                }
            }
        }
    };
    site.page(SWEEPS, "Every sweep", body);
    for sweep in &study.sweeps {
        page(site, study, sweep);
    }
}

/// How each graph file of a sweep was read.
pub(crate) fn readings(sweep: &SweepInfo) -> impl Iterator<Item = String> {
    let read = sweep
        .opponents
        .iter()
        .filter_map(|opponent| Some((&opponent.label, opponent.reading.as_ref()?)));
    read.map(|(adversary, how)| format!("{adversary}: {how}"))
}

/// A link to a sweep's page, with the picture of one adversary.
pub(super) fn card(sweep: &Sweep, is_full: bool) -> Markup {
    let info = sweep.info;
    let cells: Vec<&Record> =
        sweep.results.records.iter().filter(|cell| cell.sweep == info.name).collect();
    // Scenarios tend to list their hardest adversary last.
    let adversary = info.adversaries.last().map_or("", String::as_str);
    html! {
        a.card href=(sweep.page) {
            h3 { (sweep.title()) }
            (pictures::picture(adversary))
            p { b { (info.adversaries.join(", ")) } " " @if is_full { (extent(&cells, &Axis::ALL)) } @else { (pictures::caption(adversary)) } }
        }
    }
}

fn page(site: &mut Site, study: &Study, sweep: &Sweep) {
    let (info, manifest) = (sweep.info, &sweep.results.manifest);
    let claims = study.claims.iter().filter(|judged| {
        let (claim, is_own) =
            (&judged.judgements[0].claim, std::ptr::eq(judged.results, sweep.results));
        is_own
            && claim.scope.cells(&judged.results.records).iter().any(|cell| cell.sweep == info.name)
    });
    let doubt = doubts(&sweep.results.records, |cell| cell.sweep == info.name);
    let claims = group_by(&Vec::from_iter(claims), |judged| &judged.page);
    let body = html! {
        (markup::terms())
        (markup::paragraph(&info.description))
        p.note {
            (titled(&manifest.title, &manifest.name)) " · " (counted(info.seeds.len(), "seed"))
            @for (key, value) in &info.settings { " · " (key) ": " (value) }
            @for reading in readings(info) { " · " (reading) }
            @for alike in &claims { " · " a href={ (alike[0].page) "#" (alike[0].anchor) } { (alike[0].topic) } }
        }
        @if let Some(doubt) = doubt { p.warning { (doubt) } }
        @match View::of_sweep(sweep.results, info) {
            Some(view) => { (figures_of(site, study, sweep, &view)) (tables_of(site, study, sweep, &view)) },
            None => p.warning { "No cell of this sweep has run." },
        }
    };
    site.page(&sweep.page, sweep.title(), body);
}

/// The worst case, if there are several adversaries, and then each of them.
fn figures_of(site: &mut Site, study: &Study, sweep: &Sweep, whole: &View) -> Markup {
    let (roster, views) = (&study.roster, whole.by_adversary());
    let mut close: Vec<&View> = views.iter().filter(|_| !study.is_reproduction).collect();
    close.sort_by_key(|view| view.cells.iter().all(|cell| cell.status == Status::Ok));
    close.truncate(MOST_CLOSE_LOOKS);
    // A reproduction would otherwise have a thousand figures. The table of worst cases stays.
    let is_brief = study.is_reproduction && whole.is_envelope;
    let depth = if is_brief { Depth::WorkOnly } else { Depth::Full };
    let is_crowded = is_brief && sweep.info.algorithms.len() > MOST_ALGORITHMS;
    let easiest = whole.easiest().adversary();
    html! {
        @if whole.is_envelope { section {
            h2 { "The worst known cost" }
            p { (ENVELOPE) }
            div.figures { @for figure in figures::of_view(whole, &sweep.name, if is_crowded { depth } else { Depth::Full }, roster) { (site.figure(&figure)) } }
        } }
        @for view in &views {
            @let adversary = view.adversary();
            @let name = if whole.is_envelope { format!("{}-{adversary}", sweep.name) } else { sweep.name.clone() };
            section {
                div.adversary {
                    (pictures::picture(adversary))
                    div {
                        h2 { (adversary) @if whole.is_envelope && adversary == easiest { ", the easy case" } }
                        p { (pictures::caption(adversary)) }
                        p.note { (pictures::KEY) }
                    }
                }
                div.figures {
                    @if !is_crowded || adversary == easiest {
                        @for figure in figures::of_view(view, &name, depth, roster) { (site.figure(&figure)) }
                    }
                    @if close.iter().any(|close| close.adversary() == adversary) {
                        @for figure in figures::closer_looks(view, &name, roster) { (site.figure(&figure)) }
                    }
                }
            }
        }
        p.note { @if sweep.info.seeds.len() > 1 { (SEEDS) " " } (READING) }
    }
}

fn tables_of(site: &mut Site, study: &Study, sweep: &Sweep, view: &View) -> Markup {
    let (views, roster) = (std::slice::from_ref(view), &study.roster);
    let (ranking, easy) = (Ranking::of(views, roster), Ranking::of_easy_case(views, roster));
    let is_full = !study.is_reproduction;
    let inner = tables::inner_workings(&view.cells, view.manifest);
    let all = [
        tables::ranking(&ranking, easy.as_ref(), views, roster),
        tables::worst_cases(view),
        tables::failures(&view.cells),
    ];
    let all = (all.into_iter())
        .chain(inner.into_iter().filter(|_| is_full || !view.is_envelope).map(Some))
        .chain([tables::means(&view.cells, view.manifest).filter(|_| is_full)]);
    html! { @for table in all { (site.table(&sweep.name, table)) } }
}

//! All that a report is about, and the address of each of its parts.

use crate::claims::{Judgement, Statement, roll_up};
use crate::model::axis::group_by;
use crate::model::{Results, SweepInfo};
use crate::report::cast::Cast;
use crate::report::ranking::Ranking;
use crate::report::stems::Stems;
use crate::report::view::View;

pub(in crate::report) struct Study<'a> {
    pub(super) scenarios: &'a [Results],
    /// The scenario of the headline figure and of the ranking.
    pub(super) chief: &'a Results,
    pub(super) is_reproduction: bool,
    pub(super) cast: Cast,
    pub(super) ranking: Ranking,
    pub(super) judgements: &'a [Judgement],
    pub(super) statements: Vec<Statement<'a>>,
    pub(super) sweeps: Vec<Sweep<'a>>,
    pub(super) claims: Vec<Judged<'a>>,
}

pub(super) struct Sweep<'a> {
    pub results: &'a Results,
    pub info: &'a SweepInfo,
    /// Its name, after its scenario's in a reproduction.
    pub name: String,
    pub page: String,
}

/// One claim, and where its evidence stands.
pub(super) struct Judged<'a> {
    pub results: &'a Results,
    pub judgements: Vec<&'a Judgement>,
    /// The title of its page, which the claims of one source share.
    pub topic: &'a str,
    pub page: String,
    pub anchor: String,
}

impl<'a> Study<'a> {
    pub(in crate::report) fn new(
        scenarios: &'a [Results],
        chief: &'a Results,
        judgements: &'a [Judgement],
        is_reproduction: bool,
    ) -> Self {
        let cast = Cast::of(scenarios.iter().flat_map(|results| &results.records));
        let (mut pages, mut anchors) = (Stems::default(), Stems::default());
        let (mut sweeps, mut claims) = (Vec::new(), Vec::<Judged>::new());
        for results in scenarios {
            let scenario = &results.manifest.name;
            for info in &results.manifest.sweeps {
                let name = if is_reproduction {
                    format!("{scenario}-{}", info.name)
                } else {
                    info.name.clone()
                };
                let page = pages.take(&format!("sweep-{name}")) + ".html";
                sweeps.push(Sweep { results, info, name, page });
            }
            let own: Vec<&Judgement> =
                judgements.iter().filter(|it| it.scenario == *scenario).collect();
            for judgements in group_by(&own, |judgement| &judgement.claim.name) {
                let topic = topic(judgements[0]);
                let page =
                    claims.iter().find(|other| other.topic == topic).map(|it| it.page.clone());
                let page =
                    page.unwrap_or_else(|| pages.take(&format!("statement-{topic}")) + ".html");
                let anchor = anchors.take(&format!("on-{}", judgements[0].claim.name));
                claims.push(Judged { results, judgements, topic, page, anchor });
            }
        }
        let (ranking, statements) = (Ranking::of(&View::all(chief), &cast), roll_up(judgements));
        Self {
            scenarios,
            chief,
            is_reproduction,
            cast,
            ranking,
            judgements,
            statements,
            sweeps,
            claims,
        }
    }

    pub(super) fn title(&self) -> &str {
        let manifest = &self.chief.manifest;
        if self.is_reproduction {
            "The paper's bounds, measured"
        } else {
            titled(&manifest.title, &manifest.name)
        }
    }

    /// The address of the evidence for `judgement`.
    pub(super) fn address(&self, judgement: &Judgement) -> String {
        let is_its = |it: &&Judged| {
            it.results.manifest.name == judgement.scenario
                && it.judgements[0].claim.name == judgement.claim.name
        };
        self.claims
            .iter()
            .find(is_its)
            .map(|it| format!("{}#{}", it.page, it.anchor))
            .unwrap_or_default()
    }
}

/// `title`, or `name` for lack of one.
pub(super) fn titled<'a>(title: &'a str, name: &'a str) -> &'a str {
    if title.is_empty() { name } else { title }
}

/// A claim's source without its item or table: Theorem 1.2 for "Theorem 1.2(3)".
pub(super) fn topic(judgement: &Judgement) -> &str {
    let claim = &judgement.claim;
    let source = claim.source.split(['(', ',']).next().unwrap_or_default().trim();
    if claim.control { "Controls" } else { titled(source, &claim.name) }
}

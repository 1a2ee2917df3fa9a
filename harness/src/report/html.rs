//! A page as one HTML file that loads nothing and runs no script. Maud escapes all text.

use super::figures::Figure;
use super::page::{Page, Section};
use super::tables::{Entry, Form, Kind, Table};
use base64::prelude::{BASE64_STANDARD, Engine};
use maud::{DOCTYPE, Markup, PreEscaped, html};

pub(super) fn document(page: &Page) -> Markup {
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (page.title) }
                link rel="icon" href="data:,";
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                h1 { (page.title) }
                (paragraphs(&page.introduction))
                @for warning in &page.warnings { p.warning { (warning) } }
                // A colon keeps these anchors apart from the names of figures and tables.
                nav {
                    @for (index, section) in page.sections.iter().enumerate() {
                        a href={ "#part:" (index) } { (section.title) }
                    }
                    a href="#part:data" { "Data" }
                }
                @for (index, part) in page.sections.iter().enumerate() {
                    section id={ "part:" (index) } { (section(part)) }
                }
                section id="part:data" { (downloads(page)) }
            }
        }
    }
}

fn paragraphs(texts: &[String]) -> Markup {
    html! { @for text in texts.iter().filter(|text| !text.is_empty()) { p { (text) } } }
}

fn section(section: &Section) -> Markup {
    html! {
        h2 { (section.title) }
        (paragraphs(&section.paragraphs))
        @for each in &section.tables {
            @if each.form == Form::Folded {
                details id=(each.name) { summary { (each.title) " (" (each.rows.len()) " rows)" } (table(each)) }
            } @else {
                div id=(each.name) { @if each.title != section.title { h3 { (each.title) } } (table(each)) }
            }
        }
        div.figures { @for each in &section.figures { (figure(each, section.svg_only)) } }
    }
}

fn figure(figure: &Figure, svg_only: bool) -> Markup {
    html! {
        figure id=(figure.name) {
            (figure.chart.draw().svg())
            figcaption {
                (paragraphs(&figure.caption))
                a href={ (figure.name) ".svg" } { "SVG" }
                @if !svg_only { " · " a href={ (figure.name) ".png" } { "PNG" } }
            }
        }
    }
}

fn table(table: &Table) -> Markup {
    let is_prose = matches!(table.form, Form::Prose | Form::Verdicts);
    html! {
        p.note { (table.note) " " a href={ (table.name) ".tex" } { "LaTeX" } }
        div.scroll {
            table.prose[is_prose].verdicts[table.form == Form::Verdicts] {
                thead { tr {
                    @for (column, heading) in table.header.iter().enumerate() {
                        th class=[table.is_numeric(column).then_some("n")] { (entry(heading)) }
                    }
                } }
                tbody { @for row in &table.rows {
                    tr class=[row[0].text.is_empty().then_some("more")] {
                        @for (each, heading) in row.iter().zip(&table.header) {
                            td class=[class(each.kind)] data-of=[is_prose.then_some(&heading.text)] { (entry(each)) }
                        }
                    }
                } }
            }
        }
    }
}

fn class(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::Text => None,
        Kind::Number => Some("n"),
        Kind::Good => Some("good"),
        Kind::Bad => Some("bad"),
        Kind::Unsure => Some("unsure"),
    }
}

fn entry(entry: &Entry) -> Markup {
    html! {
        @if let Some(anchor) = &entry.link {
            a href={ "#" (anchor) } { @for word in entry.text.split_inclusive('_') { (word) wbr; } }
        } @else {
            (entry.text)
        }
        @for detail in &entry.details { small { (detail) } }
    }
}

fn downloads(page: &Page) -> Markup {
    html! {
        h2 { "Data" }
        p { "These files are inside this page, so they travel with it." }
        ul { @for (name, contents) in &page.downloads {
            li {
                a download=(name) href={ "data:application/octet-stream;base64," (BASE64_STANDARD.encode(contents)) } { (name) }
                " (" (contents.len().div_ceil(1000)) " kB)"
            }
        } }
    }
}

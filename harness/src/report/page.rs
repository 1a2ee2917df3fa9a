//! A report as sections of text, tables and figures, and the files that it becomes.

use super::figures::Figure;
use super::files::{File, Names};
use super::tables::Table;
use super::{html, latex};
use anyhow::Result;
use rayon::prelude::*;

pub(super) struct Page {
    pub title: String,
    pub introduction: Vec<String>,
    /// What a reader must know before trusting anything below.
    pub warnings: Vec<String>,
    pub sections: Vec<Section>,
    /// Data that the page carries within itself.
    pub downloads: Vec<File>,
}

#[derive(Default)]
pub(super) struct Section {
    pub title: String,
    pub paragraphs: Vec<String>,
    pub tables: Vec<Table>,
    pub figures: Vec<Figure>,
    /// Whether to write no PNGs. They take five times the room of the SVGs.
    pub svg_only: bool,
}

impl Section {
    pub(super) fn titled(title: &str) -> Self {
        Self { title: title.to_owned(), ..Self::default() }
    }

    /// A section of one table, under that table's title.
    pub(super) fn of_table(table: Option<Table>) -> Self {
        let title = table.as_ref().map(|table| table.title.clone()).unwrap_or_default();
        Self { title, tables: Vec::from_iter(table), ..Self::default() }
    }
}

impl Page {
    /// Every file, with index.html last so that it never links to what is not there yet.
    pub(super) fn files(mut self) -> Result<Vec<File>> {
        self.sections.retain(|section| !section.tables.is_empty() || !section.figures.is_empty());
        let mut names = Names::default();
        for Section { tables, figures, .. } in &mut self.sections {
            let table_names = tables.iter_mut().map(|table| &mut table.name);
            for name in table_names.chain(figures.iter_mut().map(|figure| &mut figure.name)) {
                *name = names.take(name);
            }
        }
        let figures: Vec<(&Figure, bool)> = (self.sections.iter())
            .flat_map(|section| section.figures.iter().map(|figure| (figure, section.svg_only)))
            .collect();
        let pictures: Vec<Vec<File>> = figures
            .par_iter()
            .map(|&(figure, svg_only)| pictures(figure, svg_only))
            .collect::<Result<_>>()?;
        let tables = (self.sections.iter().flat_map(|section| &section.tables))
            .map(|table| (format!("{}.tex", table.name), latex::tabular(table).into_bytes()));
        let index = ("index.html".to_owned(), html::document(&self).into_string().into_bytes());
        Ok(pictures.into_iter().flatten().chain(tables).chain([index]).collect())
    }
}

fn pictures(figure: &Figure, svg_only: bool) -> Result<Vec<File>> {
    let canvas = figure.chart.draw();
    let mut files = vec![(format!("{}.svg", figure.name), canvas.svg().into_string().into_bytes())];
    if !svg_only {
        files.push((format!("{}.png", figure.name), canvas.png()?));
    }
    Ok(files)
}

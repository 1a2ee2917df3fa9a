//! Tables, apart from whether they end up in HTML or in LaTeX.

mod adversaries;
mod cells;
mod fastest;
mod provenance;
mod verdicts;

pub(super) use adversaries::against_adversaries;
pub(super) use cells::{failures, inner_workings, means};
pub(super) use fastest::fastest;
pub(super) use provenance::provenance;
pub(super) use verdicts::{Judged, by_source, verdicts};

/// Rows under a header.
pub(super) struct Table {
    /// Its anchor and the stem of its file, once [`super::files::Names`] has made it safe.
    pub name: String,
    pub title: String,
    pub note: String,
    pub header: Vec<Entry>,
    pub rows: Vec<Vec<Entry>>,
    pub form: Form,
}

/// How a page shows a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// Figures, which scroll sideways on a narrow screen.
    Figures,
    /// The same, folded away until asked for.
    Folded,
    /// Sentences, which a narrow screen shows as one card a row.
    Prose,
    /// The same, with most room for what was measured.
    Verdicts,
}

/// One cell of a table.
#[derive(Clone, Default)]
pub(super) struct Entry {
    pub text: String,
    /// Smaller lines below the text.
    pub details: Vec<String>,
    pub kind: Kind,
    /// The anchor of a figure.
    pub link: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Text,
    Number,
    Good,
    Bad,
    Unsure,
}

impl Table {
    /// `None` if there are no rows.
    fn new(name: &str, title: &str, header: &[&str], rows: Vec<Vec<Entry>>) -> Option<Self> {
        let (name, title, note) = (name.to_owned(), title.to_owned(), String::new());
        let header = header.iter().copied().map(Entry::new).collect();
        (!rows.is_empty()).then_some(Self { name, title, note, header, rows, form: Form::Figures })
    }

    fn noted(self, note: &str) -> Self {
        Self { note: note.to_owned(), ..self }
    }

    fn shown_as(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// Whether a column holds numbers, and so is set flush right.
    pub(super) fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row[column].kind == Kind::Number)
    }
}

impl Entry {
    fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    fn of_kind(kind: Kind, text: impl Into<String>) -> Self {
        Self { kind, ..Self::new(text) }
    }

    /// A dash where there is no value.
    fn number(value: Option<f64>, spell: fn(f64) -> String) -> Self {
        Self::of_kind(Kind::Number, value.map_or_else(|| "–".to_owned(), spell))
    }

    fn with(mut self, detail: impl Into<String>) -> Self {
        self.details.extend(Some(detail.into()).filter(|detail| !detail.is_empty()));
        self
    }
}

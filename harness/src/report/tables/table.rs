//! Rows under a header.

use crate::report::chart::Colour;

pub(in crate::report) struct Table {
    /// A wish for its anchor and the stem of its file.
    pub name: String,
    pub title: String,
    pub note: String,
    pub header: Vec<Entry>,
    /// A row of one entry heads the rows below it.
    pub rows: Vec<Vec<Entry>>,
    pub form: Form,
}

/// How a page shows a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::report) enum Form {
    /// Figures, which scroll sideways on a narrow screen.
    Figures,
    /// The same, folded away until asked for.
    Folded,
    /// Sentences, which a narrow screen shows as one card a row.
    Prose,
}

/// One cell of a table.
#[derive(Clone, Default)]
pub(in crate::report) struct Entry {
    pub text: String,
    /// Smaller lines below the text.
    pub details: Vec<String>,
    pub kind: Kind,
    pub link: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::report) enum Kind {
    #[default]
    Text,
    Number,
    Good,
    Bad,
    Unsure,
    Algorithm(Colour),
    Bar(Bar),
}

/// A bar with a whisker. Places run from 0 to 1 across the column.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::report) struct Bar {
    pub origin: f64,
    pub end: f64,
    pub whisker: (f64, f64),
    pub colour: Colour,
}

impl Table {
    /// `None` if there are no rows.
    pub(super) fn new(
        name: &str,
        title: &str,
        header: &[&str],
        rows: Vec<Vec<Entry>>,
    ) -> Option<Self> {
        let (name, title, note) = (name.to_owned(), title.to_owned(), String::new());
        let header = header.iter().copied().map(Entry::new).collect();
        (!rows.is_empty()).then_some(Self { name, title, note, header, rows, form: Form::Figures })
    }

    pub(super) fn noted(self, note: &str) -> Self {
        Self { note: note.to_owned(), ..self }
    }

    pub(super) fn shown_as(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// Whether a column holds numbers, and so is set flush right.
    pub(in crate::report) fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| row.get(column).is_some_and(|entry| entry.kind == Kind::Number))
    }
}

impl Entry {
    pub(super) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub(super) fn of_kind(kind: Kind, text: impl Into<String>) -> Self {
        Self { kind, ..Self::new(text) }
    }

    /// A dash where there is no value.
    pub(super) fn number(value: Option<f64>, spell: fn(f64) -> String) -> Self {
        Self::of_kind(Kind::Number, value.map_or_else(|| "–".to_owned(), spell))
    }

    pub(super) fn with(mut self, detail: impl Into<String>) -> Self {
        self.details.extend(Some(detail.into()).filter(|detail| !detail.is_empty()));
        self
    }

    pub(super) fn linked(self, link: &str) -> Self {
        Self { link: Some(link.to_owned()), ..self }
    }
}

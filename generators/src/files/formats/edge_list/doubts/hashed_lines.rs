//! Comments that could be edges whose first id begins with `#`.

use crate::files::error::{Fault, quote};
use crate::files::formats::sample::Sample;
use crate::files::graph::Rows;
use crate::files::text::{Line, Separator, number};

/// The most such lines that are remembered.
const MOST_HASHED_LINES: usize = 1000;

/// Lines like `#soup,bread` that were taken for comments.
#[derive(Default)]
pub(in crate::files::formats) struct HashedLines(Vec<(u64, Vec<u8>)>);

impl HashedLines {
    #[inline]
    pub(in crate::files::formats) fn remember(&mut self, sample: &Sample<'_>, line: Line<'_>) {
        if line.may_begin_with_hash_id()
            && sample.options.hash_ids.is_none()
            && self.0.len() < MOST_HASHED_LINES
            && line.text.len() < 1 << 16
        {
            self.0.push((line.number, line.text.to_vec()));
        }
    }

    /// A row that was commented out has a vertex behind its `#`; a remark has no vertex at all.
    pub(in crate::files::formats) fn check(
        &self,
        sample: &Sample<'_>,
        rows: &Rows,
    ) -> Result<(), Fault> {
        let table = &sample.table;
        if self.0.is_empty() || table.column(0).mostly(|cell| number(cell).is_some()) {
            return Ok(());
        }
        let has_tags = rows.names().any(|name| name.starts_with(b"#"));
        let first_line =
            table.header.as_ref().or(table.rows.first()).map_or(self.0[0].0, |row| row.line.number);
        for (line, text) in &self.0 {
            let row = table.dialect.row(Line { number: *line, text });
            let is_row = row.width() >= 2 && (row.width() == table.width || table.rows.is_empty());
            let is_among_rows = *line > first_line
                && (table.dialect.separator != Separator::Blank
                    || self.0.len() > 2 * rows.pairs().len().max(1));
            let has_vertex = rows.has_name(row.cell(1)) || row.cell(1).starts_with(b"#");
            let is_struck_out = rows.has_name(row.cell(0).get(1..).unwrap_or_default());
            if is_row && (has_tags || (!is_struck_out && (is_among_rows || has_vertex))) {
                return Err(row.line.fault(format!(
                    "{} could be a comment or an edge; pass --hash-ids no or --hash-ids yes",
                    quote(text)
                )));
            }
        }
        Ok(())
    }
}

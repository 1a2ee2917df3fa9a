//! Reading a matrix, and deciding whether its rows and columns are the same vertices.

use super::labels::{Labels, entry};
use crate::files::error::Fault;
use crate::files::formats::sample::Sample;
use crate::files::graph::{Key, Rows};
use crate::files::table::names;
use crate::files::text::{Line, Separator};
use rounders::MAX_VERTICES;
use rustc_hash::FxHashSet;

struct Matrix {
    /// The entries that are not zero, by their places from 0, in order.
    entries: Vec<([u32; 2], f64)>,
    row_keys: Vec<Key>,
    column_keys: Vec<Key>,
}

pub(in crate::files::formats) fn read(sample: &Sample<'_>) -> Result<Rows, Fault> {
    let labels = Labels::of(sample);
    let mut rows = Rows::new(sample.options, false);
    let mut matrix = Matrix::read(sample, &labels, &mut rows)?;
    check_labels(&matrix.row_keys, "rows", &rows)?;
    check_labels(&matrix.column_keys, "columns", &rows)?;
    let (height, width) = (matrix.row_keys.len(), labels.width);
    let has_own_labels = labels.in_rows && !labels.are_made_up();
    rows.expect_rows(height as u64, labels.height);
    rows.two_sided =
        rows.two_sided || matrix.has_two_sides(has_own_labels, sample.options.bipartite)?;
    if (5..width).contains(&height) && matrix.is_symmetric_within(height) {
        rows.warnings
            .push(format!("this may be a symmetric matrix, cut after {height} of {width} rows"));
    }
    match (rows.two_sided || has_own_labels, labels.in_rows) {
        (true, _) => {}
        (false, true) => matrix.column_keys.clone_from(&matrix.row_keys),
        (false, false) => matrix.row_keys.clone_from(&matrix.column_keys),
    }
    for &([i, j], value) in &matrix.entries {
        let pair = [matrix.row_keys[i as usize], matrix.column_keys[j as usize]];
        rows.push_entry(pair, sample.options.weighted.then_some(value))?;
    }
    let is_labelled = labels.in_rows || !labels.of_columns.is_empty();
    let numbering = if is_labelled { "with labels" } else { "numbered from 1" };
    rows.notes.push(format!("{height} by {width}, {numbering}"));
    if !sample.options.weighted && matrix.entries.iter().any(|entry| entry.1 != 1.0) {
        rows.note_ignored_weights("of the entries");
    }
    Ok(rows)
}

fn check_labels(keys: &[Key], what: &str, rows: &Rows) -> Result<(), Fault> {
    let last = keys.last().map(|&key| rows.quoted(key)).unwrap_or_default();
    if names::is_total(&names::simplified(last.as_bytes())) {
        let cause = format!("the last of its {what}, {last}, holds totals; remove or rename it");
        return Err(Fault::whole(cause));
    }
    let mut seen = FxHashSet::default();
    match keys.iter().find(|&&key| !seen.insert(key)) {
        Some(&key) => Err(Fault::whole(format!("two {what} have the label {}", rows.quoted(key)))),
        None => Ok(()),
    }
}

impl Matrix {
    fn read(sample: &Sample<'_>, labels: &Labels<'_, '_>, rows: &mut Rows) -> Result<Self, Fault> {
        let header = Line { number: sample.table.preamble_end.max(1), text: b"" };
        let column_keys: Vec<Key> = match labels.of_columns {
            [] => (1..=labels.width as Key).collect(),
            labels => {
                labels.iter().map(|label| rows.key(header, label)).collect::<Result<_, _>>()?
            }
        };
        // Rows without labels count from 0 if the columns do.
        let first_key = Key::from(column_keys.first() != Some(&0));
        let mut matrix = Self { entries: Vec::new(), row_keys: Vec::new(), column_keys };
        let (dialect, mut lines) = (sample.table.dialect, sample.lines()?);
        let first_line = labels.rows.first().map_or(u64::MAX, |row| row.line.number);
        while let Some(line) = lines.next()? {
            // A row of empty cells is a vertex without edges.
            let is_blank_row = !labels.in_rows && line.text.starts_with(b",") && !line.is_row();
            if line.number >= first_line && (dialect.is_row(line) || is_blank_row) {
                let mut fields = dialect.split(line);
                let key = match labels.in_rows {
                    true => rows.key(line, fields.next().unwrap_or_default())?,
                    false => first_key + matrix.row_keys.len() as Key,
                };
                matrix.push_row(key, fields, line, dialect.separator)?;
            }
        }
        Ok(matrix)
    }

    fn push_row<'a>(
        &mut self,
        key: Key,
        fields: impl Iterator<Item = &'a [u8]>,
        line: Line<'_>,
        separator: Separator,
    ) -> Result<(), Fault> {
        let (i, width, mut length) = (self.row_keys.len() as u32, self.column_keys.len(), 0);
        if i >= MAX_VERTICES || self.entries.try_reserve(width).is_err() {
            return Err(line.fault("the matrix is past the memory, or the limit on vertices"));
        }
        self.row_keys.push(key);
        let wrong = || line.unexpected(&format!("{width} numbers"));
        for field in fields.take_while(|field| *field != b"#") {
            let value =
                entry(field).filter(|_| length < width || field.is_empty()).ok_or_else(wrong)?;
            self.entries.extend((value != 0.0).then_some(([i, length as u32], value)));
            length += 1;
        }
        // Empty cells at the end of a row leave only their separators, and tabs not even those.
        let ends_empty =
            separator == Separator::Only(b'\t') || matches!(line.text, [.., b',' | b';']);
        if length < width && !ends_empty { Err(wrong()) } else { Ok(()) }
    }

    fn has_two_sides(&self, has_own_labels: bool, stated: Option<bool>) -> Result<bool, Fault> {
        let (height, width) = (self.row_keys.len(), self.column_keys.len());
        let columns: FxHashSet<Key> = self.column_keys.iter().copied().collect();
        let shared = self.row_keys.iter().filter(|key| columns.contains(key)).count();
        let loops = self.entries.iter().filter(|([i, j], _)| i == j).count();
        let doubt = match (has_own_labels, stated) {
            (true, Some(_)) => return Ok(false),
            (true, None) if shared == height.max(width) => return Ok(false),
            (true, None) if 2 * shared <= height.min(width) => return Ok(true),
            (true, None) => "the rows have only some of the labels of the columns",
            (false, _) if height != width => return Ok(true),
            (false, Some(_)) => return Ok(false),
            (false, None) if loops == height.max(1) => "the matrix is square, with a full diagonal",
            (false, None) if self.is_symmetric_within(height) || self.entries.is_empty() => {
                return Ok(false);
            }
            (false, None) => "the matrix is square, but not symmetric",
        };
        Err(Fault::whole(format!(
            "{doubt}; pass --bipartite if its rows and columns are different vertices, or --general \
             if they are the same"
        )))
    }

    /// Whether the first `size` rows and columns have edges, and all go both ways.
    fn is_symmetric_within(&self, size: usize) -> bool {
        let has = |place| self.entries.binary_search_by_key(&place, |entry| entry.0).is_ok();
        let mut places = self.entries.iter().map(|it| it.0).filter(|&[_, j]| (j as usize) < size);
        places.clone().any(|[i, j]| i != j) && places.all(|[i, j]| has([j, i]))
    }
}

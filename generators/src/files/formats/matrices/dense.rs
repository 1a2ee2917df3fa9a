//! Matrices written out in full. Every entry but zero is an edge.

use super::labels::{Labels, entry};
use crate::files::error::Fault;
use crate::files::formats::evidence::{Certainty, Evidence};
use crate::files::formats::sample::Sample;
use crate::files::graph::{Key, Rows};
use crate::files::table::{Column, names};
use crate::files::text::{Line, Separator, unquote};
use rustc_hash::FxHashSet;

/// The sampled entries, column by column.
struct Block {
    columns: Vec<Vec<f64>>,
    height: usize,
}

impl Block {
    fn of(labels: &Labels<'_, '_>, separator: Separator) -> Option<Self> {
        let (height, fields) = (labels.rows.len(), labels.width + usize::from(labels.in_rows));
        let is_full = |width: usize| {
            width == fields
                || (width < fields
                    && separator != Separator::Blank
                    && !labels.of_columns.is_empty())
        };
        if height < 2
            || labels.width < 2
            || height * labels.width > 1 << 24
            || !labels.rows.iter().all(|row| is_full(row.width()))
        {
            return None;
        }
        let column = |j| (0..height).map(|i| labels.entry(i, j)).collect::<Option<Vec<f64>>>();
        Some(Self { columns: (0..labels.width).map(column).collect::<Option<_>>()?, height })
    }

    fn all(&self, test: impl Fn(f64) -> bool) -> bool {
        self.columns.iter().flatten().all(|&value| test(value))
    }

    /// For a block that is no taller than wide, as are the two below.
    fn is_symmetric(&self) -> bool {
        (0..self.height).all(|i| (0..i).all(|j| self.columns[i][j] == self.columns[j][i]))
    }

    fn has_zero_diagonal(&self) -> bool {
        (0..self.height).all(|i| self.columns[i][i] == 0.0)
    }

    /// In an edge list, ids, weights and times are of different sizes.
    fn has_like_columns(&self) -> bool {
        let sums =
            || self.columns.iter().map(|column| column.iter().map(|it| it.abs()).sum::<f64>());
        sums().fold(0.0, f64::max) <= 4.0 * sums().fold(f64::MAX, f64::min)
    }
}

fn is_sparse<'a>(values: impl Iterator<Item = &'a f64> + Clone) -> bool {
    let zeros = values.clone().filter(|&&value| value == 0.0).count();
    zeros >= 2 && 4 * zeros >= values.count()
}

/// The question is whether the columns that an edge list would take for ids could be ids.
pub(in crate::files::formats) fn recognize(sample: &Sample<'_>) -> Option<Evidence> {
    let labels = Labels::of(sample);
    let block = Block::of(&labels, sample.table.dialect.separator)?;
    let (height, width, weighted) = (block.height, labels.width, sample.options.weighted);
    let square = if sample.head.is_whole { height == width } else { (5..=width).contains(&height) };
    let row_labels = Column::of(labels.rows, 0);
    let is_named = labels.in_rows && !row_labels.is_numeric();
    if labels.in_rows && !row_labels.never_repeats() {
        return None;
    }
    let same_labels = labels
        .of_columns
        .iter()
        .map(|it| unquote(it))
        .take(height)
        .eq(row_labels.cells.iter().copied());
    if labels.in_rows && square && same_labels && (width > 3 || !labels.are_made_up()) {
        return Certainty::Likely.because("its rows and columns have the same labels");
    }
    let is_series = (width > 3 || square) && names::are_a_series(&sample.table.names);
    if names::ends(&sample.table.names).is_some() && !is_series {
        return None;
    }
    let is_binary = block.all(|value| value == 0.0 || value == 1.0);
    if square
        && width >= 3
        && block.is_symmetric()
        && (width >= 5 || is_binary || block.has_zero_diagonal())
    {
        return Certainty::Likely.because("it is square and symmetric");
    }
    let (ids, others) = block.columns.split_at(if is_named { 1 } else { 2 });
    let is_fractional = |column: &Vec<f64>| column.iter().any(|value| value.fract() != 0.0);
    let has_room_for_ids = block
        .columns
        .iter()
        .filter(|it| !is_fractional(it) && it.iter().any(|&id| id >= 2.0))
        .count()
        >= ids.len();
    // Some catalogues give numbers such as 1001.0234 as ids.
    if ids.iter().any(is_fractional) && ids.iter().flatten().any(|&id| id < 100.0) {
        let is_small = block.all(|value| value.abs() <= 1.01);
        let is_sure =
            is_small || (width >= 3 && (square || is_sparse(block.columns.iter().flatten())));
        if (!has_room_for_ids && (is_sure || width >= 3 || weighted))
            || (width >= 4 && ids.iter().all(is_fractional))
        {
            return Certainty::likely_if(is_sure).because("it has fractions where ids would stand");
        }
    }
    let has_corner = sample.table.header.as_ref().is_some_and(|it| it.cell(0).is_empty())
        || sample.table.header_is_short();
    if is_named && has_corner {
        return Certainty::likely_if(width >= 3)
            .because("labels stand above and beside its numbers");
    }
    let is_triples = width == 3 && !is_named && {
        let pairs: FxHashSet<_> =
            (0..height).map(|i| [0, 1].map(|j| ids[j][i].to_bits())).collect();
        pairs.len() == height && (!is_binary || height < 3 || (weighted && height > 3))
    };
    let is_wide = width >= 4 || (is_named && width >= 3 && !labels.of_columns.is_empty());
    if is_binary && !is_triples && (width >= 3 || (is_named && height >= 3)) {
        return Certainty::likely_if(is_wide).because("it holds only zeros and ones");
    }
    if width >= 3
        && !is_triples
        && ids.iter().all(|it| is_sparse(it.iter()))
        && is_sparse(others.iter().flatten())
    {
        return Certainty::likely_if(width >= 5).because("every part of it has many zeros");
    }
    if square && width >= 3 && block.has_zero_diagonal() {
        return Certainty::likely_if(width >= 4)
            .because("it is square, with zeros on its diagonal");
    }
    let could_be = (width >= 5 && (square || block.has_like_columns()))
        || labels.height == Some(height as u64);
    could_be.then(|| Certainty::Plausible.because("its rows are long and all numbers"))?
}

/// The entries, by their places from 0, and the keys of the rows' labels.
struct Entries {
    places: Vec<([u32; 2], f64)>,
    row_keys: Vec<Key>,
}

pub(in crate::files::formats) fn read(sample: &Sample<'_>) -> Result<Rows, Fault> {
    let labels = Labels::of(sample);
    let mut rows = Rows::new(sample.options, false);
    let Entries { places, mut row_keys } = read_entries(sample, &labels, &mut rows)?;
    let (height, width) = (row_keys.len(), labels.width);
    rows.expect_rows(height as u64, labels.height);
    let header = Line { number: sample.table.preamble_end.max(1), text: b"" };
    let mut column_keys: Vec<Key> = match labels.of_columns {
        [] => (1..=width as Key).collect(),
        labels => labels.iter().map(|label| rows.key(header, label)).collect::<Result<_, _>>()?,
    };
    for (keys, what) in [(&row_keys, "rows"), (&column_keys, "columns")] {
        let mut seen = FxHashSet::default();
        if let Some(&key) = keys.iter().find(|&&key| !seen.insert(key)) {
            return Err(Fault::whole(format!("two {what} have the label {}", rows.quoted(key))));
        }
    }
    if !labels.in_rows && column_keys.first() == Some(&0) {
        row_keys.iter_mut().for_each(|key| *key -= 1);
    }
    let has_both_labels = labels.in_rows && !labels.are_made_up();
    let same_labels = has_both_labels
        && row_keys.iter().collect::<FxHashSet<_>>() == column_keys.iter().collect();
    if !rows.two_sided {
        rows.two_sided = match sample.options.bipartite {
            _ if same_labels => false,
            Some(_) if has_both_labels => false,
            _ if height != width || has_both_labels => true,
            Some(_) => false,
            None if is_symmetric(&places) => false,
            None => {
                return Err(Fault::whole(
                    "the matrix is square but not symmetric; pass --bipartite if its rows and \
                     columns are different vertices, or --general if they are the same",
                ));
            }
        };
    }
    if !rows.two_sided && !has_both_labels {
        if labels.in_rows {
            column_keys.clone_from(&row_keys)
        } else {
            row_keys.clone_from(&column_keys)
        }
    }
    for &([i, j], value) in &places {
        let pair = [row_keys[i as usize], column_keys[j as usize]];
        rows.push_entry(pair, sample.options.weighted.then_some(value))?;
    }
    let numbering = if labels.in_rows || !labels.of_columns.is_empty() {
        "with labels"
    } else {
        "numbered from 1"
    };
    rows.notes.push(format!("{height} by {width}, {numbering}"));
    if !sample.options.weighted && places.iter().any(|entry| entry.1 != 1.0) {
        rows.note_ignored_weights("of the entries");
    }
    Ok(rows)
}

fn read_entries(
    sample: &Sample<'_>,
    labels: &Labels<'_, '_>,
    rows: &mut Rows,
) -> Result<Entries, Fault> {
    let (dialect, mut lines) = (sample.table.dialect, sample.lines()?);
    let first_line = labels.rows.first().map_or(u64::MAX, |row| row.line.number);
    let mut entries = Entries { places: Vec::new(), row_keys: Vec::new() };
    let expected = format!("{} numbers", labels.width);
    while let Some(line) = lines.next()? {
        // A row of empty cells is a vertex without edges.
        let is_blank_row = !labels.in_rows && line.text.starts_with(b",") && !line.is_row();
        if line.number < first_line || !(dialect.is_row(line) || is_blank_row) {
            continue;
        }
        let (mut fields, i, mut length) = (dialect.split(line), entries.row_keys.len(), 0);
        let key = match labels.in_rows {
            true => rows.key(line, fields.next().unwrap_or_default())?,
            false => i as Key + 1,
        };
        if i >= rounders::MAX_VERTICES as usize || entries.places.try_reserve(labels.width).is_err()
        {
            return Err(
                line.fault("the matrix is too large for the memory or the limit on vertices")
            );
        }
        entries.row_keys.push(key);
        for (j, field) in (0..).zip(fields.take_while(|field| *field != b"#")) {
            let value = entry(field).filter(|_| length < labels.width || field.is_empty());
            let value = value.ok_or_else(|| line.unexpected(&expected))?;
            entries.places.extend((value != 0.0).then_some(([i as u32, j], value)));
            length += 1;
        }
        // Empty cells at the end of a row leave only their separators, and tabs not even those.
        let ends_empty = dialect.separator == Separator::Only(b'\t')
            || line.text.ends_with(b",")
            || line.text.ends_with(b";");
        if length < labels.width && !ends_empty {
            return Err(line.unexpected(&expected));
        }
    }
    Ok(entries)
}

/// Whether the edges go both ways. `places` is in order.
fn is_symmetric(places: &[([u32; 2], f64)]) -> bool {
    places.iter().all(|&([i, j], _)| places.binary_search_by_key(&[j, i], |entry| entry.0).is_ok())
}

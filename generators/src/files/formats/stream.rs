//! Update streams: DynMatch's `1 u v` and `0 u v`, and the same with signs or words.

use super::evidence::{Certainty, Evidence};
use super::sample::Sample;
use crate::files::error::Fault;
use crate::files::graph::Rows;
use crate::files::table::{Column, Row};
use crate::files::text::{Separator, all_whole_numbers, number, unquote, whole_number};
use rustc_hash::FxHashSet;

const INSERTS: &[&str] =
    &["1", "+1", "+", "a", "i", "add", "ins", "insert", "added", "addedge", "add_edge"];
const DELETES: &[&str] = &[
    "0",
    "-1",
    "-",
    "d",
    "r",
    "del",
    "rem",
    "delete",
    "remove",
    "deleted",
    "removed",
    "removeedge",
    "remove_edge",
];

/// Whether `field` inserts; `None` if it is no operation.
#[inline]
fn operation(field: &[u8]) -> Option<bool> {
    let is_in =
        |words: &[&str]| words.iter().any(|it| unquote(field).eq_ignore_ascii_case(it.as_bytes()));
    match field {
        [digit @ (b'0' | b'1')] => Some(*digit == b'1'),
        _ => is_in(INSERTS).then_some(true).or_else(|| is_in(DELETES).then_some(false)),
    }
}

/// The columns of the operation and of the two ids. A time may come before the operation.
const LAYOUTS: &[[usize; 3]] = &[[0, 1, 2], [1, 2, 3], [2, 0, 1], [3, 0, 1]];

/// The rows, without a first one of the sizes `n m`.
fn updates<'s, 'a>(sample: &'s Sample<'a>) -> &'s [Row<'a>] {
    match &sample.table.rows[..] {
        [first, rest @ ..]
            if first.width() == 2
                && all_whole_numbers(first.line.text).is_some()
                && !rest.is_empty() =>
        {
            rest
        }
        rows => rows,
    }
}

/// The layout whose first column holds only operations, and best of all one that replays.
fn layout(rows: &[Row<'_>]) -> Option<[usize; 3]> {
    let fits = |&[at, _, v]: &[usize; 3]| {
        rows.iter().all(|row| operation(row.cell(at)).is_some() && !row.cell(v).is_empty())
    };
    let mut layouts = LAYOUTS.iter().copied().filter(fits);
    layouts.clone().find(|&layout| Replay::of(rows, layout).is_sound()).or_else(|| layouts.next())
}

/// How the sampled deletions fare.
struct Replay {
    present: usize,
    absent: usize,
}

impl Replay {
    fn of(rows: &[Row<'_>], [at, u, v]: [usize; 3]) -> Self {
        let (mut graph, mut replay) = (FxHashSet::default(), Self { present: 0, absent: 0 });
        for row in rows {
            let edge = (row.cell(u).min(row.cell(v)), row.cell(u).max(row.cell(v)));
            match operation(row.cell(at)) {
                Some(true) => _ = graph.insert(edge),
                _ if graph.remove(&edge) => replay.present += 1,
                _ => replay.absent += 1,
            }
        }
        replay
    }

    fn is_sound(&self) -> bool {
        self.present > 3 * self.absent
    }
}

fn has_size_comment(sample: &Sample<'_>) -> bool {
    let mut sizes =
        sample.head.comments().filter_map(|it| all_whole_numbers(it.text.strip_prefix(b"#")?));
    sizes.any(|sizes| sizes.len() == 2)
}

pub(super) fn recognize(sample: &Sample<'_>) -> Option<Evidence> {
    let (rows, has_sizes) = (updates(sample), has_size_comment(sample));
    let Some(first) = rows.first() else {
        return has_sizes.then(|| Certainty::Certain.because("it has `# n m` and no rows"))?;
    };
    let begins_to_insert = first.cell(0) == b"1" && first.width() >= 3;
    let Some(layout @ [at, u, v]) =
        layout(rows).filter(|layout| layout[0] == 0 || !has_sizes || !begins_to_insert)
    else {
        let operations = rows.iter().filter(|row| matches!(row.cell(0), b"0" | b"1")).count();
        let is_damaged = has_sizes && begins_to_insert && 2 * operations >= rows.len();
        return is_damaged.then(|| {
            Certainty::likely_if(10 * operations >= 9 * rows.len())
                .because("`1 u v` follows `# n m`")
        })?;
    };
    let [operations, firsts, seconds] = [at, u, v].map(|column| Column::of(rows, column));
    let replay = Replay::of(rows, layout);
    let inserts_only = replay.present + replay.absent == 0;
    let ids_are_numbers =
        [&firsts, &seconds].iter().all(|ids| ids.all(|id| whole_number(id).is_some()));
    let is_letter = |cell: &[u8]| matches!(cell, [letter] if letter.is_ascii_alphabetic());
    if !operations.is_numeric() {
        return match at {
            _ if replay.is_sound() => {
                Certainty::Likely.because("it deletes only what it has inserted")
            }
            0 if !operations.any(is_letter) => {
                Certainty::Likely.because("each row begins with an operation")
            }
            0 if ids_are_numbers && rows.len() > 1 && firsts.pairs_with(&seconds, 0.0) => {
                Certainty::Plausible.because("each row begins with a letter for an operation")
            }
            _ => None,
        };
    }
    if at > 0 {
        // A signed network has −1 there, and a weighted one may have 0.
        let certainty = if sample
            .table
            .names
            .get(at)
            .is_some_and(|name| ["op", "operation", "action"].contains(&&**name))
        {
            Certainty::Likely
        } else {
            Certainty::Remote
        };
        return replay
            .is_sound()
            .then(|| certainty.because("each 0 or −1 follows a 1 for the same edge"))?;
    }
    // A sorted edge list may begin with the edges of vertices 0 and 1.
    let to_the_end = || {
        sample.head.is_whole
            || sample
                .count_rows_if(first.line.number, |row| operation(row.cell(0)).is_some())
                .is_some()
    };
    let is_signed = operations.any(|cell| cell.starts_with(b"+") || number(cell) == Some(-1.0));
    if has_sizes && (first.width() == 3 || (begins_to_insert && to_the_end())) {
        Certainty::Certain.because("operations follow `# n m`")
    } else if !(ids_are_numbers || seconds.is_text() && firsts.is_text()) || !to_the_end() {
        None
    } else if replay.is_sound() || is_signed {
        Certainty::Likely.because("it deletes only what it has inserted")
    } else {
        let is_no_star =
            !firsts.never_repeats() || (firsts.any(|id| id == b"1") && !sample.options.two_sided());
        let could_be = match inserts_only {
            true => rows.len() >= 3 && (is_no_star || (rows.len() >= 6 && seconds.never_repeats())),
            false => begins_to_insert && replay.present > 0,
        };
        let could_be = (could_be && firsts.pairs_with(&seconds, 0.0))
            || (begins_to_insert && !sample.head.is_whole);
        could_be.then(|| Certainty::Plausible.because("every row begins with 1 or 0"))?
    }
}

/// The sizes in the header are often wrong, and are not needed.
pub(super) fn read(sample: &Sample<'_>) -> Result<Rows, Fault> {
    let (table, sampled) = (&sample.table, updates(sample));
    let [at, u, v] = layout(sampled).unwrap_or(LAYOUTS[0]);
    let first_line = sampled.first().map_or(0, |row| row.line.number);
    let numbered = sampled
        .first()
        .is_none_or(|row| [at, u, v].iter().all(|&it| whole_number(row.cell(it)).is_some()));
    let (separator, expected) = match numbered {
        true => (Separator::Any, "1 (insert) or 0 (delete) and two vertex numbers"),
        false => (table.dialect.separator, "an insertion or a deletion, and two vertex ids"),
    };
    let separator = if table.dialect.separator == Separator::Only(b'|') {
        table.dialect.separator
    } else {
        separator
    };
    let (mut lines, mut rows, mut found) = (sample.lines()?, Rows::new(sample.options, false), 0);
    while let Some(line) = lines.next_row()? {
        if line.number < first_line
            || table.header.as_ref().is_some_and(|it| it.line.text == line.text)
        {
            continue;
        }
        let mut fields = separator.split(line.text);
        let cells = [(); 4].map(|()| fields.next().unwrap_or_default());
        let is_id = |id: &[u8]| !numbered || whole_number(id).is_some();
        let inserts = operation(cells[at]).filter(|_| is_id(cells[u]) && is_id(cells[v]));
        let inserts = inserts.ok_or_else(|| line.unexpected(expected))?;
        let pair = rows.keys(line, [cells[u], cells[v]])?;
        rows.push(pair, inserts, None)?;
        found += 1;
    }
    rows.notes.extend(table.note());
    if at > 0 || table.width > 3 {
        rows.notes.push(format!("operations in column {}, ids in {} and {}", at + 1, u + 1, v + 1));
    }
    let mut sizes =
        sample.head.comments().filter_map(|it| all_whole_numbers(it.text.strip_prefix(b"#")?));
    rows.expect_rows(found, sizes.find(|sizes| sizes.len() == 2).map(|sizes| sizes[1]));
    Ok(rows)
}

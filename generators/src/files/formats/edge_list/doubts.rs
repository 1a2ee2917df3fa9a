//! Signs that an edge list would be misread. Each is a refusal that names the option to settle it.

use super::layout::{LEAST_TIME, Layout};
use crate::files::error::{Fault, quote};
use crate::files::formats::sample::Sample;
use crate::files::graph::{FIRST_NAME, Rows};
use crate::files::table::{Column, counts_from, names};
use crate::files::text::{Line, Separator, is_fraction, number, time};

const FIRST_ROW: &str = "could be an edge or the names of the columns";
/// The most lines like `#soup,bread` that are remembered.
const MOST_HASHED_LINES: usize = 1000;

/// Whether the ids are where an edge list has them when nothing says otherwise.
pub(super) fn check_columns(sample: &Sample<'_>, layout: &Layout) -> Result<(), Fault> {
    let table = &sample.table;
    if layout.is_named || table.rows.is_empty() {
        return Ok(());
    }
    let [u, v] = layout.ids;
    let [first, second, third] = [u, v, v + 1].map(|column| table.column(column));
    let refuse = |column: usize, holds: &str, others: [usize; 2]| {
        let [u, v, a, b, column] = [u, v, others[0], others[1], column].map(|it| it + 1);
        let or_other = match table.width > 2 {
            true => format!("--columns {a},{b} if so, or "),
            false => String::new(),
        };
        Err(Fault::whole(format!(
            "column {column} may hold {holds} and no ids; pass {or_other}--columns {u},{v} if it holds ids"
        )))
    };
    let is_fractional = |column: &Column<'_>| column.is_numeric() && column.any(is_fraction);
    match [&first, &second].map(is_fractional) {
        [true, false] => return refuse(u, "weights or times", [v, v + 1]),
        [false, true] => return refuse(v, "weights or times", [u, v + 1]),
        _ => {}
    }
    if table.width <= v + 1 || is_fractional(&third) || layout.time == Some(v + 1) {
        return Ok(());
    }
    if let Some(holds) = what_precedes_the_ids(&first, &second, &third) {
        return refuse(u, holds, [v, v + 1]);
    }
    if is_relation(&first, &second, &third) {
        return refuse(v, "a relation", [u, v + 1]);
    }
    Ok(())
}

fn is_date(cell: &[u8]) -> bool {
    let is_dated = |mark: u8| {
        cell.len() >= 6
            && cell[0].is_ascii_digit()
            && cell.iter().take(8).filter(|&&it| it == mark).count() == 2
            && cell.iter().filter(|&&it| it == mark).count() == 2
    };
    number(cell).is_none() && (time(cell).is_some() || b"/.:".iter().copied().any(is_dated))
}

/// What the first column holds, if the next two look more like the ends of edges.
fn what_precedes_the_ids(
    first: &Column<'_>,
    second: &Column<'_>,
    third: &Column<'_>,
) -> Option<&'static str> {
    let (rows, apart) = (first.cells.len(), first.overlap(second));
    let largest_id = second.largest().max(third.largest());
    let is_unix_time =
        first.all(|cell| number(cell).is_some_and(|it| (LEAST_TIME..2e13).contains(&it)));
    if first.all(is_date)
        || (is_unix_time && first.ascends() && largest_id < LEAST_TIME && rows > 1)
    {
        return Some("times");
    }
    if second.is_text() && third.is_text() {
        let is_apart = apart == 0.0 && second.pairs_with(third, 0.2) && third.distinct() > 1;
        let counts_rows = first.is_counter() && rows >= 3 && third.never_repeats();
        return (is_apart || counts_rows).then_some("times, an index or a relation");
    }
    if !second.is_numeric() || !third.is_numeric() || rows < 3 {
        return None;
    }
    if first.is_text() {
        return (second.pairs_with(third, 0.5)
            || (first.distinct() == 1 && second.pairs_with(third, 0.25)))
        .then_some("labels");
    }
    // Weights may be small numbers too, so the fewer rows there are, the more must speak for it.
    let is_above_the_ids = first.largest() > largest_id && first.distinct() > 1;
    let is_paired = match (first.is_counter(), is_above_the_ids) {
        (true, true) => rows >= 5 && second.pairs_with(third, 0.3),
        (true, false) => apart == 0.0 && rows >= 5 && second.pairs_with(third, 0.5),
        (false, true) => {
            2.0 * apart < second.overlap(third) && second.pairs_with(third, 0.25)
                || apart == 0.0
                    && first.all(|it| number(it) > Some(10.0 * largest_id))
                    && second.pairs_with(third, 0.0)
                    && third.distinct() > 5
        }
        (false, false) => {
            first.distinct() >= 6
                && 4.0 * apart < second.overlap(third)
                && second.pairs_with(third, 0.5)
        }
    };
    (first.ascends() && is_paired).then_some("times or an index")
}

/// A few words, between two columns of one kind.
fn is_relation(first: &Column<'_>, second: &Column<'_>, third: &Column<'_>) -> bool {
    let are_names = first.is_text() && third.is_text() && !third.any(|cell| cell.starts_with(b"{"));
    let is_apart = second.overlap(first) == 0.0 && second.overlap(third) == 0.0;
    let is_few = 2 * second.distinct() <= third.distinct().min(first.distinct())
        || (second.distinct() == 1 && third.distinct() > 1);
    match are_names {
        true => is_apart && ((is_few && first.cells.len() > 2) || first.overlap(third) > 0.0),
        false => {
            let has_ends = first.pairs_with(third, 0.25) && second.distinct() < third.distinct();
            second.is_text()
                && first.is_numeric()
                && third.is_numeric()
                && (has_ends || (is_few && second.distinct() == 1))
        }
    }
}

/// Users and items are numbered apart, so user 1 is not item 1.
pub(super) fn check_sides(sample: &Sample<'_>, layout: &Layout, rows: &Rows) -> Result<(), Fault> {
    let [u, v] = layout.ids.map(|column| layout.names.get(column).map_or("", String::as_str));
    let hint = match sample.table.dialect.separator {
        _ if !sample.options.sides_are_open() => return Ok(()),
        _ if names::are_two_kinds(u, v) => {
            format!("the columns {u:?} and {v:?} name two kinds of vertex")
        }
        Separator::Pair(b':', b':') => "`::` usually parts users from items".to_owned(),
        _ => return Ok(()),
    };
    match rows.has_self_loops() || rows.id_on_both_sides().is_some() {
        true => Err(Fault::whole(format!(
            "{hint}, and some id is in both columns; pass --bipartite if each column has ids of its \
             own, or --general if they share them"
        ))),
        false => Ok(()),
    }
}

/// Above ids that are names, column names show only by never coming up again.
pub(super) fn check_first_row(sample: &Sample<'_>, rows: &mut Rows) -> Result<(), Fault> {
    let (table, pairs) = (&sample.table, rows.pairs());
    let (Some(first), Some((&ends, rest))) = (table.rows.first(), pairs.split_first()) else {
        return Ok(());
    };
    let is_open =
        table.header.is_none() && sample.options.header.is_none() && !sample.options.weighted;
    let has_number = first
        .cells()
        .any(|cell| time(cell).is_some() || cell.starts_with(b"{") || cell.starts_with(b"("));
    let is_like_the_rest = first.cell(0).iter().any(u8::is_ascii_digit)
        || first.cells().take(2).all(|cell| cell.len() == 1);
    if !is_open
        || has_number
        || is_like_the_rest
        || rest.is_empty()
        || ends != [FIRST_NAME, FIRST_NAME + 1]
        || rest.iter().flatten().any(|end| ends.contains(end))
    {
        return Ok(());
    }
    let mut degrees = vec![0_u8; rows.names().count()];
    let place = |end: &u64| end.checked_sub(FIRST_NAME).map(|place| place as usize);
    rest.iter()
        .flatten()
        .filter_map(place)
        .for_each(|at| degrees[at] = degrees[at].saturating_add(1));
    let is_lone =
        |pair: &&[u64; 2]| pair.iter().all(|end| place(end).is_some_and(|at| degrees[at] == 1));
    let cause = format!("{} {FIRST_ROW}", quote(first.line.text));
    let is_spaced = table.dialect.separator == Separator::Blank;
    if rest.len() >= 3 && 10 * rest.iter().filter(is_lone).count() < rest.len() {
        return Err(first.line.fault(format!("{cause}; pass --header no or --header yes")));
    } else if !is_spaced {
        rows.warnings.push(format!("{cause}, and is taken for an edge (--header yes skips it)"));
    }
    Ok(())
}

/// A data frame without names writes `0,1` above its rows. A list that truly begins with that edge
/// is in order, or numbers its vertices as they appear.
pub(super) fn check_default_names(sample: &Sample<'_>) -> Result<(), Fault> {
    let table = &sample.table;
    let [first, second, _, _, _, _, _, _, ..] = &table.rows[..] else { return Ok(()) };
    let is_far = (0..2).all(|at| number(second.cell(at)) > Some(1.0))
        && (0..2).any(|at| number(second.cell(at)) > Some(3.0));
    let is_open = table.header.is_none()
        && sample.options.header.is_none()
        && table.dialect.separator != Separator::Blank;
    match is_open && counts_from(first.cells()) == Some(0.0) && is_far && !table.column(0).ascends()
    {
        true => Err(first.line.fault(format!(
            "{} {FIRST_ROW}; pass --header no or --header yes",
            quote(first.line.text)
        ))),
        false => Ok(()),
    }
}

/// Lines like `#soup,bread` that were taken for comments.
#[derive(Default)]
pub(super) struct HashedLines(Vec<(u64, Vec<u8>)>);

impl HashedLines {
    #[inline]
    pub(super) fn remember(&mut self, sample: &Sample<'_>, line: Line<'_>) {
        if line.may_begin_with_hash_id()
            && sample.options.hash_ids.is_none()
            && self.0.len() < MOST_HASHED_LINES
            && line.text.len() < 1 << 16
        {
            self.0.push((line.number, line.text.to_vec()));
        }
    }

    /// A row that was commented out has a vertex behind its `#`; a remark has no vertex at all.
    pub(super) fn check(&self, sample: &Sample<'_>, rows: &Rows) -> Result<(), Fault> {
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

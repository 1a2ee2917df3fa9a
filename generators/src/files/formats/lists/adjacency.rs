//! Adjacency lists: a vertex and then its neighbours, as in `1 2 3`, `1: 2, 3` or `1 -> [2, 3]`.

use crate::files::error::Fault;
use crate::files::formats::evidence::{Certainty, Evidence};
use crate::files::formats::sample::Sample;
use crate::files::graph::Rows;
use crate::files::table::{Table, names};
use crate::files::text::{Line, Separator, is_missing, time, unquote, whole_number};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// A vertex with its neighbours.
struct List<'a> {
    vertex: &'a [u8],
    neighbours: Vec<&'a [u8]>,
    /// Whether a colon or brackets set the neighbours off.
    is_marked: bool,
}

impl<'a> List<'a> {
    fn of(table: &Table<'_>, line: Line<'a>) -> Self {
        let mut separator = table.dialect.separator;
        let (vertex, rest, mut is_marked) = split_vertex(separator, line.text.trim_ascii_start());
        if is_marked && separator == Separator::Blank {
            separator = Separator::Any;
        }
        let mut neighbours = fields(separator, rest);
        // The list may be one field, with a separator of its own.
        if let [list] = neighbours[..] {
            match unquote(list) {
                [b'[', inner @ .., b']'] => {
                    (neighbours, is_marked) = (fields(Separator::Any, inner), true)
                }
                list if Separator::Any.split(list).all(is_number) => {
                    neighbours = fields(Separator::Any, list)
                }
                _ => {}
            }
        }
        Self { vertex: bare(vertex), neighbours, is_marked }
    }
}

/// The vertex, what follows it, and whether a colon stands between them.
fn split_vertex(separator: Separator, text: &[u8]) -> (&[u8], &[u8], bool) {
    let first = separator.split(text).next().unwrap_or_default();
    let colon = memchr::memrchr(b':', first).filter(|&at| {
        let ends_word = first.get(at + 1).is_none_or(|next| b" \t[".contains(next));
        unquote(first).len() == first.len() && (ends_word || is_number(&first[..at]))
    });
    let (vertex, rest) = text.split_at(colon.unwrap_or(first.len()));
    let (rest, is_marked) = match rest.trim_ascii_start() {
        [b':', list @ ..] if !list.starts_with(b":") => (list, true),
        [b'-', b'>', list @ ..] | list => (list, false),
    };
    (vertex.trim_ascii_end(), rest, is_marked)
}

fn fields(separator: Separator, text: &[u8]) -> Vec<&[u8]> {
    let fields = separator.split(text).take_while(|field| !matches!(*field, b"#" | b"//"));
    fields.filter(|field| !unquote(field).is_empty()).map(bare).collect()
}

/// Python quotes the names in a list, but not the one before it.
fn bare(name: &[u8]) -> &[u8] {
    name.strip_prefix(b"'").and_then(|it| it.strip_suffix(b"'")).unwrap_or(name)
}

fn is_number(id: &[u8]) -> bool {
    whole_number(id).is_some()
}

pub(in crate::files::formats) fn recognize(sample: &Sample<'_>) -> Option<Evidence> {
    let table = &sample.table;
    let lists: Vec<List<'_>> = table.rows.iter().map(|row| List::of(table, row.line)).collect();
    let vertices: FxHashSet<&[u8]> = lists.iter().map(|list| list.vertex).collect();
    let neighbours = || lists.iter().flat_map(|list| list.neighbours.iter().copied());
    let is_name = |id: &[u8]| time(id).is_none() && !id.starts_with(b"{") && !is_missing(id);
    let numbered = neighbours().all(is_number);
    let once_each = vertices.len() == lists.len();
    let is_named_table = table.header.as_ref().is_some_and(|header| {
        header.width() > 2 && table.rows.iter().all(|row| row.width() <= header.width())
    }) && (!once_each || names::ends(&table.names).is_some());
    if neighbours().next().is_none() || !(numbered || neighbours().all(is_name)) || is_named_table {
        return None;
    }

    if lists.iter().all(|list| list.is_marked) && !neighbours().any(|id| id.contains(&b':')) {
        return Certainty::likely_if(once_each)
            .because("a colon or brackets set each vertex off from a list");
    }
    let lengths: BTreeSet<usize> = lists.iter().map(|list| list.neighbours.len()).collect();
    let by_networkx = sample.head.comments().any(|comment| comment.text.starts_with(b"# GMT "));
    let is_closed = neighbours().all(|id| vertices.contains(id));
    let is_sized_table = table.rows[0].width() < table.width
        && table.body().iter().all(|row| row.width() == table.width);
    let is_ragged = lengths.len() > 2 || lengths.contains(&0);
    if once_each && lengths.last() > Some(&1) && are_mutual(&lists, &vertices) {
        Certainty::Likely.because("each vertex is listed by the vertices that it lists")
    } else if once_each && lengths.len() > 1 && (by_networkx || (is_closed && is_ragged)) {
        Certainty::Likely.because("every vertex begins one row, and the rows differ in length")
    } else if lengths.len() > 1 && !is_sized_table {
        further_neighbours(&lists, &vertices, numbered, is_ragged)?
            .because("the rows differ in length")
    } else {
        None
    }
}

/// Whether the edges among the sampled vertices are listed at both ends, and are not just a few.
fn are_mutual(lists: &[List<'_>], vertices: &FxHashSet<&[u8]>) -> bool {
    let arcs = lists.iter().flat_map(|list| list.neighbours.iter().map(|&it| (list.vertex, it)));
    let arcs: FxHashSet<_> = arcs.filter(|arc| vertices.contains(arc.1)).collect();
    arcs.len() >= lists.len().clamp(6, 20)
        && arcs.iter().all(|&(u, v)| u != v && arcs.contains(&(v, u)))
}

/// How sure it is that the fields past the second are neighbours, and not weights or remarks that
/// only some edges have.
fn further_neighbours(
    lists: &[List<'_>],
    vertices: &FxHashSet<&[u8]>,
    numbered: bool,
    is_ragged: bool,
) -> Option<Certainty> {
    let further: FxHashSet<&[u8]> =
        lists.iter().flat_map(|it| it.neighbours.iter().skip(1).copied()).collect();
    let seconds: FxHashSet<&[u8]> =
        lists.iter().filter_map(|it| it.neighbours.first().copied()).collect();
    let are_vertices = further.iter().any(|id| vertices.contains(id) || seconds.contains(id));
    match vertices.len() == lists.len() {
        _ if further.is_empty() => None,
        true if is_ragged || are_vertices || !numbered || further.len() > 2 => {
            Some(Certainty::Plausible)
        }
        true => Some(Certainty::Remote),
        false if (numbered && is_ragged) || (!numbered && are_vertices) => {
            Some(Certainty::Plausible)
        }
        false => None,
    }
}

pub(in crate::files::formats) fn read(sample: &Sample<'_>) -> Result<Rows, Fault> {
    let table = &sample.table;
    let (mut lines, mut rows) = (sample.lines()?, Rows::new(sample.options, false));
    // The first vertices may have words for ids, or no neighbours, without being a header.
    let is_header = |line: Line<'_>| match (sample.options.header, &table.header) {
        (Some(true), Some(_)) => line.number <= table.preamble_end,
        (None, Some(header)) => {
            let is_sizes = table.column(0).all(is_number) || names::ends(&table.names).is_some();
            is_sizes && line.number <= header.line.number
        }
        _ => false,
    };
    while let Some(line) = lines.next()? {
        if !table.dialect.is_row(line) || is_header(line) {
            continue;
        }
        let list = List::of(table, line);
        for &neighbour in &list.neighbours {
            let pair = rows.keys(line, [list.vertex, neighbour])?;
            rows.insert(pair)?;
        }
    }
    Ok(rows)
}

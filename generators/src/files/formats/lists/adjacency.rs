//! Adjacency lists: a vertex and then its neighbours, as in `1 2 3`, `1: 2, 3` or `1 -> [2, 3]`.

use crate::files::error::Fault;
use crate::files::formats::evidence::{Certainty, Evidence};
use crate::files::formats::sample::Sample;
use crate::files::graph::Rows;
use crate::files::table::{Table, names};
use crate::files::text::{Line, Separator, is_missing, time, unquote, whole_number};
use rustc_hash::{FxHashMap, FxHashSet};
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
        let separator = table.dialect.separator;
        let text = line.text.trim_ascii_start();
        let first = separator.split(text).next().unwrap_or_default();
        let colon = (0..first.len()).filter(|_| !first.starts_with(b"\"")).find(|&at| {
            first[at] == b':'
                && (first.get(at + 1).is_none_or(|next| b" \t[".contains(next))
                    || whole_number(&first[..at]).is_some() && !first[at + 1..].contains(&b':'))
        });

        let vertex = colon.map_or(first, |at| first[..at].trim_ascii_end());
        let after = colon.map_or(first.len(), |at| at + 1);
        let mut rest = text[after..].trim_ascii_start();
        let mut is_marked = colon.is_some();
        if let Some(list) = rest.strip_prefix(b":").filter(|list| !list.starts_with(b":")) {
            (rest, is_marked) = (list.trim_ascii_start(), true);
        }
        rest = rest.strip_prefix(b"->").unwrap_or(rest).trim_ascii_start();
        let fields = |separator: Separator, text: &'a [u8]| -> Vec<&'a [u8]> {
            let fields = separator.split(text).take_while(|field| !matches!(*field, b"#" | b"//"));
            fields.filter(|field| !unquote(field).is_empty()).collect()
        };
        let mut neighbours = fields(
            if is_marked && separator == Separator::Blank { Separator::Any } else { separator },
            rest,
        );
        // The list may be one field, with a separator of its own.
        if let [list] = neighbours[..] {
            let is_numbers =
                |list: &[u8]| Separator::Any.split(list).all(|it| whole_number(it).is_some());
            match unquote(list) {
                [b'[', inner @ .., b']'] => {
                    (neighbours, is_marked) = (fields(Separator::Any, inner), true)
                }
                list if is_numbers(list) => neighbours = fields(Separator::Any, list),
                _ => {}
            }
        }
        // Python quotes the names in a list, but not the one before it.
        let bare = |name: &'a [u8]| {
            name.strip_prefix(b"'").and_then(|it| it.strip_suffix(b"'")).unwrap_or(name)
        };
        Self {
            vertex: bare(vertex),
            neighbours: neighbours.into_iter().map(bare).collect(),
            is_marked,
        }
    }
}

fn is_number(id: &[u8]) -> bool {
    whole_number(id).is_some()
}

pub(in crate::files::formats) fn recognize(sample: &Sample<'_>) -> Option<Evidence> {
    let table = &sample.table;
    let lists: Vec<List<'_>> = table.rows.iter().map(|row| List::of(table, row.line)).collect();
    let by_vertex: FxHashMap<&[u8], &List<'_>> = lists.iter().map(|it| (it.vertex, it)).collect();
    let neighbours = || lists.iter().flat_map(|list| list.neighbours.iter().copied());
    let further = || lists.iter().flat_map(|list| list.neighbours.iter().skip(1).copied());
    let is_name = |id: &[u8]| time(id).is_none() && !id.starts_with(b"{") && !is_missing(id);
    let numbered = neighbours().all(is_number);
    if neighbours().next().is_none() || !(numbered || neighbours().all(is_name)) {
        return None;
    }
    if lists.iter().all(|list| list.is_marked) {
        return Certainty::Likely.because("a colon or brackets set each vertex off from a list");
    }
    let is_named_table = table.header.as_ref().is_some_and(|header| {
        header.width() > 2
            && table.rows.iter().all(|row| row.width() <= header.width())
            && names::ends(&table.names).is_some()
    });
    if by_vertex.len() < lists.len() || is_named_table {
        return None;
    }
    let lengths: BTreeSet<usize> = lists.iter().map(|list| list.neighbours.len()).collect();
    let has_row = |id: &[u8]| by_vertex.contains_key(id);
    let arcs = lists.iter().flat_map(|list| list.neighbours.iter().map(|&it| (list.vertex, it)));
    let inner: FxHashSet<_> = arcs.filter(|arc| has_row(arc.1)).collect();
    let is_mutual = inner.len() >= lists.len().clamp(6, 20)
        && inner.iter().all(|&(u, v)| u != v && inner.contains(&(v, u)));
    if is_mutual && further().next().is_some() {
        return Certainty::Likely.because("each vertex is listed by the vertices that it lists");
    }
    if lengths.len() == 1 {
        return None;
    }
    let has_lone_vertex = lengths.contains(&0);
    let by_networkx = sample.head.comments().any(|comment| comment.text.starts_with(b"# GMT "));
    if by_networkx || (neighbours().all(has_row) && (has_lone_vertex || lengths.len() > 2)) {
        return Certainty::Likely
            .because("every vertex begins one row, and the rows differ in length");
    }
    let seconds: FxHashSet<&[u8]> =
        lists.iter().filter_map(|list| list.neighbours.first().copied()).collect();
    let is_known = |id: &[u8]| has_row(id) || seconds.contains(id);
    // A list with `1` or `5` in a third column more likely has some weights than a second neighbour.
    let could_be = further().next().is_some()
        && (lengths.len() > 2
            || has_lone_vertex
            || !numbered
            || further().any(is_known)
            || further().collect::<FxHashSet<_>>().len() > 2
            || table.width == 2 && table.rows.iter().all(|row| row.width() == 2));
    could_be.then(|| {
        Certainty::Plausible.because("no two rows begin alike, and they differ in length")
    })?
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

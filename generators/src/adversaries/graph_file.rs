//! A graph file as the adversary.

use super::deletions::{self, ORDER};
use crate::files::{Format, GraphFile, Reader};
use crate::inputs::family;
use crate::model::{Adversary, Generator, OptionSpec, Plan, Refusal, Request, Takes, Workload};
use crate::strategies::replay::Replay;
use rounders::registry::Power;
use rounders::{Edge, Update};
use rustc_hash::FxHashMap;

/// The file that is played when none is named.
const EXAMPLE: &[u8] = include_bytes!("../../data/forum.konect");

pub(crate) const GRAPH_FILE: Generator = Generator {
    name: "graph_file",
    summary: "for matchers: a file in time order, through a sliding window, or deleted edge by edge",
    options: &[PATH, PLAY, WINDOW, ORDER, BIPARTITE, FORMAT, TIME_COLUMN],
    plan,
    build,
};

const PATH: OptionSpec = OptionSpec {
    name: "path",
    takes: Takes::Path,
    summary: "the graph file; without one, a small built-in example",
};

const PLAY: OptionSpec = OptionSpec {
    name: "play",
    takes: Takes::Word(&["replay", "window", "delete"]),
    summary: "replay its rows, keep only the latest rows, or delete its final graph in some order",
};

const WINDOW: OptionSpec = OptionSpec {
    name: "window",
    takes: Takes::Number,
    summary: "how many rows the window holds (a tenth of them)",
};

const BIPARTITE: OptionSpec = OptionSpec {
    name: "bipartite",
    takes: Takes::Flag,
    summary: "makes the first id of a row a left vertex and the second a right one",
};

const FORMAT: OptionSpec = OptionSpec {
    name: "format",
    takes: Takes::Word(Format::NAMES),
    summary: "the file's format, if its content should not decide",
};

const TIME_COLUMN: OptionSpec = OptionSpec {
    name: "time_column",
    takes: Takes::Number,
    summary: "the column of an edge list that orders its rows, from 1; 0 keeps the file's order",
};

fn count(request: &Request, option: OptionSpec, least: u32) -> Result<Option<usize>, Refusal> {
    match request.number(option.name) {
        Some(value) if value < least.into() || value.fract() != 0.0 => Err(Refusal::new(
            option.name,
            format!("{} is {value}, but must be a whole number from {least}", option.name),
        )),
        value => Ok(value.map(|value| value as usize)),
    }
}

fn read(request: &Request) -> Result<GraphFile, Refusal> {
    let reader = Reader::default()
        .format(request.word(FORMAT.name).and_then(Format::named))
        .bipartite(request.flag(BIPARTITE.name).unwrap_or(false))
        .time_column(count(request, TIME_COLUMN, 0)?);
    let file = match request.path(PATH.name) {
        Some(path) => reader.read(path),
        None => reader.read_bytes("the built-in example", EXAMPLE),
    };
    file.map_err(|error| Refusal::new(PATH.name, error.to_string()))
}

fn deletes(request: &Request) -> bool {
    request.word(PLAY.name) == Some("delete")
}

/// The file, and the updates to play or the graph to delete.
fn updates(request: &Request) -> Result<(GraphFile, Vec<Update>), Refusal> {
    let window = count(request, WINDOW, 1)?;
    let slides = request.word(PLAY.name).map_or(window.is_some(), |play| play == "window");
    if window.is_some() && !slides {
        return Err(Refusal::new(WINDOW.name, "a window needs `play: window`"));
    }
    if !deletes(request) && request.word(ORDER.name).is_some_and(|order| order != "random") {
        return Err(Refusal::new(ORDER.name, "an order of deletions needs `play: delete`"));
    }
    let file = read(request)?;
    let updates: Vec<Update> = if deletes(request) {
        file.final_graph().collect()
    } else if slides {
        let rows: Vec<Update> = file.occurrences().collect();
        slide(&rows, window.unwrap_or(rows.len().div_ceil(10)))
    } else {
        file.updates().collect()
    };
    if updates.is_empty() {
        let name = request.path(PATH.name).map(|path| path.display().to_string());
        return Err(Refusal::new(PATH.name, format!("{} has no edges", name.unwrap_or_default())));
    }
    Ok((file, updates))
}

/// Keeps an edge while it was inserted, or inserted again, within the latest `window` rows.
fn slide(rows: &[Update], window: usize) -> Vec<Update> {
    let mut renewed_at: FxHashMap<Edge, usize> = FxHashMap::default();
    let mut updates = Vec::new();
    for (now, &row) in rows.iter().enumerate() {
        if let Some(then) = now.checked_sub(window)
            && let old = rows[then].edge
            && old != row.edge
            && renewed_at.get(&old) == Some(&then)
        {
            renewed_at.remove(&old);
            updates.push(Update::delete(old));
        }
        let changes = if row.weight.is_zero() {
            renewed_at.remove(&row.edge).is_some()
        } else {
            renewed_at.insert(row.edge, now).is_none()
        };
        updates.extend(changes.then_some(row));
    }
    updates
}

fn plan(request: &Request) -> Result<Plan, Refusal> {
    let (file, updates) = updates(request)?;
    let sizes = updates.iter().scan(0_u64, |edges, update| {
        *edges = if update.weight.is_zero() { *edges - 1 } else { *edges + 1 };
        Some(*edges)
    });
    let graph = family::plan(file.n(), file.left(), sizes.max().unwrap_or(0), Power::Oblivious);
    Ok(if deletes(request) {
        deletions::plan(request, graph)
    } else {
        Plan { finite: true, least_updates: updates.len() as u64, ..graph }
    })
}

fn build(request: &Request) -> Result<Workload, Refusal> {
    let (_, updates) = updates(request)?;
    Ok(if deletes(request) {
        deletions::build(request, updates, request.rng())
    } else {
        Workload::new(Vec::new(), Adversary::Oblivious(Box::new(Replay(updates.into_iter()))))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_repeated_row_keeps_its_edge_in_the_window() {
        let [a, b, c] = [1, 2, 3].map(|v| Edge::new(0, v));
        let (add, delete) = (Update::insert, Update::delete);
        let rows = [add(a), add(b), add(a), add(c), delete(c), delete(b)];
        assert_eq!(slide(&rows, 2), [add(a), add(b), delete(b), add(c), delete(a), delete(c)]);
    }
}

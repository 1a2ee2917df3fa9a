//! METIS files: `n m [fmt [ncon]]`, then line i lists the neighbours of vertex i.

use super::Reader;
use super::error::{Fault, quote};
use super::fields::{Separator, unexpected, whole_number, whole_numbers};
use super::ids::FIRST_NAME;
use super::lines::{Line, Lines};
use super::rows::Rows;
use std::hash::{DefaultHasher, Hash, Hasher};

const HEADER: &str = "the numbers of vertices and edges, then at most a format code and a count";

struct Header {
    n: u64,
    edges: u64,
    /// How many sizes and weights of the vertex itself begin its line.
    own_fields: usize,
    /// How many fields each neighbour takes.
    stride: usize,
}

impl Header {
    fn of(line: Line<'_>) -> Result<Self, Fault> {
        let [n, edges] = whole_numbers(line, HEADER)?;
        let more: Vec<_> = Separator::Any.split(line.text).skip(2).map(whole_number).collect();
        let (code, weights) = match more[..] {
            [] => (0, 1),
            [Some(code)] => (code, 1),
            [Some(code), Some(weights)] => (code, weights.max(1)),
            _ => return Err(unexpected(line, HEADER)),
        };
        if n >= FIRST_NAME || ![0, 1, 10, 11, 100, 101, 110, 111].contains(&code) {
            return Err(unexpected(line, HEADER));
        }
        let own_fields = (code / 10 % 10 * weights).saturating_add(code / 100) as usize;
        Ok(Self { n, edges, own_fields, stride: 1 + code as usize % 10 })
    }

    fn read_list(&self, line: Line<'_>, mut visit: impl FnMut(u64)) -> Result<(), Fault> {
        let fields = Separator::Any.split(line.text).skip(self.own_fields);
        if self.stride == 2 && fields.clone().count() % 2 == 1 {
            return Err(unexpected(line, "a weight after each neighbour"));
        }
        for field in fields.step_by(self.stride) {
            let wrong = || format!("{} is not a vertex from 1 to {}", quote(field), self.n);
            let neighbour = whole_number(field).filter(|it| (1..=self.n).contains(it));
            visit(neighbour.ok_or_else(|| line.fault(wrong()))?);
        }
        Ok(())
    }
}

/// Which of the format's redundancies check out.
pub(super) struct Audit {
    /// Every vertex has its line.
    pub(super) complete: bool,
    /// The lists hold twice as many entries as the header has edges.
    pub(super) counted: bool,
    /// Each edge is listed at both ends, and none is a loop.
    pub(super) symmetric: bool,
}

/// Visits each vertex with each neighbour, and audits all but the symmetry.
fn walk(mut lines: Lines<'_>, mut visit: impl FnMut(u64, u64)) -> Result<Audit, Fault> {
    let header = lines.next_row()?.ok_or_else(|| Fault::at(1, "the file has no header"))?;
    let header = Header::of(header)?;
    let (n, mut vertex, mut entries) = (header.n, 0, 0);
    while let Some(line) = lines.next()? {
        if line.is_comment() || (vertex == n && !line.is_row()) {
            continue;
        }
        if vertex == n {
            return Err(line.fault(format!("there are more than the {n} vertices announced")));
        }
        vertex += 1;
        header.read_list(line, |neighbour| {
            entries += 1;
            visit(vertex, neighbour);
        })?;
    }
    // Editors trim the blank lines of isolated vertices at the end; the count shows if that is all.
    let counted = header.edges.checked_mul(2) == Some(entries);
    if vertex < n && !counted {
        let cause = format!("the file ends after {vertex} of the {n} vertices announced");
        return Err(Fault::at(lines.number(), cause));
    }
    Ok(Audit { complete: vertex == n, counted, symmetric: false })
}

pub(super) fn audit(lines: Lines<'_>) -> Result<Audit, Fault> {
    // The fingerprints of an edge's two entries cancel.
    let (mut unmatched, mut loops) = (0, false);
    let audit = walk(lines, |vertex, neighbour| {
        let mut fingerprint = DefaultHasher::new();
        (vertex.min(neighbour), vertex.max(neighbour)).hash(&mut fingerprint);
        let sign = if vertex < neighbour { 1 } else { u64::MAX };
        unmatched = fingerprint.finish().wrapping_mul(sign).wrapping_add(unmatched);
        loops |= vertex == neighbour;
    })?;
    Ok(Audit { symmetric: unmatched == 0 && !loops, ..audit })
}

pub(super) fn read(lines: Lines<'_>, reader: Reader) -> Result<Rows, Fault> {
    let mut rows = Rows::new(reader.bipartite);
    let audit = walk(lines, |vertex, neighbour| rows.push([vertex, neighbour], true, None))?;
    if !reader.bipartite {
        rows.notes.push("an edge's second listing counts as a repeat".to_owned());
    }
    if !audit.counted {
        rows.notes.push("its header has another number of edges".to_owned());
    }
    Ok(rows)
}

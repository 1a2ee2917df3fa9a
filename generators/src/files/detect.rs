//! Telling the formats apart by content.

use super::error::Fault;
use super::fields::{Separator, whole_number};
use super::lines::{Line, Lines, Open};
use super::{Format, konect, metis};
use std::collections::BTreeSet;

/// How much of a file's start is looked at.
const SAMPLED_LINES: usize = 1000;
const SAMPLED_BYTES: usize = 1 << 20;

/// How files begin that would otherwise pass for an edge list of names.
const FOREIGN: &[(&str, &[&str])] = &[
    ("XML or HTML", &["<?xml", "<!doctype", "<html", "<graphml", "<gexf"]),
    ("JSON", &["{\"", "[[", "[{"]),
    ("GML or DOT", &["graph [", "graph {", "digraph ", "strict graph", "creator \""]),
    ("Pajek", &["*vertices", "*network"]),
    ("DIMACS", &["p edge ", "p sp ", "p col "]),
    ("a Git LFS pointer", &["version https://git-lfs"]),
];

/// The start of a file: the comments above its first row, and its first rows.
pub(super) struct Head {
    comments: Vec<(u64, Vec<u8>)>,
    rows: Vec<(u64, Vec<u8>)>,
}

fn as_lines(kept: &[(u64, Vec<u8>)]) -> impl Iterator<Item = Line<'_>> + Clone {
    kept.iter().map(|(number, text)| Line { number: *number, text })
}

fn all_whole_numbers(text: &[u8]) -> Option<Vec<u64>> {
    Separator::Any.split(text).map(whole_number).collect()
}

/// The words of a comment, in lower case.
pub(super) fn words(comment: Line<'_>) -> Vec<String> {
    let text = String::from_utf8_lossy(comment.text).to_lowercase();
    let words = text.split(|c: char| c.is_whitespace() || "%,;".contains(c));
    words.filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

impl Head {
    pub(super) fn of(open: Open<'_>) -> Result<Self, Fault> {
        let mut lines = Lines::new(open)?;
        let mut head = Self { comments: Vec::new(), rows: Vec::new() };
        let (mut row_bytes, mut comment_bytes) = (0, 0);
        while head.rows.len() < SAMPLED_LINES && row_bytes < SAMPLED_BYTES {
            let Some(line) = lines.next()? else { break };
            if line.is_row() {
                row_bytes += line.text.len();
                head.rows.push((line.number, line.text.to_vec()));
            } else if line.is_comment() && head.rows.is_empty() && comment_bytes < SAMPLED_BYTES {
                comment_bytes += line.text.len();
                head.comments.push((line.number, line.text.trim_ascii().to_vec()));
            }
        }
        Ok(head)
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Line<'_>> + Clone {
        as_lines(&self.rows)
    }

    /// The first comment above the rows whose first word is one of `names`.
    pub(super) fn banner(&self, names: &[&str]) -> Option<Line<'_>> {
        let starts_with_name =
            |line: &Line<'_>| words(*line).first().is_some_and(|word| names.contains(&&**word));
        as_lines(&self.comments).find(starts_with_name)
    }

    pub(super) fn format(&self, open: Open<'_>) -> Result<Format, Fault> {
        Ok(if self.banner(&["matrixmarket"]).is_some() {
            Format::MatrixMarket
        } else if self.banner(konect::KINDS).is_some() {
            Format::Konect
        } else if self.is_stream() {
            Format::DynMatch
        } else if self.is_metis(open) {
            Format::Metis
        } else {
            self.refuse_foreign()?;
            Format::Edges
        })
    }

    /// `# n m`, and then an operation and two ids.
    fn is_stream(&self) -> bool {
        let has_sizes = as_lines(&self.comments).any(|comment| {
            let sizes = comment.text.strip_prefix(b"#").and_then(all_whole_numbers);
            sizes.is_some_and(|sizes| sizes.len() == 2)
        });
        let is_operation = |row: Line<'_>| {
            let fields: Vec<_> = Separator::Any.split(row.text).take(4).collect();
            matches!(fields[..], [b"0" | b"1", _, _])
        };
        has_sizes && self.rows().next().is_none_or(is_operation)
    }

    /// METIS has no banner, and a file of vertices of degree 2 is also a valid edge list. So the
    /// more alike the rows are, the more of METIS's redundancy must check out.
    fn is_metis(&self, open: Open<'_>) -> bool {
        let numbers: Option<Vec<_>> = self.rows().map(|row| all_whole_numbers(row.text)).collect();
        let Some([header, lists @ ..]) = numbers.as_deref() else {
            return false;
        };
        let widths: BTreeSet<usize> = lists.iter().map(Vec::len).collect();
        let audit = || Lines::new(open).and_then(metis::audit);
        (2..=4).contains(&header.len())
            && match widths.len() {
                0 => header[0] > 2 && audit().is_ok_and(|it| it.counted && it.complete),
                1 => audit().is_ok_and(|it| it.symmetric && (it.counted || lists[0].len() == 1)),
                2 => audit().is_ok_and(|it| it.symmetric || it.counted),
                _ => true,
            }
    }

    fn refuse_foreign(&self) -> Result<(), Fault> {
        // Only a DIMACS file has rows above the one that gives it away.
        let Some(row) = self.rows().find(|row| !matches!(row.text, [b'c'] | [b'c', b' ', ..]))
        else {
            return Ok(());
        };
        let text = row.text.to_ascii_lowercase();
        let opens = |start: &&str| text.starts_with(start.as_bytes());
        match FOREIGN.iter().find(|(_, starts)| starts.iter().any(opens)) {
            Some((name, _)) => Err(row.fault(format!(
                "this looks like {name}, which is not read; if it is an edge list, set the format to edges"
            ))),
            None => Ok(()),
        }
    }
}

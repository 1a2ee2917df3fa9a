//! What every format is parsed into.

use super::error::{Fault, quote};
use super::fields::{unexpected, unquote};
use super::ids::{FIRST_NAME, Key, Names};
use super::lines::Line;

/// A file's rows, in its order and with its ids.
#[derive(Debug, Default)]
pub(super) struct Rows {
    /// Whether the two ids of a row name a left and a right vertex.
    pub(super) two_sided: bool,
    pub(super) names: Names,
    /// The line of the first id that is not a plain number.
    pub(super) first_name_line: Option<u64>,
    pub(super) pairs: Vec<[Key; 2]>,
    /// Whether each row inserts its edge, and does not delete it.
    pub(super) inserts: Vec<bool>,
    /// The time of each row; empty if the rows are to stay in order.
    pub(super) times: Vec<f64>,
    pub(super) self_loops: u64,
    /// What else the summary should say about how the file was read.
    pub(super) notes: Vec<String>,
}

impl Rows {
    pub(super) fn new(two_sided: bool) -> Self {
        Self { two_sided, ..Self::default() }
    }

    /// The keys of the two ids of `line`.
    #[inline]
    pub(super) fn keys(&mut self, line: Line<'_>, ids: [&[u8]; 2]) -> Result<[Key; 2], Fault> {
        for id in ids {
            if unquote(id).is_empty() {
                return Err(unexpected(line, "two vertex ids"));
            }
            if id[0] == b'"' && unquote(id).len() == id.len() {
                return Err(line.fault(format!("the quotes of {} do not match", quote(id))));
            }
            if id.iter().any(|&byte| byte.is_ascii_control() && byte != b'\t') {
                return Err(line.fault(format!("the id {} holds a control character", quote(id))));
            }
        }
        let keys = ids.map(|id| self.names.key(id));
        if keys.contains(&FIRST_NAME) {
            self.first_name_line.get_or_insert(line.number);
        }
        Ok(keys)
    }

    #[inline]
    pub(super) fn push(&mut self, pair: [Key; 2], inserts: bool, time: Option<f64>) {
        if pair[0] == pair[1] && !self.two_sided {
            self.self_loops += 1;
            return;
        }
        self.pairs.push(pair);
        self.inserts.push(inserts);
        self.times.extend(time);
    }

    /// Gives up ordering by time, since `line` has none. No deletion may depend on the order.
    pub(super) fn drop_times(&mut self, line: Line<'_>) {
        self.times = Vec::new();
        self.notes
            .push(format!("times ignored, as line {} has none that can be read", line.number));
    }
}

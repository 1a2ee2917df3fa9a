//! DynMatch streams: `1 u v` inserts an edge and `0 u v` deletes it.

use super::Reader;
use super::error::Fault;
use super::fields::{Separator, unexpected, unquote, whole_numbers};
use super::lines::Lines;
use super::rows::Rows;

const ROW: &str = "1 (insert) or 0 (delete) and two vertex numbers";

/// The sizes in the header are often wrong, and are not needed.
pub(super) fn read(mut lines: Lines<'_>, reader: Reader) -> Result<Rows, Fault> {
    let mut rows = Rows::new(reader.bipartite);
    while let Some(line) = lines.next_row()? {
        let [operation @ (0 | 1), _, _] = whole_numbers(line, ROW)? else {
            return Err(unexpected(line, ROW));
        };
        let mut ids = Separator::Any.split(line.text).skip(1).map(unquote);
        let pair = rows.keys(line, [(); 2].map(|()| ids.next().unwrap_or_default()))?;
        rows.push(pair, operation == 1, None);
    }
    Ok(rows)
}

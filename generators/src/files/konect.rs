//! KONECT files: `% KIND WEIGHTS`, then rows of `u v [weight [time]]`.

use super::Reader;
use super::detect::{Head, words};
use super::error::Fault;
use super::fields::{Separator, number, time, unexpected};
use super::lines::Lines;
use super::rows::Rows;

pub(super) const KINDS: &[&str] = &["sym", "asym", "bip"];

pub(super) fn read(mut lines: Lines<'_>, head: &Head, reader: Reader) -> Result<Rows, Fault> {
    let banner = head.banner(KINDS).map(words).unwrap_or_default();
    let says = |place: usize, word: &str| banner.get(place).is_some_and(|it| it == word);
    let dynamic = says(1, "dynamic");
    let mut rows = Rows::new(reader.bipartite || says(0, "bip"));
    let mut timed = head.rows().next().is_some_and(|it| Separator::Any.split(it.text).count() > 3);
    while let Some(line) = lines.next_row()? {
        let mut fields = Separator::Any.split(line.text);
        let [u, v, weight, when] = [(); 4].map(|()| fields.next().unwrap_or_default());
        let pair = rows.keys(line, [u, v])?;
        let inserts = match dynamic.then(|| number(weight)) {
            None | Some(Some(1.0)) => true,
            Some(Some(-1.0)) => false,
            Some(_) => return Err(unexpected(line, "+1 (insert) or -1 (delete) in column 3")),
        };
        let when = timed.then(|| time(when)).flatten();
        if timed && when.is_none() {
            if dynamic {
                return Err(unexpected(line, "a time in column 4"));
            }
            rows.drop_times(line);
            timed = false;
        }
        rows.push(pair, inserts, when);
    }
    Ok(rows)
}

//! Matrix Market files in coordinate form. Every stored entry is an edge, whatever its value.

use super::Reader;
use super::detect::{Head, words};
use super::error::Fault;
use super::fields::{unexpected, whole_numbers};
use super::ids::FIRST_NAME;
use super::lines::{Line, Lines};
use super::rows::Rows;

const SIZES: &str = "the numbers of rows, columns and entries";

/// Whether the banner says that only one triangle is stored.
fn is_symmetric(banner: Line<'_>) -> Result<bool, Fault> {
    let words = words(banner);
    let word = |place: usize| words.get(place).map(String::as_str);
    match (word(1), word(2), word(4)) {
        (Some("matrix"), Some("coordinate"), None | Some("general")) => Ok(false),
        (_, Some("coordinate"), Some("symmetric" | "skew-symmetric" | "hermitian")) => Ok(true),
        (_, Some("array"), _) => Err(banner.fault("a dense array is not read, only coordinates")),
        _ => Err(unexpected(banner, "`%%MatrixMarket matrix coordinate FIELD SYMMETRY`")),
    }
}

pub(super) fn read(mut lines: Lines<'_>, head: &Head, reader: Reader) -> Result<Rows, Fault> {
    let symmetric = head.banner(&["matrixmarket"]).map_or(Ok(false), is_symmetric)?;
    let Some(line) = lines.next_row()? else {
        return Err(Fault::at(lines.number().max(1), format!("the file ends before {SIZES}")));
    };
    let [height, width, entries] = whole_numbers(line, SIZES)?;
    if height.max(width) >= FIRST_NAME || (symmetric && height != width) {
        let kind = if symmetric { "a symmetric" } else { "a" };
        return Err(line.fault(format!("{kind} matrix cannot be {height} by {width}")));
    }
    let (mut rows, mut seen) = (Rows::new(reader.bipartite || !symmetric), 0);
    while let Some(line) = lines.next_row()? {
        let [i, j] = whole_numbers(line, "a row number and a column number")?;
        if !((1..=height).contains(&i) && (1..=width).contains(&j)) {
            return Err(line.fault(format!(
                "entry ({i}, {j}) lies outside the {height} by {width} matrix, which counts from 1"
            )));
        }
        if seen == entries {
            return Err(line.fault(format!("there are more than the {entries} entries announced")));
        }
        seen += 1;
        rows.push([i, j], true, None);
        if symmetric && rows.two_sided && i != j {
            rows.push([j, i], true, None);
        }
    }
    if seen < entries {
        let cause = format!("the file ends after {seen} of the {entries} entries announced");
        return Err(Fault::at(lines.number(), cause));
    }
    Ok(rows)
}

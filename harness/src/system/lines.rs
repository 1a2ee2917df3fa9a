//! Reading lines of bounded length.

use std::io::{self, BufRead, Read};

/// One line of input.
pub(crate) enum Line {
    Text(String),
    /// Longer than the limit. The rest of it has not been read.
    TooLong,
    End,
}

/// Reads a line of at most `limit` bytes. Bytes that are not UTF-8 become U+FFFD.
pub(crate) fn read_line(input: &mut impl BufRead, limit: u64) -> io::Result<Line> {
    let mut bytes = Vec::new();
    input.take(limit + 1).read_until(b'\n', &mut bytes)?;
    Ok(match bytes.last() {
        None => Line::End,
        Some(&last) if last != b'\n' && bytes.len() as u64 > limit => Line::TooLong,
        Some(_) => Line::Text(
            String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').trim().to_owned(),
        ),
    })
}

//! Standard output and error, written so that their fate cannot falsify an exit status.

use std::io::{self, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static READER_HAS_LEFT: AtomicBool = AtomicBool::new(false);

/// Standard output. A reader that has left, such as `head`, is no error; a full disk is.
pub(crate) fn out() -> impl Write {
    let forgives = |error: &io::Error| {
        let has_left = error.kind() == ErrorKind::BrokenPipe;
        READER_HAS_LEFT.fetch_or(has_left, Relaxed);
        has_left
    };
    Forgiving { stream: io::stdout(), forgives }
}

/// Whether a write to [`out`] has found that nobody reads it any more.
pub(crate) fn reader_has_left() -> bool {
    READER_HAS_LEFT.load(Relaxed)
}

/// Standard error. It never fails, since there would be nowhere to say so.
pub(crate) fn err() -> impl Write {
    Forgiving { stream: io::stderr(), forgives: |_| true }
}

struct Forgiving<W> {
    stream: W,
    forgives: fn(&io::Error) -> bool,
}

impl<W: Write> Write for Forgiving<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.stream.write_all(bytes);
        written.or_else(|error| self.forgive(error)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush().or_else(|error| self.forgive(error))
    }
}

impl<W> Forgiving<W> {
    fn forgive(&self, error: io::Error) -> io::Result<()> {
        if (self.forgives)(&error) { Ok(()) } else { Err(error) }
    }
}

/// Writes `line` to standard error in one piece, so that threads do not interleave.
pub(crate) fn write_note(line: String) {
    err().write_all((line + "\n").as_bytes()).ok();
}

/// Like `eprintln!`, but it never panics.
macro_rules! note {
    ($($text:tt)*) => { $crate::system::streams::write_note(format!($($text)*)) };
}

/// A [`note!`] that starts with "warning: ".
macro_rules! warning {
    ($($text:tt)*) => { $crate::system::streams::note!("warning: {}", format_args!($($text)*)) };
}

pub(crate) use {note, warning};

//! What version 0.1.0 (commit a254d15) released. Add to these tests; never take from them.

mod command_line;
mod format_1;
mod library;

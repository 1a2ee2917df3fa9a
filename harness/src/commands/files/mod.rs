//! The commands that read a user's file and print a matching.

pub(super) mod match_file;
pub(super) mod round;

mod input;
mod output;

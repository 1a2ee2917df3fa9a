//! The numbers in a line.

use crate::text::names;

pub(super) fn number<T: std::str::FromStr>(what: &str, token: &str) -> Result<T, String> {
    token.parse().map_err(|_| format!("`{}` is not a valid {what}", names::shortened(token)))
}

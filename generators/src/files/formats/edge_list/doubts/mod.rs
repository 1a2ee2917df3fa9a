//! Signs that an edge list would be misread. Each is a refusal that names the option to settle it.

pub(super) mod first_row;
pub(super) mod hashed_lines;
pub(super) mod id_columns;
pub(super) mod sides;

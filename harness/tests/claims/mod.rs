//! Claims from YAML to verdicts.csv, and `compare`.

mod known_laws;
mod scenarios;

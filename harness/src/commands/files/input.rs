//! The arguments that `match` and `round` share.

use crate::text::formula::Formula;
use anyhow::Result;
use clap::builder::{BoolishValueParser, PossibleValuesParser};
use generators::files::{Format, GraphFile, Reader};
use std::io;
use std::path::Path;

/// What settles a file that could be read in two ways.
#[derive(clap::Args)]
pub(super) struct Layout {
    /// The format, if the content should not decide
    #[arg(long, default_value = "auto", value_name = "F", ignore_case = true)]
    #[arg(value_parser = PossibleValuesParser::new(Format::NAMES))]
    format: String,
    /// Whether the first row holds names or sizes, if the content should not decide
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// Whether a line such as `#soup,bread` is an edge, if the content should not decide
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    hash_ids: Option<bool>,
}

impl Layout {
    pub(super) fn read(&self, file: &Path, reader: Reader<&str>) -> Result<GraphFile> {
        let format = Format::named(&self.format.to_lowercase());
        let reader = reader.format(format).header(self.header).hash_ids(self.hash_ids);
        Ok(match file.to_str() {
            Some("-") => reader.read_stream(&name_of(file), io::stdin().lock())?,
            _ => reader.read(file)?,
        })
    }
}

pub(super) fn name_of(file: &Path) -> String {
    if file == Path::new("-") { "standard input".to_owned() } else { file.display().to_string() }
}

pub(super) fn epsilon(text: &str) -> Result<f64, String> {
    let value = Formula::parse(text)?.eval(&|_| None);
    value.filter(|&it| 0.0 < it && it < 1.0).ok_or("it must lie strictly between 0 and 1".into())
}

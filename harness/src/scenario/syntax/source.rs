//! Finds a scenario's text: a file in any common encoding, or one built into the program.

use crate::text::names;
use anyhow::{Context, Result, bail};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use include_dir::{Dir, include_dir};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

static BUILT_IN: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/scenarios");

const MAX_FILE_BYTES: u64 = 1 << 20;

/// A scenario's text, and where it came from.
pub(crate) struct Source {
    /// The file's stem.
    pub name: String,
    /// What errors call it.
    pub origin: String,
    /// The folder that its relative paths start from.
    pub folder: PathBuf,
    pub text: String,
}

impl Source {
    /// The file `argument` if there is one, or else the built-in scenario of that name.
    pub(crate) fn open(argument: &Path) -> Result<Self> {
        if argument.exists() && !argument.is_dir() {
            return Self::read(argument).with_context(|| argument.display().to_string());
        }
        let typed = argument.to_string_lossy();
        let mut built_in = Self::built_in();
        if let Some(index) =
            built_in.iter().position(|source| source.name == names::normalized(&typed))
        {
            return Ok(built_in.swap_remove(index));
        }
        let valid: Vec<&str> = built_in.iter().map(|source| source.name.as_str()).collect();
        let stem = argument.file_stem().unwrap_or_default().to_string_lossy();
        bail!(
            "there is no file `{typed}`, and {}",
            names::unknown("built-in scenario", &stem, &valid)
        )
    }

    /// The built-in scenarios, by name.
    pub(crate) fn built_in() -> Vec<Self> {
        let files = BUILT_IN
            .files()
            .filter(|file| file.path().extension().is_some_and(|end| end == "yaml"));
        let mut sources: Vec<Self> = files
            .map(|file| Self {
                name: stem_of(file.path()),
                origin: format!("scenarios/{}", file.path().display()),
                folder: PathBuf::from("."),
                text: decoded(file.contents()),
            })
            .collect();
        sources.sort_by(|a, b| a.name.cmp(&b.name));
        sources
    }

    fn read(path: &Path) -> Result<Self> {
        let mut bytes = Vec::new();
        File::open(path)?.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > MAX_FILE_BYTES {
            bail!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20);
        }
        let folder = std::path::absolute(path)?.parent().map(Path::to_owned).unwrap_or_default();
        Ok(Self {
            name: stem_of(path),
            origin: path.display().to_string(),
            folder,
            text: decoded(&bytes),
        })
    }
}

fn stem_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The text in `bytes`, with `\n` for every line end. A legacy code page is guessed.
pub(in crate::scenario) fn decoded(bytes: &[u8]) -> String {
    let guess: &'static Encoding = match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(bytes, true);
            detector.guess(None, Utf8Detection::Deny)
        }
    };
    // A byte-order mark overrides the guess.
    let (text, _, _) = guess.decode(bytes);
    let text = text.trim_end_matches(['\0', '\u{1a}']).replace("\r\n", "\n").replace('\r', "\n");
    text.split_inclusive('\n').flat_map(with_plain_spaces).collect()
}

/// Text pasted from a web page is spaced with no-break spaces, and joined files hold byte-order
/// marks. Both stay only between quotes that open a value.
fn with_plain_spaces(line: &str) -> impl Iterator<Item = char> {
    let (mut quote, mut may_open, mut is_escaped) = (None, true, false);
    line.chars().filter_map(move |c| {
        let after_backslash = std::mem::take(&mut is_escaped);
        match (quote, c) {
            (None, '\u{feff}') => return None,
            (None, ' ' | '\u{a0}') => return Some(' '),
            (None, '"' | '\'') if may_open => quote = Some(c),
            (None, _) => may_open = ":-,[{".contains(c),
            (Some(_), _) if after_backslash => {}
            (Some('"'), '\\') => is_escaped = true,
            // `may_open` still holds, so a doubled `'` opens again.
            (Some(open), _) if c == open => quote = None,
            (Some(_), _) => {}
        }
        Some(c)
    })
}

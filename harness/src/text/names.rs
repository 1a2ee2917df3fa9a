//! Matching the names that people type against the valid ones.

/// Few enough valid names to list them all in an error.
const MOST_LISTED: usize = 12;
/// The most characters of a user's text that an error repeats.
const MOST_QUOTED: usize = 80;

/// `name` in lower case, with underscores for hyphens and spaces.
pub(crate) fn normalized(name: &str) -> String {
    let parts: Vec<String> =
        name.split('+').map(|part| part.trim().to_lowercase().replace(['-', ' '], "_")).collect();
    parts.join("+")
}

/// `text`, cut to a length that suits a message, with control characters made visible.
pub(crate) fn shortened(text: &str) -> String {
    let mut short: String = printable(text).chars().take(MOST_QUOTED).collect();
    if text.chars().nth(MOST_QUOTED).is_some() {
        short.push('…');
    }
    short
}

/// `text` on one line, with nothing in it that a terminal would act on.
pub(crate) fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c }).collect()
}

/// The message for a name that is not among `valid`, with the nearest that is.
pub(crate) fn unknown(what: &str, name: &str, valid: &[impl AsRef<str>]) -> String {
    let name = shortened(name);
    let typed = normalized(&name);
    let valid: Vec<&str> = valid.iter().map(AsRef::as_ref).collect();
    let likeness = |candidate: &str| {
        strsim::jaro_winkler(&typed, candidate)
            + strsim::normalized_damerau_levenshtein(&typed, candidate)
    };
    let Some(nearest) = valid.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
    else {
        return format!("unknown {what} `{name}`: there is none to choose from here");
    };
    let choices = match valid.len() {
        2..=MOST_LISTED => format!(" Valid: {}", valid.join(", ")),
        _ => String::new(),
    };
    format!("unknown {what} `{name}`; did you mean `{nearest}`?{choices}")
}

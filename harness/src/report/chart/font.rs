//! The built-in font, so that no figure depends on those of the system.

use ab_glyph::{Font, FontRef};
use std::sync::LazyLock;

static FONTS: LazyLock<[FontRef<'static>; 2]> = LazyLock::new(|| {
    [dejavu::sans_condensed::regular(), dejavu::sans_condensed::bold()]
        .map(|bytes| FontRef::try_from_slice(bytes).expect("the built-in font is valid"))
});

/// The font's own units in an em.
pub(super) const EM: f32 = 2048.0;

pub(super) fn font(bold: bool) -> &'static FontRef<'static> {
    &FONTS[usize::from(bold)]
}

/// A character's advance, in ems.
pub(super) fn advance(character: char, bold: bool) -> f32 {
    font(bold).h_advance_unscaled(font(bold).glyph_id(character)) / EM
}

pub(super) fn width(text: &str, size: i32, bold: bool) -> i32 {
    (size as f32 * text.chars().map(|character| advance(character, bold)).sum::<f32>()) as i32
}

/// `text` in at most `most` lines of width `room`, with an ellipsis if that is not enough.
pub(super) fn wrapped(text: &str, size: i32, room: i32, most: usize) -> Vec<String> {
    let fits = |line: &str| width(line.trim_end(), size, false) <= room;
    let mut lines: Vec<String> = Vec::new();
    for word in text.chars().take(400).collect::<String>().split_inclusive([' ', '+', '_']) {
        let is_last = lines.len() == most;
        match lines.last_mut() {
            Some(line) if is_last || fits(&format!("{line}{word}")) => line.push_str(word),
            _ => lines.push(word.to_owned()),
        }
    }
    for line in lines.iter_mut().filter(|line| !fits(line)) {
        while !fits(&format!("{line}…")) && line.pop().is_some() {}
        line.push('…');
    }
    lines
}

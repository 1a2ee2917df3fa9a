//! Text as LaTeX, in which nothing can become a command or stop pdflatex.

use crate::text::notation::{one_line, superscripts};

/// The letters beyond ASCII that LaTeX sets with no package.
const ACCENTED: &str =
    "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßœÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÖØÙÚÛÜÝćčěłńňőřśšűźżžČŁŠŽ";

#[rustfmt::skip]
const MATH: [(&str, &str); 43] = [
    ("<", "<"), (">", ">"), ("|", "|"), ("−", "-"), ("·", "\\cdot"), ("×", "\\times"), ("±", "\\pm"),
    ("≤", "\\le"), ("≥", "\\ge"), ("≈", "\\approx"), ("≠", "\\ne"), ("→", "\\to"), ("∞", "\\infty"),
    ("∈", "\\in"), ("√", "\\surd"), ("‖", "\\|"), ("⌈", "\\lceil"), ("⌉", "\\rceil"), ("⌊", "\\lfloor"),
    ("⌋", "\\rfloor"), ("₀", "_0"), ("₁", "_1"), ("₂", "_2"), ("ⁱ", "^i"), ("ℓ", "\\ell"), ("Õ", "\\tilde{O}"),
    ("α", "\\alpha"), ("β", "\\beta"), ("γ", "\\gamma"), ("δ", "\\delta"), ("εϵ", "\\varepsilon"),
    ("η", "\\eta"), ("θ", "\\theta"), ("λ", "\\lambda"), ("µμ", "\\mu"), ("π", "\\pi"), ("ρ", "\\rho"),
    ("σ", "\\sigma"), ("τ", "\\tau"), ("Δ", "\\Delta"), ("Θ", "\\Theta"), ("Σ", "\\Sigma"), ("Ω", "\\Omega"),
];

/// A caret before a number raises it.
pub(super) fn escaped(text: &str) -> String {
    let mut parts = text.split('^');
    let first = without_carets(parts.next().unwrap_or_default());
    parts.fold(first, |code, part| {
        let digits = part.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(part.len());
        let (power, rest) = part.split_at(part[..digits].trim_end_matches('.').len());
        let raised = if power.is_empty() {
            "\\textasciicircum{}".to_owned()
        } else {
            format!("$^{{{power}}}$")
        };
        code + &raised + &without_carets(rest)
    })
}

fn without_carets(text: &str) -> String {
    let lowered = |c: char| superscripts().find(|pair| pair.1 == c).map(|pair| pair.0);
    let characters: Vec<char> = one_line(text).chars().collect();
    let run = |run: &[char]| match run.iter().map(|&c| lowered(c)).collect::<Option<String>>() {
        Some(power) => format!("$^{{{power}}}$"),
        None => run.iter().map(|&c| character(c)).collect(),
    };
    characters.chunk_by(|&a, &b| lowered(a).is_some() == lowered(b).is_some()).map(run).collect()
}

fn character(character: char) -> String {
    if let Some((_, math)) = MATH.iter().find(|symbol| symbol.0.contains(character)) {
        return format!("${math}$");
    }
    let text = match character {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => return format!("\\{character}"),
        '\\' => "\\textbackslash{}",

        '~' => "\\textasciitilde{}",
        '–' => "--",
        '—' => "---",
        '…' => "\\dots{}",
        '“' => "``",
        '”' | '"' => "''",
        '‘' => "`",
        '’' => "'",
        '\u{a0}' => "~",
        _ if character.is_ascii() || ACCENTED.contains(character) => return character.to_string(),
        _ => return format!("(U+{:04X})", u32::from(character)),
    };
    text.to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_and_symbols_become_math() {
        assert_eq!(
            escaped("\\input{a_b} 5%\n^^"),
            "\\textbackslash{}input\\{a\\_b\\} 5\\% \\textasciicircum{}\\textasciicircum{}"
        );
        assert_eq!(escaped("ε⁻¹⁰ ≤ n"), "$\\varepsilon$$^{-10}$ $\\le$ n");
        assert_eq!(escaped("n^0.5. a^b"), "n$^{0.5}$. a\\textasciicircum{}b");
        assert_eq!(escaped("é中"), "é(U+4E2D)");
    }
}

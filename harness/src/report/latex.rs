//! A table as LaTeX that needs only `booktabs`, and in which no text can become a command.

use super::tables::{Entry, Table};
use crate::text::notation::{one_line, superscripts};

/// A column with longer entries becomes a paragraph.
const WIDEST_PLAIN_COLUMN: usize = 24;

/// A `tabular`, to be `\input` inside a float of the author's own.
pub(super) fn tabular(table: &Table) -> String {
    let row = |entries: &Vec<Entry>| {
        entries.iter().map(entry).collect::<Vec<_>>().join(" & ") + " \\\\\n"
    };
    format!(
        "% {}. Needs \\usepackage{{booktabs}}.\n\\begin{{tabular}}{{{}}}\n\\toprule\n{}\\midrule\n{}\\bottomrule\n\\end{{tabular}}\n",
        escaped(&table.title),
        columns(table),
        row(&table.header),
        table.rows.iter().map(row).collect::<String>(),
    )
}

fn columns(table: &Table) -> String {
    let length = |column: usize| {
        let entries = table.rows.iter().chain([&table.header]).map(|row| plain(&row[column]));
        entries.map(|text| text.chars().count()).max().unwrap_or(0)
    };
    let lengths: Vec<usize> = (0..table.header.len()).map(length).collect();
    // A paragraph gets room for a long word, but not for a whole sentence.
    let weight = |length: usize| (length.min(2 * WIDEST_PLAIN_COLUMN) + 4) as f64;
    let total: f64 = lengths.iter().map(|&length| weight(length)).sum();
    let column = |(column, &length): (usize, &usize)| match length > WIDEST_PLAIN_COLUMN {
        true => format!("p{{{:.2}\\linewidth}}", 0.9 * weight(length) / total),
        false => if table.is_numeric(column) { "r" } else { "l" }.to_owned(),
    };
    lengths.iter().enumerate().map(column).collect()
}

fn plain(entry: &Entry) -> String {
    if entry.details.is_empty() {
        return entry.text.clone();
    }
    format!("{} ({})", entry.text, entry.details.join("; "))
}

fn entry(entry: &Entry) -> String {
    // The `\\` or the rule before a row would take either as its argument.
    let text = escaped(&plain(entry));
    if text.trim_start().starts_with(['[', '*']) { format!("{{}}{text}") } else { text }
}

fn escaped(text: &str) -> String {
    let lowered = |c: char| superscripts().find(|pair| pair.1 == c).map(|pair| pair.0);
    let characters: Vec<char> = one_line(text).chars().collect();
    let run = |run: &[char]| match run.iter().map(|&c| lowered(c)).collect::<Option<String>>() {
        Some(power) => format!("$^{{{power}}}$"),
        None => run.iter().map(|&c| character(c)).collect(),
    };
    characters.chunk_by(|&a, &b| lowered(a).is_some() == lowered(b).is_some()).map(run).collect()
}

fn character(character: char) -> String {
    let math = match character {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => return format!("\\{character}"),
        '\\' => return "\\textbackslash{}".to_owned(),
        '^' => return "\\textasciicircum{}".to_owned(),
        '~' => return "\\textasciitilde{}".to_owned(),
        '–' => return "--".to_owned(),
        '<' | '>' | '|' => return format!("${character}$"),
        '−' => "-",
        'ε' | 'ϵ' => "\\varepsilon",
        'δ' => "\\delta",
        'µ' | 'μ' => "\\mu",
        'ℓ' => "\\ell",
        'Ω' => "\\Omega",
        'Θ' => "\\Theta",
        'Δ' => "\\Delta",
        'Õ' => "\\tilde{O}",
        '·' => "\\cdot",
        '×' => "\\times",
        '≤' => "\\le",
        '≥' => "\\ge",
        '≈' => "\\approx",
        '‖' => "\\|",
        '⌈' => "\\lceil",
        '⌉' => "\\rceil",
        '⌊' => "\\lfloor",
        '⌋' => "\\rfloor",
        '₂' => "_2",
        _ => return character.to_string(),
    };
    format!("${math}$")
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
    }
}

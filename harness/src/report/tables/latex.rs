//! A table as LaTeX that needs only `booktabs`, and is never wider than the line that it stands in.

use super::table::{Entry, Table};
use crate::report::tex::escaped;

/// About how many characters of the small type fit the line of an `article`.
const LINE: f64 = 80.0;
/// The room that the space between columns takes, in characters.
const GUTTER: f64 = 1.5;
/// The lines of text in one `tabular`. A longer table is cut into several, so that pages can break.
const MOST_LINES: f64 = 42.0;
/// A longer entry is cut, since a row cannot break across pages.
const LONGEST_ENTRY: usize = 400;

impl Table {
    /// To be `\input` where the author wants it.
    pub(in crate::report) fn latex(&self) -> String {
        let widths = self.widths();
        let total = LINE.max(widths.iter().map(|width| width + GUTTER).sum());
        let column = |width: &f64| {
            format!("p{{\\dimexpr{:.4}\\linewidth-6pt\\relax}}", (width + GUTTER) / total - 1e-4)
        };
        let columns: String = widths.iter().map(column).collect();
        let row = |entries: &[Entry]| {
            let cell = |(index, entry): (usize, &Entry)| {
                let flush = if self.is_numeric(index) { "raggedleft" } else { "raggedright" };
                format!("\\{flush}{{}}{}", breakable(&plain(entry), widths[index] * LINE / total))
            };
            let cells = match entries {
                [heading] => vec![format!(
                    "\\multicolumn{{{}}}{{l}}{{\\itshape {}}}",
                    widths.len(),
                    escaped(&heading.text)
                )],
                _ => entries.iter().enumerate().map(cell).collect(),
            };
            cells.join(" & ") + " \\tabularnewline\n"
        };
        let opening = format!(
            "\\noindent\\begin{{tabular}}{{{columns}}}\n\\toprule\n{}\\midrule\n",
            row(&self.header)
        );
        let closing = "\\bottomrule\n\\end{tabular}\\par\n";
        let mut code = format!(
            "% {}. Needs \\usepackage{{booktabs}}.\n{{\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}%\n{opening}",
            escaped(&self.title)
        );
        let mut lines = 0.0;
        for entries in &self.rows {
            let height = |(entry, width): (&Entry, &f64)| {
                (1.2 * length(&plain(entry)) / (width * LINE / total)).ceil()
            };
            let height = entries.iter().zip(&widths).map(height).fold(1.0, f64::max);
            if lines > 0.0 && lines + height > MOST_LINES {
                code += &format!("{closing}\\medskip\n{opening}");
                lines = 0.0;
            }
            lines += height;
            code += &row(entries);
        }
        code + closing + "}\n"
    }

    /// In characters. Where all do not fit, the widest columns give way first.
    fn widths(&self) -> Vec<f64> {
        let wish = |column: usize| {
            let entries =
                self.rows.iter().filter(|row| row.len() > 1).map(|row| plain(&row[column]));
            let heading = plain(&self.header[column]);
            let words = heading.split([' ', '_']).map(length);
            entries.map(|text| length(&text)).chain(words).fold(3.0, f64::max) * 1.1 + 1.0
        };
        let wishes: Vec<f64> = (0..self.header.len()).map(wish).collect();
        let capped = |cap: u32| wishes.iter().map(move |wish| wish.min(f64::from(cap)));
        let cap =
            (3..80).rfind(|&cap| capped(cap).map(|width| width + GUTTER).sum::<f64>() <= LINE);
        capped(cap.unwrap_or(3)).collect()
    }
}

fn length(text: &str) -> f64 {
    text.chars().count() as f64
}

fn plain(entry: &Entry) -> String {
    let details = if entry.details.is_empty() {
        String::new()
    } else {
        format!(" ({})", entry.details.join("; "))
    };
    let text = entry.text.clone() + &details;
    let cut = text.char_indices().nth(LONGEST_ENTRY).map(|(end, _)| format!("{}…", &text[..end]));
    cut.unwrap_or(text)
}

/// `text` as LaTeX that can break after each sign, and anywhere in a word too wide for `room`.
fn breakable(text: &str, room: f64) -> String {
    let piece = |piece: &str| {
        let width = |c: char| match c {
            'm' | 'w' | '@' | '%' => 1.7,
            '.' | ',' | ' ' | 'i' | 'l' => 0.6,
            'a'..='z' | '0'..='9' => 1.05,
            _ => 2.0,
        };
        let fits = piece.chars().map(width).sum::<f64>() <= room && !escaped(piece).contains("U+");
        let letters =
            piece.chars().map(|c| escaped(&c.to_string()).replace("U+", "U+\\allowbreak "));
        if fits { escaped(piece) } else { letters.collect::<Vec<_>>().join("\\penalty9000{}") }
    };
    let pieces = text.split_inclusive([' ', '_', '+', '/', '·', '=']);
    pieces
        .map(|text| piece(text) + if text.ends_with(' ') { "" } else { "\\allowbreak{}" })
        .collect::<String>()
        .trim_end_matches("\\allowbreak{}")
        .to_owned()
}

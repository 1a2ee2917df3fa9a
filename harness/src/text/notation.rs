//! Numbers and formulas as a reader wants to see them.

use super::formula::Formula;

/// `value` to three significant digits: `0.0123`, `1,230`, `4.56·10⁹`.
pub(crate) fn number(value: f64) -> String {
    if value == 0.0 || !value.is_finite() {
        return value.abs().to_string();
    }
    if value < 0.0 {
        return format!("−{}", number(-value));
    }
    let scientific = format!("{value:.2e}");
    let (digits, power) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let rounded: f64 = scientific.parse().unwrap_or(value);
    match digits.trim_end_matches('0').trim_end_matches('.') {
        _ if (1e3..1e6).contains(&rounded) => whole(rounded),
        _ if (1e-3..1e3).contains(&rounded) => rounded.to_string(),
        "1" => format!("10{}", superscript(power)),
        digits => format!("{digits}·10{}", superscript(power)),
    }
}

/// `value` to two significant digits.
pub(crate) fn rough(value: f64) -> String {
    number(format!("{value:.1e}").parse().unwrap_or(value))
}

/// The nearest natural number in full: `1,048,576`.
pub(crate) fn whole(value: f64) -> String {
    let digits = format!("{:.0}", value.abs());
    let mut text = String::new();
    for (at, digit) in digits.char_indices() {
        if at > 0 && (digits.len() - at) % 3 == 0 {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// A value that someone chose, spelled as they probably did: `1/16`, `2⁻¹⁰`, `2¹⁶`, `0.1`.
pub(crate) fn parameter(value: f64) -> String {
    let is_whole = |value: f64| (1.0..1e6).contains(&value) && (value - value.round()).abs() < 1e-6;
    let power = value.log2();
    if power.fract() == 0.0 && power.abs() >= 10.0 {
        format!("2{}", superscript(&power.to_string()))
    } else if is_whole(value) {
        whole(value)
    } else if is_whole(1.0 / value) && value.log10().fract() != 0.0 {
        format!("1/{}", whole(1.0 / value))
    } else {
        number(value)
    }
}

/// A time given in nanoseconds: `12.3 µs`.
pub(crate) fn duration(nanoseconds: f64) -> String {
    in_units(nanoseconds, [(1e9, "s"), (1e6, "ms"), (1e3, "µs"), (1.0, "ns")])
}

/// An amount of memory: `12.3 MB`.
pub(crate) fn bytes(bytes: f64) -> String {
    in_units(bytes, [(1e9, "GB"), (1e6, "MB"), (1e3, "kB"), (1.0, "B")])
}

fn in_units(value: f64, units: [(f64, &str); 4]) -> String {
    let (size, unit) =
        units.into_iter().find(|(size, _)| value >= 0.9995 * size).unwrap_or(units[3]);
    format!("{} {unit}", number(value / size))
}

/// A share of 1 as a percentage.
pub(crate) fn percent(share: f64) -> String {
    format!("{} %", number(100.0 * share))
}

/// An exponent to two decimals, with no minus before a zero.
pub(crate) fn exponent(value: f64) -> String {
    format!("{:.2}", (value * 100.0).round() / 100.0 + 0.0).replace('-', "−")
}

/// `1 cell`, `2 cells`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", whole(count as f64), if count == 1 { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`.
pub(crate) fn listed(items: &[String]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}

/// `text` with a capital first letter, if that is a Latin one.
pub(crate) fn capitalized(text: &str) -> String {
    let mut text = text.to_owned();
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

/// A colour as CSS and SVG spell it.
pub(crate) fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// `16 * L^2 / epsilon` as `16·L²/ε`.
pub(crate) fn formula(formula: &Formula) -> String {
    let text = (formula.text().replace("epsilon", "ε").replace(" / ", "/"))
        .replace(" * ", "·")
        .replace('*', "·");
    let mut parts = text.split('^');
    let mut out = parts.next().unwrap_or_default().to_owned();
    let mut parts = parts.peekable();
    while let Some(part) = parts.next() {
        let after = part.strip_prefix('-').unwrap_or(part).trim_start_matches(char::is_numeric);
        let power = &part[..part.len() - after.len()];
        let in_a_tower = after.trim().is_empty() && parts.peek().is_some();
        if power.parse::<i32>().is_ok() && !after.starts_with(['.', 'e', 'E', '_']) && !in_a_tower {
            out += &(superscript(power) + after);
        } else {
            out += &format!("^{part}");
        }
    }
    out
}

/// The same, in brackets unless it is a single name or number.
pub(crate) fn factor(factor: &Formula) -> String {
    let text = formula(factor);
    if text.contains(['/', '·', '+', '-', ' ']) { format!("({text})") } else { text }
}

/// The characters of a whole number, each with its raised form.
pub(crate) fn superscripts() -> impl Iterator<Item = (char, char)> {
    "-0123456789".chars().zip("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".chars())
}

fn superscript(digits: &str) -> String {
    digits.chars().filter_map(|c| Some(superscripts().find(|pair| pair.0 == c)?.1)).collect()
}

/// `text` on one line, with nothing in it that is illegal in XML.
pub(crate) fn one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_well() {
        let values = [0.0, 0.012_345, 999.7, 123_456.0, 1e6, 4.561e9, -2.5, 9.999_999e-5];
        let spelled = ["0", "0.0123", "1,000", "123,000", "10⁶", "4.56·10⁹", "−2.5", "10⁻⁴"];
        assert_eq!(values.map(number), spelled);
        let values = [0.0625, 0.1, 1.0 / 1024.0, 65536.0, 2200.0, 0.3, 1.0 / 12.0];
        assert_eq!(values.map(parameter), ["1/16", "0.1", "2⁻¹⁰", "2¹⁶", "2,200", "0.3", "1/12"]);
        assert_eq!([24.0, 999.9, 1.25e7].map(duration), ["24 ns", "1 µs", "12.5 ms"]);
        assert_eq!([-0.001, -0.5].map(exponent), ["0.00", "−0.50"]);
    }

    #[test]
    fn only_whole_powers_are_raised() {
        let texts = ["16 * L^2 / epsilon", "epsilon^-1*n^0.5", "2^3^2", "2^L"];
        let shown = texts.map(|text| formula(&Formula::parse(text).unwrap()));
        assert_eq!(shown, ["16·L²/ε", "ε⁻¹·n^0.5", "2^3²", "2^L"]);
    }
}

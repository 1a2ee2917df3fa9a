//! Arithmetic as people write it in scenarios: `1/8`, `2^-4`, `1_000`, `L^2 / epsilon`.

use exmex::{Express, FlatEx};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::sync::Arc;

const MAX_CHARACTERS: usize = 300;
const MAX_DEPTH: usize = 24;
const UNARY_FUNCTIONS: [&str; 7] = ["log2", "ln", "exp", "sqrt", "ceil", "floor", "abs"];
const VARIADIC_FUNCTIONS: [&str; 2] = ["min", "max"];

/// A parsed formula. It is stored and compared as its text.
#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Formula {
    text: String,
    expression: Arc<FlatEx<f64>>,
}

impl Formula {
    /// Reads `text`, or says in a clause what is wrong with it.
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim();
        if text.chars().count() > MAX_CHARACTERS {
            return Err(format!("a formula has at most {MAX_CHARACTERS} characters"));
        }
        let expression = bracketed(text)
            .and_then(|full| FlatEx::parse_wo_compile(&full).map_err(|error| error.to_string()))
            .map_err(|cause| format!("cannot read the formula `{text}`: {cause}"))?;
        Ok(Self { text: text.to_owned(), expression: Arc::new(expression) })
    }

    /// The formula as it was written.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The names that it uses, sorted, with `ε` given as `epsilon`.
    pub(crate) fn variables(&self) -> &[String] {
        self.expression.var_names()
    }

    /// Its value; `None` if a variable has none, or the result is not finite.
    pub(crate) fn eval(&self, value_of: &dyn Fn(&str) -> Option<f64>) -> Option<f64> {
        let values: Option<Vec<f64>> = self.variables().iter().map(|name| value_of(name)).collect();
        self.expression.eval(&values?).ok().filter(|value| value.is_finite())
    }
}

/// Rewrites `text` with brackets that leave exmex no choices. On its own it reads `-2^2` as 4,
/// `2^3^2` as 64 and the start of `min_ratio` as a function, and knows no `1e6`.
fn bracketed(text: &str) -> Result<String, String> {
    let mut writer = Bracketer::default();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        rest = if writer.after_value {
            writer.operator(first)?;
            &rest[first.len_utf8()..]
        } else {
            writer.operand(first, rest)?
        }
        .trim_start();
        if writer.open.len() > MAX_DEPTH {
            return Err(format!("it is nested more than {MAX_DEPTH} deep"));
        }
    }
    writer.close_implied();
    match (writer.after_value, writer.open.is_empty()) {
        (false, _) => Err("it ends where a number or a name should follow".to_owned()),
        (true, false) => Err("a `(` is never closed".to_owned()),
        (true, true) => Ok(writer.out),
    }
}

enum Bracket {
    /// Opened by a sign or by `^`; the next weaker operator closes it.
    Implied,
    Written,
    /// The arguments of `min` or `max`, which exmex takes as infix operators.
    Arguments(&'static str),
}

#[derive(Default)]
struct Bracketer {
    out: String,
    open: Vec<Bracket>,
    after_value: bool,
}

impl Bracketer {
    /// Takes a value, or something that opens one, off `rest`.
    fn operand<'a>(&mut self, first: char, rest: &'a str) -> Result<&'a str, String> {
        match first {
            '0'..='9' | '.' => return self.number(rest),
            _ if first.is_alphabetic() => return self.name(rest),
            '+' => {}
            '-' | '−' => self.enter("(0-", Bracket::Implied),
            '(' => self.enter("(", Bracket::Written),
            _ => return Err(format!("`{first}` stands where a number or a name should")),
        }
        Ok(&rest[first.len_utf8()..])
    }

    fn number<'a>(&mut self, rest: &'a str) -> Result<&'a str, String> {
        let ends = |&(at, c): &(usize, char)| match c {
            '+' | '-' => !rest[..at].ends_with(['e', 'E']),
            _ => !(c.is_ascii_alphanumeric() || c == '.' || c == '_'),
        };
        let (word, rest) =
            rest.split_at(rest.char_indices().find(ends).map_or(rest.len(), |e| e.0));
        let value = word.replace('_', "").parse::<f64>().ok().filter(|value| value.is_finite());
        self.value(&value.ok_or_else(|| format!("`{word}` is not a number"))?.to_string());
        Ok(rest)
    }

    fn name<'a>(&mut self, rest: &'a str) -> Result<&'a str, String> {
        let in_name = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
        let (name, rest) = rest.split_at(rest.find(|c| !in_name(c)).unwrap_or(rest.len()));
        let Some(arguments) = rest.trim_start().strip_prefix('(') else {
            self.value(&format!(
                "{{{}}}",
                if matches!(name, "ε" | "ϵ") { "epsilon" } else { name }
            ));
            return Ok(rest);
        };
        if UNARY_FUNCTIONS.contains(&name) {
            self.enter(&format!("{name}("), Bracket::Written);
        } else if let Some(function) = VARIADIC_FUNCTIONS.into_iter().find(|known| *known == name) {
            self.enter("((", Bracket::Arguments(function));
        } else {
            let known = [&UNARY_FUNCTIONS[..], &VARIADIC_FUNCTIONS].concat().join(", ");
            return Err(format!("`{name}` is not a function; there are {known}"));
        }
        Ok(arguments)
    }

    fn operator(&mut self, symbol: char) -> Result<(), String> {
        self.after_value = symbol == ')';
        if symbol == '^' {
            self.enter("^(", Bracket::Implied);
            return Ok(());
        }
        self.close_implied();
        match (symbol, self.open.last()) {
            ('+' | '-' | '*' | '/', _) => self.out.push(symbol),
            ('−', _) => self.out.push('-'),
            ('·' | '×', _) => self.out.push('*'),
            (',', Some(Bracket::Arguments(function))) => self.out += &format!(") {function} ("),
            (',', _) => {
                return Err("a comma only separates the arguments of min and max".to_owned());
            }
            (')', Some(Bracket::Arguments(_))) => self.leave("))"),
            (')', Some(_)) => self.leave(")"),
            (')', None) => return Err("a `)` closes nothing".to_owned()),
            _ => return Err(format!("`{symbol}` stands where one of + - * / ^ should")),
        }
        Ok(())
    }

    fn value(&mut self, text: &str) {
        self.out += text;
        self.after_value = true;
    }

    fn enter(&mut self, text: &str, bracket: Bracket) {
        self.out += text;
        self.open.push(bracket);
    }

    fn leave(&mut self, text: &str) {
        self.out += text;
        self.open.pop();
    }

    fn close_implied(&mut self) {
        while matches!(self.open.last(), Some(Bracket::Implied)) {
            self.leave(")");
        }
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Formula({:?})", self.text)
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl TryFrom<String> for Formula {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        Self::parse(&text)
    }
}

impl From<Formula> for String {
    fn from(formula: Formula) -> Self {
        formula.text
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64;

    fn value(text: &str) -> Option<f64> {
        let columns = [("epsilon", 0.25), ("L", 3.0), ("min_ratio", 0.5), ("e", 7.0)];
        let lookup = |name: &str| columns.iter().find(|c| c.0 == name).map(|c| c.1);
        Formula::parse(text).unwrap().eval(&lookup)
    }

    #[test]
    fn follows_the_usual_precedence_and_associativity() {
        #[rustfmt::skip]
        let cases = [
            ("1/8", 0.125), ("2^-4", 0.0625), ("1e6", 1e6), ("1e-2", 0.01), ("1_000", 1000.0),
            (".5", 0.5), ("epsilon^-1 * L^2", 36.0), ("16·L^2/ε", 576.0), ("-2^2", -4.0),
            ("2^3^2", 512.0), ("2^-1^2", 0.5), ("8/4/2", 1.0), ("8/4*2", 4.0), ("8-4-2", 2.0),
            ("8-4+2", 6.0), ("8/-4*2", -4.0), ("1+2*3", 7.0), ("2*3^2", 18.0), ("(1+2)*3", 9.0),
            ("2--3", 5.0), ("L-2+3", 4.0), ("log2(8)^2", 9.0), ("log2(2*8)^2/2", 8.0),
            ("2^log2(4+4)", 8.0), ("log2(log2(4^2))", 2.0), ("sqrt(L^2+4*4)", 5.0), ("ln(1)", 0.0),
            ("min(3, max(1, 2), 5) + 1", 3.0), ("max(min(1, -2), -3)^2", 4.0), ("ceil(1/3)", 1.0),
            ("min_ratio * e", 3.5), ("log2(min(8, 4))", 2.0),
        ];
        for (text, expected) in cases {
            assert_eq!(value(text), Some(expected), "{text}");
        }
    }

    #[test]
    fn has_no_value_where_a_variable_or_the_result_has_none() {
        for text in ["n + 1", "1/0", "ln(0)", "sqrt(-1)", "9^9^9"] {
            assert_eq!(value(text), None, "{text}");
        }
    }

    #[test]
    fn says_what_is_wrong() {
        let (deep, long) = ("(".repeat(100), "1+".repeat(200));
        #[rustfmt::skip]
        let cases = [
            ("", "it ends"), ("2 L", "`L` stands"), ("2L", "`2L` is not a number"), ("(1", "never closed"),
            ("1)", "closes nothing"), ("log(n)", "log2"), ("0,5", "comma"), ("1e999", "not a number"),
            (&deep, "nested"), (&long, "300 characters"),
        ];
        for (text, cause) in cases {
            assert!(Formula::parse(text).unwrap_err().contains(cause), "{text}");
        }
    }

    #[test]
    fn is_stored_as_its_text() {
        let formula: Formula = serde_json::from_str("\"L^2 / ε\"").unwrap();
        assert_eq!(formula.variables(), ["L", "epsilon"]);
        assert_eq!(serde_json::to_string(&formula).unwrap(), "\"L^2 / ε\"");
    }

    #[test]
    fn whatever_passes_the_bracketer_is_read_by_exmex() {
        let pieces: Vec<_> = "1 2e- . ε L min( log2( ( ) ) , ^ - + * / { é".split(' ').collect();
        let mut rng = Pcg64::seed_from_u64(1);
        for _ in 0..50_000 {
            let length = rng.random_range(0..9);
            let text: String =
                (0..length).map(|_| pieces[rng.random_range(0..pieces.len())]).collect();
            let parsed = Formula::parse(&text);
            assert_eq!(parsed.is_ok(), bracketed(&text).is_ok(), "{text}");
            parsed.map(|formula| formula.eval(&|_| Some(2.0))).ok();
        }
    }
}

//! Arithmetic as people write it in scenarios: `1/8`, `2^-4`, `1_000`, `L^2 / epsilon`.

use super::expression::Expression;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::sync::Arc;

const MAX_CHARACTERS: usize = 300;

/// A parsed formula. It is stored and compared as its text.
#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Formula {
    text: String,
    expression: Arc<Expression>,
    variables: Vec<String>,
}

impl Formula {
    /// Reads `text`, or says in a clause what is wrong with it.
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim();
        if text.chars().count() > MAX_CHARACTERS {
            return Err(format!("a formula has at most {MAX_CHARACTERS} characters"));
        }
        let expression = Expression::parse(text)
            .map_err(|cause| format!("cannot read the formula `{text}`: {cause}"))?;
        let variables = expression.names().into_iter().map(str::to_owned).collect();
        Ok(Self { text: text.to_owned(), variables, expression: Arc::new(expression) })
    }

    /// The formula as it was written.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The names that it uses, sorted, with `ε` given as `epsilon`.
    pub(crate) fn variables(&self) -> &[String] {
        &self.variables
    }

    /// Its value; `None` if a variable has none, or the result is not finite.
    pub(crate) fn eval(&self, value_of: &dyn Fn(&str) -> Option<f64>) -> Option<f64> {
        self.expression.eval(value_of).filter(|value| value.is_finite())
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
    fn a_formula_has_a_value_only_if_each_of_its_variables_has() {
        let pieces: Vec<_> = "1 2e- . ε L min( log2( ( ) ) , ^ - + * / { é".split(' ').collect();
        let mut rng = Pcg64::seed_from_u64(1);
        for _ in 0..50_000 {
            let length = rng.random_range(0..9);
            let text: String =
                (0..length).map(|_| pieces[rng.random_range(0..pieces.len())]).collect();
            let Ok(formula) = Formula::parse(&text) else { continue };
            for missing in formula.variables() {
                assert_eq!(formula.eval(&|name| (name != missing).then_some(2.0)), None, "{text}");
            }
        }
    }
}

//! A scenario as a tree of values that know their place, and typed ways to read them.

use super::key::Key;
use crate::text::formula::Formula;
use crate::text::names;
use std::collections::BTreeMap;

/// Where a value was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::scenario) enum Place {
    /// In the file, as the node with this number.
    File(u32),
    /// In the `--set` flag with this index.
    Flag(usize),
}

/// What is wrong, and where.
#[derive(Clone, Debug)]
pub(in crate::scenario) struct Mistake {
    pub place: Place,
    pub message: String,
}

pub(in crate::scenario) type Reading<T> = Result<T, Mistake>;

#[derive(Clone, Debug)]
pub(in crate::scenario) struct Node {
    pub value: Value,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub(in crate::scenario) enum Value {
    Null,
    /// Text or a truth value, as it was typed.
    Scalar(String),
    /// What YAML takes for a number, though it may be meant as text: `3.10`, say, whose value is `3.1`.
    Number {
        typed: String,
        value: String,
    },
    List(Vec<Node>),
    /// Keys and values, with merge keys applied.
    Map(Vec<(Node, Node)>),
}

/// A key or a name, with case, hyphens and spaces evened out.
pub(in crate::scenario) fn normalized(key: &str) -> String {
    match names::normalized(key).as_str() {
        "ε" | "eps" => "epsilon".to_owned(),
        name => name.to_owned(),
    }
}

impl Node {
    pub(in crate::scenario) fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake { place: self.place, message: message.into() }
    }

    /// The items of a list. One value stands for a list of one.
    pub(in crate::scenario) fn items(&self) -> &[Node] {
        match &self.value {
            Value::Null => &[],
            Value::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// The keys and values of a map; none for anything else.
    pub(in crate::scenario) fn pairs(&self) -> &[(Node, Node)] {
        if let Value::Map(entries) = &self.value { entries } else { &[] }
    }

    pub(in crate::scenario) fn is_map(&self) -> bool {
        matches!(self.value, Value::Map(_))
    }

    pub(in crate::scenario) fn text(&self) -> Reading<&str> {
        match &self.value {
            Value::Scalar(text) | Value::Number { typed: text, .. } => Ok(text),
            Value::Null => Err(self.mistake("a value is missing here")),
            _ => Err(self.mistake("one value is wanted here, not a list or a map")),
        }
    }

    /// The text, where it is meant as arithmetic: `16` for `0x10`.
    pub(in crate::scenario) fn arithmetic(&self) -> Reading<&str> {
        if let Value::Number { value, .. } = &self.value { Ok(value) } else { self.text() }
    }

    /// A finite number, such as `0.125`, `1/8`, `2^-3` or `1_000`. `what` names it in errors.
    pub(in crate::scenario) fn number(&self, what: &str) -> Reading<f64> {
        let text = self.arithmetic()?;
        let value = text.trim().parse().ok().or_else(|| Formula::parse(text).ok()?.eval(&|_| None));
        value.filter(|value: &f64| value.is_finite()).ok_or_else(|| {
            let text = names::shortened(text);
            self.mistake(format!("{what} is `{text}`, not a number such as 0.125, 1/8 or 2^-3"))
        })
    }

    /// A whole number from `least` to `most`.
    pub(in crate::scenario) fn whole(&self, what: &str, least: u64, most: u64) -> Reading<u64> {
        let (text, number) = (self.arithmetic()?, self.number(what)?);
        let exact = text.parse().ok();
        let whole = exact.or((number >= 0.0 && number.fract() == 0.0).then_some(number as u64));
        whole.filter(|whole| (least..=most).contains(whole)).ok_or_else(|| {
            let text = names::shortened(text);
            self.mistake(format!(
                "{what} is {text}, but must be a whole number from {least} to the limit of {most}"
            ))
        })
    }

    pub(in crate::scenario) fn flag(&self, what: &str) -> Reading<bool> {
        match normalized(self.text()?).as_str() {
            "true" | "yes" | "on" => Ok(true),
            "false" | "no" | "off" => Ok(false),
            _ => Err(self.mistake(format!("{what} must be true or false"))),
        }
    }

    /// The index of this name among `valid`, or an error with the nearest one.
    pub(in crate::scenario) fn choice(
        &self,
        what: &str,
        valid: &[impl AsRef<str>],
    ) -> Reading<usize> {
        let text = self.text()?;
        let wanted = normalized(text);
        let found = valid.iter().position(|name| normalized(name.as_ref()) == wanted);
        found.ok_or_else(|| self.mistake(names::unknown(what, text, valid)))
    }

    /// The entries of a map whose keys must be among `valid`, each at most once, with the index
    /// of each key. An entry without a value counts as absent.
    pub(in crate::scenario) fn entries(
        &self,
        what: &str,
        valid: &[impl AsRef<str>],
    ) -> Reading<Vec<(usize, &Node)>> {
        let entries: &[(Node, Node)] = match &self.value {
            Value::Map(entries) => entries,
            Value::Null => &[],
            _ => return Err(self.mistake("a map of `key: value` is wanted here")),
        };
        let mut found: BTreeMap<usize, &Node> = BTreeMap::new();
        for (key, value) in entries {
            let index = key.choice(what, valid)?;
            if found.insert(index, value).is_some() {
                return Err(key.mistake(format!("duplicate {what} `{}`", valid[index].as_ref())));
            }
        }
        Ok(found.into_iter().filter(|(_, value)| !matches!(value.value, Value::Null)).collect())
    }

    /// A map whose keys are in one of `tables`.
    pub(in crate::scenario) fn fields(&self, tables: &[&[Key]]) -> Reading<Fields<'_>> {
        let names: Vec<&'static str> =
            tables.iter().copied().flatten().map(|key| key.name).collect();
        let values =
            self.entries("key", &names)?.into_iter().map(|(key, value)| (names[key], value));
        Ok(Fields { owner: self, values: values.collect() })
    }

    /// The value under `name`, if this is a map that has one.
    pub(in crate::scenario) fn lookup(&self, name: &str) -> Option<&Node> {
        let Value::Map(entries) = &self.value else { return None };
        let named = |key: &Node| key.text().is_ok_and(|key| normalized(key) == name);
        entries.iter().find(|(key, _)| named(key)).map(|(_, value)| value)
    }

    /// The same tree, with every part of it said to be at `place`.
    pub(in crate::scenario) fn moved_to(self, place: Place) -> Self {
        let moved = |node: Node| node.moved_to(place);
        let value = match self.value {
            Value::List(items) => Value::List(items.into_iter().map(moved).collect()),
            Value::Map(entries) => {
                Value::Map(entries.into_iter().map(|(k, v)| (moved(k), moved(v))).collect())
            }
            leaf => leaf,
        };
        Self { value, place }
    }
}

/// A map whose keys have been checked.
#[derive(Clone)]
pub(in crate::scenario) struct Fields<'a> {
    pub owner: &'a Node,
    values: BTreeMap<&'static str, &'a Node>,
}

impl<'a> Fields<'a> {
    pub(in crate::scenario) fn get(&self, key: &str) -> Option<&'a Node> {
        self.values.get(key).copied()
    }

    pub(in crate::scenario) fn require(&self, key: &str) -> Reading<&'a Node> {
        self.get(key).ok_or_else(|| self.owner.mistake(format!("the key `{key}` is missing")))
    }

    /// The items under `key`; none if it is absent.
    pub(in crate::scenario) fn list(&self, key: &str) -> &'a [Node] {
        self.get(key).map_or(&[], Node::items)
    }

    /// The text under `key`; empty if it is absent.
    pub(in crate::scenario) fn text(&self, key: &str) -> Reading<String> {
        self.get(key).map_or(Ok(String::new()), |node| Ok(node.text()?.trim().to_owned()))
    }

    /// These fields, with those of `stronger` replacing them.
    pub(in crate::scenario) fn under(mut self, stronger: &Self) -> Self {
        self.values.extend(&stronger.values);
        self
    }

    /// Only the fields in `table`, as defaults for the map `owner`.
    pub(in crate::scenario) fn inherited_by(&self, owner: &'a Node, table: &[Key]) -> Self {
        let values = table.iter().filter_map(|key| Some((key.name, self.get(key.name)?)));
        Self { owner, values: values.collect() }
    }
}

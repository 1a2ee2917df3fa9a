//! The one module that knows the YAML library: text in, a tree of [`Node`]s out.
//!
//! The library tells a line only with an error. So nodes are numbered as they are read, and
//! [`locate`] finds one by reading again and failing on purpose at that number.
//!
//! It gives `3.10` as typed only to a reader that asks for text, and refuses that reader a list.
//! So a first reading notes which nodes it took for something else, and a second asks for their text.

use super::node::{Node, Place, Value, normalized};
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::fmt;

/// The deepest nesting of lists and maps.
const MAX_DEPTH: usize = 32;
/// The most values, counting each use of an alias in full.
const MAX_NODES: u32 = 200_000;
/// The most bytes of text in values, counted likewise.
const MAX_TEXT_BYTES: usize = 16 << 20;
/// The library's scanner takes quadratic time in open brackets, before any value reaches us.
const MAX_OPEN_BRACKETS: usize = 100;
/// Bounds that time even when closing brackets inside strings hide the open ones.
const MAX_BRACKETS: usize = 5_000;

/// Text that is not YAML, or is over a limit.
pub(in crate::scenario) struct SyntaxError {
    pub line: usize,
    pub message: String,
}

pub(in crate::scenario) fn parse(text: &str) -> Result<Node, SyntaxError> {
    check_characters(text)?;
    check_nesting(text)?;
    let taken = RefCell::default();
    read(text, None, &taken).and_then(|_| read(text, None, &taken)).map_err(|error| {
        let message = error.to_string();
        // The library starts with the path of keys, which may be long, and adds the line.
        let cause = message.rsplit_once(CAUSE_MARK).map_or(message.as_str(), |(_, cause)| cause);
        let cause = cause.split(" at line ").next().unwrap_or(cause);
        let hint = match text.lines().nth(line_of(&error) - 1) {
            Some(line) if line.trim_start_matches(' ').starts_with('\t') => {
                "; indent with spaces, not tabs"
            }
            _ => "",
        };
        SyntaxError { line: line_of(&error), message: format!("{cause}{hint}") }
    })
}

/// The line of the node numbered `ordinal`.
pub(in crate::scenario) fn locate(text: &str, ordinal: u32) -> usize {
    read(text, Some(ordinal), &RefCell::default()).err().map_or(1, |error| line_of(&error))
}

fn line_of(error: &serde_yaml::Error) -> usize {
    error.location().map_or(1, |location| location.line().max(1))
}

/// The library refuses control characters too, but without their line.
fn check_characters(text: &str) -> Result<(), SyntaxError> {
    (1..).zip(text.lines()).try_for_each(|(line, content)| {
        let Some(found) = content.chars().find(|&c| c.is_control() && c != '\t') else {
            return Ok(());
        };
        let message = format!("the control character U+{:04X} is not allowed", u32::from(found));
        Err(SyntaxError { line, message })
    })
}

fn check_nesting(text: &str) -> Result<(), SyntaxError> {
    let (mut open, mut opened) = (0_usize, 0_usize);
    for (line, content) in (1..).zip(text.lines()) {
        // Each of these opens a level without a bracket.
        let indicators = content.split_whitespace().take_while(|w| ["-", "?", ":"].contains(w));
        if indicators.count() > MAX_OPEN_BRACKETS {
            return Err(SyntaxError { line, message: too_deep() });
        }
        for byte in content.bytes() {
            match byte {
                b'[' | b'{' => open += 1,
                b']' | b'}' => open = open.saturating_sub(1),
                _ => {}
            }
            opened += usize::from(matches!(byte, b'[' | b'{'));
            if opened > MAX_BRACKETS {
                let message =
                    format!("the file has more than the limit of {MAX_BRACKETS} brackets");
                return Err(SyntaxError { line, message });
            }
            if open > MAX_OPEN_BRACKETS {
                return Err(SyntaxError { line, message: too_deep() });
            }
        }
    }
    Ok(())
}

fn too_deep() -> String {
    format!("nesting is deeper than the limit of {MAX_DEPTH} levels")
}

fn read(text: &str, fail_at: Option<u32>, taken: &Taken) -> Result<Node, serde_yaml::Error> {
    let tally = Tally { nodes: Cell::new(0), text_bytes: Cell::new(0), fail_at };
    let mut documents = serde_yaml::Deserializer::from_str(text);
    let reader = Reader { tally: &tally, taken, depth: 0 };
    let Some(first) = documents.next() else {
        return Ok(Node { value: Value::Null, place: Place::File(0) });
    };
    let root = reader.deserialize(first)?;
    // A closing `---` starts an empty document, which is harmless.
    for document in documents.take(2) {
        let extra = reader.deserialize(document)?;
        if !matches!(extra.value, Value::Null) {
            return Err(refuse("a file holds one scenario, but a second document follows `---`"));
        }
    }
    Ok(root)
}

const CAUSE_MARK: char = '\u{1}';

fn refuse<E: de::Error>(cause: impl fmt::Display) -> E {
    E::custom(format_args!("{CAUSE_MARK}{cause}"))
}

struct Tally {
    nodes: Cell<u32>,
    text_bytes: Cell<usize>,
    fail_at: Option<u32>,
}

/// What the library took for no text, by the node's number.
type Taken = RefCell<HashMap<u32, TakenFor>>;

#[derive(Clone)]
enum TakenFor {
    Number(String),
    Truth,
    Null,
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    tally: &'a Tally,
    taken: &'a Taken,
    depth: usize,
}

impl Reader<'_> {
    /// Counts one node against the limits, and gives its place.
    fn admit<E: de::Error>(self, text_bytes: usize) -> Result<Place, E> {
        let Tally { nodes, text_bytes: total, fail_at } = self.tally;
        let ordinal = nodes.replace(nodes.get() + 1);
        total.set(total.get() + text_bytes);
        if self.depth > MAX_DEPTH {
            Err(refuse(too_deep()))
        } else if ordinal >= MAX_NODES || total.get() > MAX_TEXT_BYTES {
            let mib = MAX_TEXT_BYTES >> 20;
            Err(refuse(format!(
                "with aliases expanded, the file passes the limit of {MAX_NODES} values or {mib} MiB"
            )))
        } else if *fail_at == Some(ordinal) {
            Err(refuse("found"))
        } else {
            Ok(Place::File(ordinal))
        }
    }

    /// Notes the next node for the second reading, and stands in for it until then.
    fn not_text<E: de::Error>(self, taken_for: TakenFor) -> Result<Node, E> {
        self.taken.borrow_mut().insert(self.tally.nodes.get(), taken_for);
        Ok(Node { place: self.admit(0)?, value: Value::Null })
    }

    fn next_was_taken_for(self) -> Option<TakenFor> {
        self.taken.borrow().get(&self.tally.nodes.get()).cloned()
    }

    fn inner(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }
}

impl<'de> DeserializeSeed<'de> for Reader<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        match self.next_was_taken_for() {
            Some(_) => deserializer.deserialize_str(self),
            None => deserializer.deserialize_any(self),
        }
    }
}

macro_rules! visit_numbers {
    ($($method:ident: $kind:ty),*) => {$(
        fn $method<E: de::Error>(self, value: $kind) -> Result<Node, E> {
            self.not_text(TakenFor::Number(value.to_string()))
        }
    )*};
}

impl<'de> Visitor<'de> for Reader<'_> {
    type Value = Node;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a value, a list or a map, without a `!` tag")
    }

    visit_numbers!(visit_i64: i64, visit_u64: u64, visit_i128: i128);
    visit_numbers!(visit_u128: u128, visit_f64: f64);

    fn visit_bool<E: de::Error>(self, _value: bool) -> Result<Node, E> {
        self.not_text(TakenFor::Truth)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node, E> {
        let typed = text.to_owned();
        let value = match self.next_was_taken_for() {
            Some(TakenFor::Number(value)) => Value::Number { typed, value },
            Some(TakenFor::Null) if typed.is_empty() => Value::Null,
            _ => Value::Scalar(typed),
        };
        Ok(Node { place: self.admit(text.len())?, value })
    }

    fn visit_unit<E: de::Error>(self) -> Result<Node, E> {
        Ok(Node { place: self.admit(0)?, value: Value::Null })
    }

    fn visit_none<E: de::Error>(self) -> Result<Node, E> {
        self.visit_unit()
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let (place, mut items) = (self.admit(0)?, Vec::new());
        while let Some(item) = access.next_element_seed(self.inner())? {
            items.push(item);
        }
        // Among words, as in a command, `null` and `~` are words too.
        if items.iter().any(|item: &Node| item.text().is_ok()) {
            for item in items.iter().filter(|item| matches!(item.value, Value::Null)) {
                if let Place::File(ordinal) = item.place {
                    self.taken.borrow_mut().entry(ordinal).or_insert(TakenFor::Null);
                }
            }
        }
        Ok(Node { place, value: Value::List(items) })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let (place, mut entries, mut merged) = (self.admit(0)?, Vec::new(), Vec::new());
        while let Some((key, value)) = access.next_entry_seed(self.inner(), self.inner())? {
            if key.text().is_ok_and(|key| key == "<<") {
                for source in value.items() {
                    let Value::Map(inherited) = &source.value else {
                        return Err(refuse("`<<` takes a map, or a list of maps"));
                    };
                    merged.push(inherited.clone());
                }
            } else {
                entries.push((key, value));
            }
        }
        let name = |key: &Node| key.text().map(normalized).unwrap_or_default();
        let mut taken: std::collections::HashSet<String> =
            entries.iter().map(|(key, _)| name(key)).collect();
        for inherited in merged {
            // Keys repeated within one source stay, to be reported as duplicates.
            let fresh: Vec<_> =
                inherited.into_iter().filter(|(key, _)| !taken.contains(&name(key))).collect();
            taken.extend(fresh.iter().map(|(key, _)| name(key)));
            entries.extend(fresh);
        }
        Ok(Node { place, value: Value::Map(entries) })
    }
}

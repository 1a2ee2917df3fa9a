//! Reads the key `adversary`.

use super::syntax::node::{Node, Reading};
use crate::model::AdversarySpec;
use generators::registry::{self, Generator, OptionSpec, Takes};
use std::collections::BTreeMap;
use std::path::Path;

/// One adversary, as the scenario gave it.
pub(super) struct AdversaryEntry<'a> {
    pub spec: AdversarySpec,
    pub generator: &'static Generator,
    pub node: &'a Node,
}

impl<'a> AdversaryEntry<'a> {
    pub(super) fn read(node: &'a Node, folder: &Path) -> Reading<Self> {
        let kind = match node.lookup("kind") {
            None if node.is_map() => {
                return Err(node.mistake("an adversary's map needs the key `kind`"));
            }
            kind => kind.unwrap_or(node),
        };
        let kinds: Vec<&str> = registry::all().iter().map(|generator| generator.name).collect();
        let generator = &registry::all()[kind.choice("adversary", &kinds)?];
        let mut keys: Vec<&str> = generator.options.iter().map(|option| option.name).collect();
        keys.push("kind");
        let given = if node.is_map() { node.entries("option", &keys)? } else { Vec::new() };

        let (mut options, mut shown) = (BTreeMap::new(), Vec::new());
        for (index, value) in given {
            let Some(option) = generator.options.get(index) else { continue };
            let (text, short) = read_option(option, value, folder)?;
            options.insert(option.name.to_owned(), text);
            shown.push(short);
        }
        let name = generator.name.to_owned();
        let label =
            if shown.is_empty() { name.clone() } else { format!("{name}({})", shown.join(" ")) };
        Ok(Self {
            spec: AdversarySpec { kind: name, label, options, program: None },
            generator,
            node,
        })
    }

    /// Whether a file sets n.
    pub(super) fn brings_n(&self) -> bool {
        self.generator.options.iter().any(|option| option.takes == Takes::Path)
    }
}

/// An option's value as text, and as it shows in the adversary's label.
fn read_option(option: &OptionSpec, value: &Node, folder: &Path) -> Reading<(String, String)> {
    let name = option.name;
    let named = |text: String| (text.clone(), format!("{name}={text}"));
    Ok(match option.takes {
        Takes::Word(words) => {
            let word = words[value.choice(name, words)?];
            (word.to_owned(), word.to_owned())
        }
        Takes::Number => named(value.number(name)?.to_string()),
        Takes::Flag => named(value.flag(name)?.to_string()),
        Takes::Text => {
            let items: Vec<&str> = value.items().iter().map(Node::text).collect::<Reading<_>>()?;
            named(items.join(","))
        }
        _ => {
            let path = folder.join(value.text()?);
            let file_name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            (path.to_string_lossy().into_owned(), file_name)
        }
    })
}

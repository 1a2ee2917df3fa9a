//! Names and commands, which several keys take.

use super::node::{Node, Reading, Value};

const MAX_LABEL_CHARACTERS: usize = 200;

pub(in crate::scenario) fn read_label(node: &Node) -> Reading<String> {
    let label = node.text()?.trim();
    if label.is_empty()
        || label.chars().count() > MAX_LABEL_CHARACTERS
        || label.contains(char::is_control)
    {
        return Err(
            node.mistake(format!("a name is one line of 1 to {MAX_LABEL_CHARACTERS} characters"))
        );
    }
    Ok(label.to_owned())
}

/// A list of words, or one line that is split as a shell would.
pub(in crate::scenario) fn read_command(node: &Node) -> Reading<Vec<String>> {
    let command: Vec<String> = match &node.value {
        Value::Scalar(line) => {
            shlex::split(line).ok_or_else(|| node.mistake("a quote is not closed"))?
        }
        _ => node.items().iter().map(|word| Ok(word.text()?.to_owned())).collect::<Reading<_>>()?,
    };
    if command.is_empty() {
        return Err(node.mistake("the command is empty"));
    }
    Ok(command)
}

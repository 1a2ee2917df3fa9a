//! The released commands, flags, scenario keys and built-in scenarios.

use crate::support::Scratch;
use serde_json::Value;
use std::collections::BTreeSet;

fn released(kind: &str) -> Vec<&'static str> {
    let lines = include_str!("names.txt").lines();
    let names: Vec<&str> =
        lines.filter_map(|line| line.strip_prefix(kind)?.strip_prefix(' ')).collect();
    assert!(!names.is_empty(), "{kind}");
    names
}

#[test]
fn every_command_keeps_its_flags() {
    let scratch = Scratch::new();
    for line in released("command") {
        let mut words = line.split(' ');
        let help = scratch.run(&format!("{} --help", words.next().unwrap())).exits(0).stdout;
        let options = help.lines().map(str::trim).filter(|line| line.starts_with('-'));
        let offered: BTreeSet<&str> =
            options.flat_map(|line| line.split([' ', ',']).take(3)).collect();
        words.for_each(|flag| assert!(offered.contains(flag), "{flag} of `{line}`"));
    }
}

/// Every key and word of a schema, as `owner.key` and `key=word`.
fn collect(schema: &Value, owner: &str, found: &mut BTreeSet<String>) {
    let owner = schema["properties"]["kind"]["const"].as_str().unwrap_or(owner);
    for (key, value) in schema["properties"].as_object().into_iter().flatten() {
        found.insert(format!("{owner}.{key}"));
        collect(value, key, found);
    }
    for word in schema["enum"].as_array().into_iter().flatten() {
        found.insert(format!("{owner}={}", word.as_str().unwrap()));
    }
    let choices = schema["anyOf"].as_array().into_iter().flatten();
    choices.chain(schema.get("items")).for_each(|part| collect(part, owner, found));
}

#[test]
fn every_scenario_key_and_word_is_still_read() {
    // The reader and the schema work from the same tables.
    let schema: Value =
        serde_json::from_str(&Scratch::new().run("schema").exits(0).stdout).unwrap();
    let mut found = BTreeSet::new();
    collect(&schema, "scenario", &mut found);
    collect(&schema["definitions"]["adversary"], "adversary", &mut found);
    for key in released("key").into_iter().flat_map(|line| line.split(' ')) {
        assert!(found.contains(key), "{key}");
    }
}

#[test]
fn every_built_in_scenario_is_still_there() {
    let scratch = Scratch::new();
    for name in released("scenario") {
        scratch.run(&format!("check {name} --profile quick")).exits(0);
    }
}

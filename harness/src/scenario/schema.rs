//! The JSON Schema of a scenario, for editors.

use super::keys::{FILE, GRID, HEADING};
use super::syntax::key::{Key, Shape};
use crate::model::Catalog;
use generators::registry::{Generator, Takes};
use serde_json::{Map, Value, json};

pub(crate) fn json_schema(catalog: &Catalog) -> Value {
    let mut algorithms = catalog.names();
    algorithms.push("all");
    let kinds: Vec<&str> = catalog.adversaries().iter().map(|generator| generator.name).collect();
    let mut adversaries = vec![json!({ "enum": kinds })];
    adversaries.extend(catalog.adversaries().iter().map(adversary_map));
    let mut schema = map_of(&[HEADING, GRID, FILE]);
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!("roundbench scenario");
    schema["definitions"] = json!({
        "algorithm_name": { "anyOf": [{ "enum": algorithms }, { "type": "string" }] },
        "adversary": { "anyOf": adversaries },
    });
    schema
}

fn adversary_map(generator: &Generator) -> Value {
    let options = generator.options.iter().map(|option| {
        let shape = match option.takes {
            Takes::Word(words) => Shape::Word(words),
            Takes::Number => Shape::Number,
            Takes::Flag => Shape::Flag,
            Takes::Text | Takes::Command => Shape::Many(&Shape::Text),
            _ => Shape::Text,
        };
        Key { name: option.name, shape, summary: option.summary }
    });
    let mut schema = map_of(&[&options.collect::<Vec<Key>>()]);
    schema["properties"]["kind"] =
        json!({ "const": generator.name, "description": generator.summary });
    schema["properties"]["label"] = json!({ "type": "string", "description": "Stands for the options in its name in the results" });
    schema["required"] = json!(["kind"]);
    schema
}

fn map_of(tables: &[&[Key]]) -> Value {
    let described = |key: &Key| {
        let mut schema = schema_of(&key.shape);
        schema["description"] = json!(key.summary);
        (key.name.to_owned(), schema)
    };
    let mut properties: Map<String, Value> =
        tables.iter().copied().flatten().map(described).collect();
    properties.insert("<<".to_owned(), json!({}));
    json!({ "type": "object", "properties": properties, "additionalProperties": false })
}

fn schema_of(shape: &Shape) -> Value {
    match shape {
        Shape::Text | Shape::Number => json!({ "type": ["number", "string"] }),
        Shape::Flag => json!({ "type": "boolean" }),
        Shape::Word(words) => json!({ "enum": words }),
        Shape::Many(item) => {
            json!({ "anyOf": [schema_of(item), { "type": "array", "items": schema_of(item) }] })
        }
        Shape::Map(tables) => map_of(tables),
        Shape::Either(one, other) => json!({ "anyOf": [schema_of(one), schema_of(other)] }),
        Shape::AdversaryEntry => json!({ "$ref": "#/definitions/adversary" }),
        Shape::AlgorithmName => json!({ "$ref": "#/definitions/algorithm_name" }),
        Shape::Anything => json!({}),
    }
}

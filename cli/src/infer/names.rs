//! Names for variables, concepts and types, made from the keys that they stand under.

use std::collections::{HashMap, HashSet};

use heck::{ToLowerCamelCase, ToSnakeCase};

/// The names of one scope.
#[derive(Default)]
pub struct Names {
    taken: HashSet<String>,
    /// The last number that each name was given.
    numbers: HashMap<String, usize>,
}

impl Names {
    /// Keeps `name` from being given out, and tells whether it was free.
    pub fn reserve(&mut self, name: &str) -> bool {
        self.taken.insert(name.to_owned())
    }

    /// `name` if it is free, else with `context` before it, else with a number after it.
    pub fn fresh(&mut self, name: &str, context: &str) -> String {
        let mut candidate = identifier(name);
        if self.taken.contains(&candidate) {
            candidate = joined(context, &candidate);
        }
        let stem = candidate.clone();
        while !self.taken.insert(candidate.clone()) {
            let number = self.numbers.entry(stem.clone()).or_insert(1);
            *number += 1;
            candidate = format!("{stem}{number}");
        }
        candidate
    }
}

pub fn is_identifier(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit())
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// The key itself if it is plain, else its words in camel case.
fn identifier(key: &str) -> String {
    let name = if is_identifier(key) {
        key.to_owned()
    } else {
        key.to_lower_camel_case()
    };
    if name.is_empty() {
        "value".to_owned()
    } else {
        name
    }
}

/// One name of two, in snake case if either is.
pub fn joined(first: &str, second: &str) -> String {
    let both = format!("{first} {second}");
    identifier(&if both.trim_start_matches('_').contains('_') {
        both.to_snake_case()
    } else {
        both
    })
}

/// The last word of a key, in lower case.
pub fn last_word(key: &str) -> String {
    key.to_snake_case()
        .rsplit('_')
        .next()
        .unwrap_or_default()
        .to_owned()
}

/// What to call one of the things under `key`: `dependency` for `dependencies`, `binEntry` for `bin`.
pub fn one_of(key: &str, suffix: &str) -> String {
    singular(key).unwrap_or_else(|| joined(key, suffix))
}

/// The singular of an English plural.
pub fn singular(plural: &str) -> Option<String> {
    json_shadow_codegen::english::singular(plural).filter(|_| last_word(plural).len() >= 3)
}

//! Names for variables, concepts and types, made from the keys that they stand under.

use std::collections::{HashMap, HashSet};

use heck::{ToLowerCamelCase, ToSnakeCase};
use json_shadow_codegen::english;

/// The names of one scope.
#[derive(Default)]
pub struct Names {
    taken: HashSet<String>,
    /// For each name that was wanted more than once, the last number that was put after it.
    numbers: HashMap<String, usize>,
}

impl Names {
    /// Keeps `name` from being given out, and tells whether it was free.
    pub fn reserve(&mut self, name: &str) -> bool {
        self.taken.insert(name.to_owned())
    }

    pub fn is_taken(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    /// Gives out `name` if it is free. Otherwise `context` goes before it, or `Value` after it, or
    /// at last a number.
    pub fn fresh(&mut self, name: &str, context: &str) -> String {
        let name = identifier(name);
        for candidate in [&name, &joined(context, &name), &joined(&name, "value")] {
            if self.reserve(candidate) {
                return candidate.clone();
            }
        }
        let number = self.numbers.entry(name.clone()).or_insert(1);
        loop {
            *number += 1;
            let candidate = format!("{name}{number}");
            if self.taken.insert(candidate.clone()) {
                return candidate;
            }
        }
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

/// Joins two names. The result is in snake case if either of them is, and otherwise in camel case.
///
/// No word is said twice: `code` and `codeName` give `codeName`, and `errorCode` and `code` give
/// `errorCode`.
pub fn joined(first: &str, second: &str) -> String {
    let first_words = format!("_{}_", first.to_snake_case());
    let second_words = format!("_{}_", second.to_snake_case());
    if second_words.contains(&first_words) {
        return identifier(second);
    }
    if first_words.ends_with(&second_words) {
        return identifier(first);
    }
    let words = format!("{first} {second}");
    let is_snake_case = words.trim_start_matches('_').contains('_');
    if is_snake_case {
        identifier(&words.to_snake_case())
    } else {
        identifier(&words)
    }
}

/// The last word of a key, in lower case.
pub fn last_word(key: &str) -> String {
    let words = key.to_snake_case();
    words.rsplit('_').next().unwrap_or_default().to_owned()
}

/// What to call one of the things under `key`: `dependency` for `dependencies`, `binEntry` for
/// `bin`.
pub fn item_name(key: &str, suffix: &str) -> String {
    singular(key).unwrap_or_else(|| joined(key, suffix))
}

/// The singular of a key that is an English plural.
///
/// A last word of up to three letters is taken for an abbreviation such as `tls`, unless it is a
/// well-known plural.
pub fn singular(key: &str) -> Option<String> {
    let word = last_word(key);
    if word.len() <= 3 && !matches!(word.as_str(), "ids" | "ips" | "ops" | "men") {
        return None;
    }
    english::singular(key)
}

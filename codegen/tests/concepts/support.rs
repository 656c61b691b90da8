//! Ways to load a definition and look at the result.

use std::fs;
use std::path::{Path, PathBuf};

use json_shadow_codegen::{Definition, Error, LoadOptions};
use serde_json::Value;

pub fn load(text: &str) -> Result<Definition, Error> {
    load_named("test.concepts.json", text)
}

pub fn load_named(name: &str, text: &str) -> Result<Definition, Error> {
    Definition::read(text.as_bytes(), name, "", &LoadOptions::default())
}

/// The message of the error that describing a valid definition ends in.
#[track_caller]
pub fn describe_error(definition: Result<Definition, Error>) -> String {
    definition.unwrap().describe().unwrap_err().to_string()
}

#[track_caller]
pub fn described(definition: Result<Definition, Error>) -> Value {
    serde_json::from_str(&definition.unwrap().describe().unwrap()).unwrap()
}

/// Asserts that a definition, once processed, is the same as `plain`.
#[track_caller]
pub fn assert_means(definition: Result<Definition, Error>, plain: &str) {
    assert_eq!(described(definition), described(load(plain)));
}

#[track_caller]
pub fn messages(definition: Result<Definition, Error>) -> Vec<String> {
    let error = definition.unwrap_err();
    let reports = error.reports().iter();
    reports.map(|report| report.message.clone()).collect()
}

/// Asserts that there is one fault alone, and that its report has all of `words`.
#[track_caller]
pub fn assert_fault(definition: Result<Definition, Error>, words: &[&str]) {
    let error = definition.unwrap_err();
    assert_eq!(error.reports().len(), 1, "{error}");
    for word in words {
        assert!(error.to_string().contains(word), "no {word:?} in:\n{error}");
    }
}

/// A folder that belongs to the running test.
pub struct Folder(PathBuf);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let test = std::thread::current().name().unwrap().replace("::", "-");
        let root = Path::new(env!("CARGO_TARGET_TMPDIR"));
        let folder = Self(root.join("concepts").join(test));
        if folder.0.exists() {
            fs::remove_dir_all(&folder.0).unwrap();
        }
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub fn load(&self, name: &str) -> Result<Definition, Error> {
        Definition::load(self.path(name), &LoadOptions::default())
    }
}

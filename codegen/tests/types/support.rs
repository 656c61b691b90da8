//! Compiles a definition from text, and asks questions of the result.

use json_shadow_codegen::diagnostic::Report;
use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::model::{Content, Field, Kind, Label, Presence, Shape, ShapeId, Verified};
use json_shadow_codegen::{Definition, Error, Language, LoadOptions};
use serde_json::Value;

/// A definition that has not been compiled yet.
pub struct Source {
    text: String,
    options: LoadOptions,
}

pub fn json_type(text: impl ToString) -> Source {
    Source::new(text.to_string(), Language::JsonType)
}

pub fn rules(text: impl ToString) -> Source {
    Source::new(text.to_string(), Language::Rules)
}

impl Source {
    fn new(text: String, language: Language) -> Self {
        Self {
            text,
            options: LoadOptions {
                language: Some(language),
                ..LoadOptions::default()
            },
        }
    }

    pub fn root(mut self, name: &str) -> Self {
        self.options.root = Some(name.to_owned());
        self
    }

    fn load(&self) -> Result<Definition, Error> {
        Definition::read(self.text.as_bytes(), "test", ".", &self.options)
    }

    #[track_caller]
    pub fn compile(&self) -> Compiled {
        let model = self.load().unwrap().model;
        Compiled { model }
    }

    /// Asserts that there is exactly one report for each of `faults`, in order, and that it has all
    /// of that fault's words. A word `@text` means that the report points at the start of `text`.
    #[track_caller]
    pub fn assert_reports(&self, faults: &[&[&str]]) {
        let reports = match self.load() {
            Ok(definition) => definition.warnings().to_vec(),
            Err(error) => error.reports().to_vec(),
        };
        let shown: String = reports.iter().map(|report| format!("{report}\n")).collect();
        assert_eq!(reports.len(), faults.len(), "{shown}");
        for (report, words) in reports.iter().zip(faults) {
            for word in *words {
                assert!(self.has_word(report, word), "no {word:?} in\n{shown}");
            }
        }
    }

    /// Asserts that there is one error alone, with all of these words.
    #[track_caller]
    pub fn assert_error(&self, words: &[&str]) {
        self.assert_reports(&[&[&["Error"], words].concat()]);
    }

    fn has_word(&self, report: &Report, word: &str) -> bool {
        if let Some(text) = word.strip_prefix('@') {
            return self.text_at(report).starts_with(text);
        }
        let help = report.help.join(" ");
        format!("{:?}: {} {help}", report.severity, report.message).contains(word)
    }

    /// The rest of the line from where `report` points.
    fn text_at(&self, report: &Report) -> String {
        let excerpt = report.excerpt.as_ref().expect("the report has a place");
        let line = self.text.lines().nth(excerpt.line as usize - 1).unwrap();
        line.chars().skip(excerpt.column as usize - 1).collect()
    }
}

pub struct Compiled {
    pub model: Verified,
}

impl Compiled {
    pub fn root(&self) -> ShapeId {
        self.model.root.expect("the definition has a root")
    }

    pub fn is_valid(&self, document: &str) -> bool {
        Interpreter::new(&self.model).is_valid(self.root(), document)
    }

    #[track_caller]
    pub fn accepts(&self, documents: &[&str]) -> &Self {
        for document in documents {
            assert!(self.is_valid(document), "refuses {document}");
        }
        self
    }

    #[track_caller]
    pub fn refuses(&self, documents: &[&str]) -> &Self {
        for document in documents {
            assert!(!self.is_valid(document), "accepts {document}");
        }
        self
    }

    #[track_caller]
    pub fn shadow(&self, document: &str) -> Value {
        let shadow = Interpreter::new(&self.model).shadow(self.root(), document);
        serde_json::from_str(&shadow.unwrap()).unwrap()
    }

    pub fn shape(&self, shape: ShapeId) -> &Shape {
        &self.model[shape]
    }

    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        self.model.shapes.iter().map(|(_, shape)| &shape.label)
    }

    /// The fields of the root.
    pub fn fields(&self) -> Vec<&Field> {
        let Kind::Record(record) = &self.shape(self.root()).kind else {
            panic!("the root is no record")
        };
        record.fields.iter().map(|(_, field)| field).collect()
    }

    pub fn field_names(&self) -> Vec<&str> {
        self.fields()
            .iter()
            .map(|field| field.name.as_str())
            .collect()
    }

    /// The presence of each of the root's fields that has one.
    pub fn presences(&self) -> Vec<&Presence> {
        let mut presences = Vec::new();
        for field in self.fields() {
            if let Content::One { presence, .. } = &field.content {
                presences.push(presence);
            }
        }
        presences
    }

    /// The names of the root's alternatives.
    pub fn alternatives(&self) -> Vec<&str> {
        let Kind::FirstOf(alternatives) = &self.shape(self.root()).kind else {
            panic!("the root has no alternatives")
        };
        alternatives
            .iter()
            .map(|&shape| self.shape(shape).label.name.as_str())
            .collect()
    }
}

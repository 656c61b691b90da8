//! Compiles a definition from text, and asks questions of the result.

use json_shadow_codegen::diagnostic::Report;
use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::model::{Field, Kind, Shape, ShapeId};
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
        Compiled(self.load().unwrap())
    }

    /// There is exactly one report for each of `faults`, in order, and it has all of that fault's words.
    /// `@text` among them means that the report points at the start of `text`.
    #[track_caller]
    pub fn reports(&self, faults: &[&[&str]]) {
        let reports = self.load().map_or_else(
            |error| error.reports().to_vec(),
            |loaded| loaded.warnings().to_vec(),
        );
        let shown = reports
            .iter()
            .map(Report::to_string)
            .collect::<Vec<_>>()
            .join("\n");
        assert_eq!(reports.len(), faults.len(), "{shown}");
        for (report, words) in reports.iter().zip(faults) {
            let said = format!(
                "{:?}: {} {}",
                report.severity,
                report.message,
                report.help.join(" ")
            );
            for word in *words {
                let holds = match word.strip_prefix('@') {
                    Some(text) => self.text_at(report).starts_with(text),
                    None => said.contains(word),
                };
                assert!(holds, "no {word:?} in\n{shown}");
            }
        }
    }

    /// It has one error, with all of these words.
    #[track_caller]
    pub fn is_refused(&self, words: &[&str]) {
        self.reports(&[&[&["Error"], words].concat()]);
    }

    fn text_at(&self, report: &Report) -> String {
        let excerpt = report.excerpt.as_ref().expect("the report has a place");
        let line = self.text.lines().nth(excerpt.line as usize - 1).unwrap();
        line.chars().skip(excerpt.column as usize - 1).collect()
    }
}

pub struct Compiled(pub Definition);

impl Compiled {
    pub fn root(&self) -> ShapeId {
        self.0.model.root.expect("the definition has a root")
    }

    pub fn is_valid(&self, document: &str) -> bool {
        Interpreter::new(&self.0.model).is_valid(self.root(), document)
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
        serde_json::from_str(
            &Interpreter::new(&self.0.model)
                .shadow(self.root(), document)
                .unwrap(),
        )
        .unwrap()
    }

    pub fn shape(&self, shape: ShapeId) -> &Shape {
        &self.0.model[shape]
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

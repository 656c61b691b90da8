//! What must be the same, however a document is matched.

use std::fmt::Debug;
use std::io::{self, Read};

use json_shadow::{Error, ErrorKind, Value};
use json_shadow_codegen::model::{Kind, Opaque};
use json_shadow_runtime::private::{Decoded, Encoding};

use crate::case::MAX_ERRORS;
use crate::compiled::Verdict;
use crate::numbers::{check_number_limit, is_number_limit, serde_json_keeps_numbers};
use crate::tree::same_value;
use crate::{Case, Tree};

impl Case {
    /// Matches `document` in every way that there is, and returns the verdict.
    ///
    /// # Panics
    /// If any two differ in verdict, error or shadow.
    pub fn agree(&self, document: &[u8]) -> bool {
        // The buffer has exactly the document's size, so that a memory checker sees a read past its
        // end.
        let document = Box::<[u8]>::from(document);
        let trial = Trial::new(self, &document);
        trial.check_validators();
        trial.check_recovery();
        trial.check_streams(document.len());
        trial.check_parsers();
        trial.check_serde();
        trial.expected.is_ok()
    }

    /// Streams `document` in pieces of every size.
    ///
    /// # Panics
    /// If a size makes a difference to the verdict or the error.
    pub fn agree_in_pieces(&self, document: &[u8]) {
        let trial = Trial::new(self, document);
        for size in 1..=document.len() {
            trial.check_streams(size);
        }
    }

    /// Whether `shadow` is itself a document, and one with another shadow.
    ///
    /// With its defaults and without its repeated keys, a value may fit an earlier type. Only then
    /// may the `shadow` of a `document` be refused by `to_document` and `rewrite`.
    pub(crate) fn may_read_as_another(&self, document: &str, shadow: &str) -> bool {
        // Such a shadow is no document, so it cannot be tried as one.
        if self.model.has_own_layout(self.root) {
            return Tree::parse(document).repeats_a_key();
        }
        match (self.compiled.parse)(shadow.as_bytes()) {
            Ok(again) => again != shadow,
            // The first type held this number, so a type that cannot hold it is another.
            Err(error) => is_number_limit(&error, shadow.as_bytes()),
        }
    }
}

/// One document and one definition.
struct Trial<'t> {
    case: &'t Case,
    document: &'t [u8],
    /// The document, if it is plain UTF-8.
    text: Option<&'t str>,
    /// The interpreter's verdict, with which all others are compared.
    expected: Verdict,
}

impl<'t> Trial<'t> {
    fn new(case: &'t Case, document: &'t [u8]) -> Self {
        let is_plain_utf8 = Encoding::detect(document) == (Encoding::Utf8, 0);
        Self {
            case,
            document,
            text: str::from_utf8(document).ok().filter(|_| is_plain_utf8),
            expected: case.interpreter.validate(case.root, document),
        }
    }

    fn check_validators(&self) {
        let case = self.case;
        let is_valid = (case.compiled.is_valid)(self.document);
        self.assert_same("is_valid", is_valid, self.expected.is_ok());
        self.assert_verdict("validate", &(case.compiled.validate)(self.document));

        let is_valid = case.validator.is_valid(self.document);
        self.assert_same("Validator::is_valid", is_valid, self.expected.is_ok());
        self.assert_verdict(
            "Validator::validate",
            &case.validator.validate(self.document),
        );

        let streamed = case.interpreter.validate_reader(case.root, self.document);
        self.assert_verdict("the interpreter's stream", &streamed);
        if let Some(text) = self.text {
            let portable = (case.compiled.validate_portably)(text);
            self.assert_verdict("portable validate", &portable);
        }
    }

    /// The list of all errors, from which the command line takes its verdict, starts with the
    /// matcher's error.
    fn check_recovery(&self) {
        let case = self.case;
        let decoded = Decoded::new(self.document);
        let errors = case.interpreter.errors(case.root, &decoded, MAX_ERRORS);
        let listed = case.validator.errors(self.document);
        self.assert_same(
            "Validator::errors",
            format!("{listed:?}"),
            format!("{errors:?}"),
        );
        let verdict = errors.into_iter().next().map_or(Ok(()), Err);
        self.assert_verdict("the list of errors", &verdict);
    }

    fn check_streams(&self, size: usize) {
        let compiled = self.case.compiled;
        let streams = [
            ("a stream", compiled.validate_reader),
            ("a portable stream", compiled.validate_reader_portably),
        ];
        for (name, validate) in streams {
            let verdict = validate(&mut Pieces {
                rest: self.document,
                size,
            });
            self.assert_verdict(&format!("{name}, {size} at a time"), &verdict);
        }
        let verdict = self.case.validator.validate_reader(Pieces {
            rest: self.document,
            size,
        });
        self.assert_verdict(&format!("the validator, {size} at a time"), &verdict);
    }

    fn check_parsers(&self) {
        let case = self.case;
        let parsed = (case.compiled.parse)(self.document);
        if let Some(text) = self.text {
            let portable = (case.compiled.parse_portably)(text);
            self.assert_same("portable parse", located(&portable), located(&parsed));

            let keeps_every_number =
                matches!(case.model[case.root].kind, Kind::Opaque(Opaque::Value));
            if keeps_every_number && self.expected.is_ok() {
                check_number_limit(text, parsed.as_ref().err());
            }
        }
        // A number that its Rust type cannot hold stops only the entry points that read.
        if parsed
            .as_ref()
            .is_err_and(|error| is_number_limit(error, self.document))
        {
            return;
        }
        self.assert_verdict("parse", &parsed);
        if let Ok(shadow) = parsed {
            self.check_shadow(&shadow);
        }
    }

    /// The interpreter casts the shadow that `parse` gave, and that shadow survives being written
    /// and read again.
    fn check_shadow(&self, shadow: &str) {
        let case = self.case;
        let cast = |document: &[u8]| case.interpreter.shadow(case.root, document);
        self.assert_shadow("the interpreter's shadow", cast(self.document), shadow);
        self.assert_shadow(
            "Validator::shadow",
            case.validator.shadow(self.document),
            shadow,
        );

        let written = (case.compiled.write_back)(self.document);
        let document = Decoded::new(self.document);
        if written.is_err() && case.may_read_as_another(document.text(), shadow) {
            return;
        }
        let cast_again = written.and_then(|written| cast(written.as_bytes()));
        self.assert_shadow("write-back", cast_again, shadow);

        if serde_json_keeps_numbers(shadow) {
            self.assert_shadow("Deserialize", (case.compiled.deserialize)(shadow), shadow);
        }
    }

    fn check_serde(&self) {
        let Some(text) = self.text else { return };
        let compiled = self.case.compiled;
        let value = match serde_json::from_str::<Value>(text) {
            Ok(value) => value,
            Err(error) if is_serde_json_limit(&error) => return,
            Err(error) => {
                let what = format!("serde_json, which says {error},");
                return self.assert_same(&what, false, self.expected.is_ok());
            }
        };
        let is_malformed =
            matches!(&self.expected, Err(error) if error.kind() == ErrorKind::Syntax);
        self.assert_same("serde_json, on syntax,", false, is_malformed);

        let from_value = (compiled.from_value)(&value);
        let from_its_text = (compiled.parse)(value.to_string().as_bytes());
        self.assert_alike("from_value", from_value, from_its_text);

        if serde_json_keeps_numbers(text) {
            let deserialized = (compiled.from_deserializer)(text);
            let parsed = (compiled.parse)(self.document);
            self.assert_alike("from_deserializer", deserialized, parsed);
        }
    }

    /// Asserts that `outcome` has the interpreter's verdict, and the same error to the letter.
    fn assert_verdict<T>(&self, what: &str, outcome: &Result<T, Error>) {
        let expected = located(&self.expected).copied();
        self.assert_same(what, located(outcome).map(drop), expected);
    }

    /// Asserts that two outcomes differ at most in the spelling of numbers, and in the positions of
    /// errors.
    fn assert_alike(
        &self,
        what: &str,
        outcome: Result<String, Error>,
        expected: Result<String, Error>,
    ) {
        match &expected {
            Ok(expected) => self.assert_shadow(what, outcome, expected),
            Err(_) => self.assert_same(what, unlocated(&outcome), unlocated(&expected)),
        }
    }

    fn assert_shadow(&self, what: &str, shadow: Result<String, impl ToString>, expected: &str) {
        let shadow = shadow.map_err(|error| error.to_string());
        if !shadow
            .as_ref()
            .is_ok_and(|shadow| same_value(shadow, expected))
        {
            self.assert_same(what, shadow.as_deref(), Ok(expected));
        }
    }

    fn assert_same<T: PartialEq + Debug>(&self, what: &str, found: T, expected: T) {
        assert_eq!(
            found,
            expected,
            "{what} disagrees\n{}: {}\ndocument: {}\n",
            self.case.name,
            self.case.text,
            String::from_utf8_lossy(self.document)
        );
    }
}

/// An outcome that can be compared, with all that its error says.
fn located<T>(outcome: &Result<T, Error>) -> Result<&T, String> {
    let describe = |error: &Error| {
        format!(
            "{error:?} at byte {} and {:?}",
            error.offset(),
            error.pointer()
        )
    };
    outcome.as_ref().map_err(describe)
}

/// An outcome that can be compared, with only those parts of its error that do not depend on the
/// layout.
fn unlocated<T>(outcome: &Result<T, Error>) -> Result<&T, (ErrorKind, &str)> {
    outcome
        .as_ref()
        .map_err(|error| (error.kind(), error.pointer()))
}

/// Whether serde_json has given up without a verdict, as it does at depth 128 and at a number that
/// is no `f64`.
pub fn is_serde_json_limit(error: &serde_json::Error) -> bool {
    let message = error.to_string();
    message.starts_with("number out of range") || message.starts_with("recursion limit")
}

/// A source that gives no more than `size` bytes at a time.
struct Pieces<'d> {
    rest: &'d [u8],
    size: usize,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.size.min(buffer.len());
        self.rest.read(&mut buffer[..size])
    }
}

//! What must be the same, however a document is matched.

use std::fmt::Debug;
use std::io::{self, Read};

use json_shadow::__private::Encoding;
use json_shadow::{Error, ErrorKind, Number, Value};
use json_shadow_codegen::output::tokens;

use crate::compiled::Verdict;
use crate::{Case, Tree};

impl Case {
    /// Matches `document` in every way that there is, and gives the verdict.
    ///
    /// # Panics
    /// If any two differ in verdict, error or shadow.
    pub fn agree(&self, document: &[u8]) -> bool {
        // Of just this size, so that a memory checker sees a read past its end.
        let document = Box::<[u8]>::from(document);
        let trial = Trial::new(self, &document);
        trial.validators();
        trial.streams(document.len());
        trial.readers();
        trial.serde();
        trial.expected.is_ok()
    }

    /// Streams `document` in pieces of every size.
    ///
    /// # Panics
    /// If a size makes a difference to the verdict or the error.
    pub fn agree_in_pieces(&self, document: &[u8]) {
        let trial = Trial::new(self, document);
        (1..=document.len()).for_each(|size| trial.streams(size));
    }
}

struct Trial<'t> {
    case: &'t Case,
    document: &'t [u8],
    /// The document, if it is plain UTF-8.
    text: Option<&'t str>,
    expected: Verdict,
}

impl<'t> Trial<'t> {
    fn new(case: &'t Case, document: &'t [u8]) -> Self {
        let text = str::from_utf8(document)
            .ok()
            .filter(|_| Encoding::detect(document) == (Encoding::Utf8, 0));
        Self {
            case,
            document,
            text,
            expected: case.interpreter.validate(case.root, document),
        }
    }

    fn validators(&self) {
        let compiled = self.case.compiled;
        self.same(
            "is_valid",
            (compiled.is_valid)(self.document),
            self.expected.is_ok(),
        );
        self.judged("validate", &(compiled.validate)(self.document));
        self.judged(
            "the interpreter's stream",
            &self
                .case
                .interpreter
                .validate_reader(self.case.root, self.document),
        );
        if let Some(text) = self.text {
            self.judged("portable validate", &(compiled.validate_portably)(text));
        }
    }

    fn streams(&self, size: usize) {
        let (compiled, pieces) = (self.case.compiled, || Pieces {
            rest: self.document,
            size,
        });
        self.judged(
            &format!("a stream, {size} at a time"),
            &(compiled.validate_reader)(&mut pieces()),
        );
        self.judged(
            &format!("a portable stream, {size} at a time"),
            &(compiled.validate_reader_portably)(&mut pieces()),
        );
    }

    fn readers(&self) {
        let Case {
            compiled,
            interpreter,
            root,
            ..
        } = self.case;
        let parsed = (compiled.parse)(self.document);
        if let Some(text) = self.text {
            self.same(
                "portable parse",
                placed(&(compiled.parse_portably)(text)),
                placed(&parsed),
            );
        }
        // A number that its Rust type cannot hold stops only those that read.
        if parsed.as_ref().is_err_and(|error| {
            error.kind() == ErrorKind::Limit && error.message().contains("number")
        }) {
            return;
        }
        self.judged("parse", &parsed);
        let Ok(shadow) = parsed else { return };
        let cast = |document: &[u8]| {
            interpreter
                .shadow(*root, document)
                .map_err(|error| error.to_string())
        };
        self.same_shadow("the interpreter's shadow", cast(self.document), &shadow);
        let written = (compiled.write_back)(self.document).map_err(|error| error.to_string());
        // With its defaults and without its repeated keys, a value may fit an earlier type. Then it cannot be written.
        if written.is_err()
            && (compiled.parse)(shadow.as_bytes()).is_ok_and(|again| again != shadow)
        {
            return;
        }
        self.same_shadow(
            "write-back",
            written.and_then(|written| cast(written.as_bytes())),
            &shadow,
        );
        if is_handed_over_as_written(&shadow) {
            self.same_shadow(
                "Deserialize",
                (compiled.deserialize)(&shadow).map_err(|error| error.to_string()),
                &shadow,
            );
        }
    }

    fn serde(&self) {
        let (compiled, Some(text)) = (self.case.compiled, self.text) else {
            return;
        };
        let kind = self.expected.as_ref().err().map(Error::kind);
        let value = match serde_json::from_str::<Value>(text) {
            Ok(value) => value,
            Err(error) if is_a_limit(&error) => return,
            Err(error) => {
                return self.same(
                    &format!("serde_json, which says {error},"),
                    false,
                    kind.is_none(),
                );
            }
        };
        self.same(
            "serde_json, on syntax,",
            false,
            kind == Some(ErrorKind::Syntax),
        );
        let as_text = (compiled.parse)(value.to_string().as_bytes());
        self.alike("from_value", &(compiled.from_value)(&value), &as_text);
        if is_handed_over_as_written(text) {
            let parsed = (compiled.parse)(self.document);
            self.alike(
                "from_deserializer",
                &(compiled.from_deserializer)(text),
                &parsed,
            );
        }
    }

    fn judged<T>(&self, what: &str, outcome: &Result<T, Error>) {
        self.same(
            what,
            placed(outcome).map(drop),
            placed(&self.expected).map(drop),
        );
    }

    /// For outcomes that may differ in the spelling of numbers, and in the positions of errors.
    fn alike(&self, what: &str, outcome: &Result<String, Error>, expected: &Result<String, Error>) {
        match (outcome, expected) {
            (Ok(shadow), Ok(expected)) => self.same_shadow(what, Ok(shadow.clone()), expected),
            _ => self.same(what, unplaced(outcome), unplaced(expected)),
        }
    }

    fn same_shadow(&self, what: &str, shadow: Result<String, String>, expected: &str) {
        if !shadow
            .as_ref()
            .is_ok_and(|shadow| Tree::parse(shadow).means(&Tree::parse(expected)))
        {
            self.same(what, shadow.as_deref(), Ok(expected));
        }
    }

    fn same<T: PartialEq + Debug>(&self, what: &str, found: T, expected: T) {
        let (Case { name, text, .. }, document) =
            (self.case, || String::from_utf8_lossy(self.document));
        assert_eq!(
            found,
            expected,
            "{what} disagrees\n{name}: {text}\ndocument: {}\n",
            document()
        );
    }
}

/// An outcome, with all that its error says.
fn placed<T>(outcome: &Result<T, Error>) -> Result<&T, (String, usize, &str)> {
    outcome
        .as_ref()
        .map_err(|error| (format!("{error:?}"), error.offset(), error.pointer()))
}

/// An outcome, with what its error says whatever the layout.
fn unplaced<T>(outcome: &Result<T, Error>) -> Result<&T, (ErrorKind, &str)> {
    outcome
        .as_ref()
        .map_err(|error| (error.kind(), error.pointer()))
}

/// Whether serde_json has refused what may well be JSON.
fn is_a_limit(error: &serde_json::Error) -> bool {
    ["number out of range", "recursion limit"]
        .iter()
        .any(|limit| error.to_string().starts_with(limit))
}

/// Whether serde_json reads `json` without rounding or respelling a number.
fn is_handed_over_as_written(json: &str) -> bool {
    let is_number =
        |token: &&str| token.starts_with(|first: char| first == '-' || first.is_ascii_digit());
    serde_json::from_str::<Value>(json).is_ok()
        && tokens(json).filter(is_number).all(|token| {
            token
                .parse()
                .is_ok_and(|read: Number| read.to_string() == token)
        })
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

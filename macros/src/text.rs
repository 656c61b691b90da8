//! Text that is known at compile time: a string literal, or a call of `concat!` or `env!`.
//!
//! rustc hands a macro its arguments unexpanded, so the two calls are evaluated here.

use std::env::{self, VarError};

use crate::parser::{Parser, Path, Result, SyntaxError};

/// Evaluates text, and notes what it depends on.
#[derive(Default)]
pub struct Evaluator {
    /// The environment variables that have been read.
    pub variables: Vec<String>,
}

impl Evaluator {
    pub fn text(&mut self, parser: &mut Parser) -> Result<String> {
        let span = parser.span();
        let Some(path) = parser.macro_path() else {
            return parser.string();
        };
        match standard_name(&path).as_deref() {
            Some("concat") => {
                let pieces = parser.macro_arguments()?.items(|it| self.piece(it))?;
                Ok(pieces.concat())
            }
            Some("env") => {
                let arguments = parser.macro_arguments()?.items(|it| self.text(it))?;
                let value = self.variable(&arguments);
                value.map_err(|message| SyntaxError::new(span, message))
            }
            _ => {
                let message = "only `concat!` and `env!` can build the path of a definition";
                Err(SyntaxError::new(span, message.into()))
            }
        }
    }

    /// An argument of `concat!`, which takes other literals too.
    fn piece(&mut self, parser: &mut Parser) -> Result<String> {
        match parser.plain_literal() {
            Some(text) => Ok(text),
            None => self.text(parser),
        }
    }

    /// What `env!` gives for its `arguments`, or else its message.
    fn variable(&mut self, arguments: &[String]) -> std::result::Result<String, String> {
        let (name, own_message) = match arguments {
            [name] => (name, None),
            [name, message] => (name, Some(message)),
            _ => return Err("`env!` takes a name, and optionally a message".into()),
        };
        self.variables.push(name.clone());
        let fault = match env::var(name) {
            Ok(value) => return Ok(value),
            Err(VarError::NotPresent) => "is not defined at compile time",
            Err(VarError::NotUnicode(_)) => "is not valid Unicode",
        };
        match own_message {
            Some(message) => Err(message.clone()),
            None => Err(format!("the environment variable `{name}` {fault}")),
        }
    }
}

/// The name of the macro at `path`, if that is a bare name or leads into the standard library.
fn standard_name(path: &Path) -> Option<String> {
    match &path.segments[..] {
        [name] => Some(name.to_string()),
        [library, name] if library == "std" || library == "core" => Some(name.to_string()),
        _ => None,
    }
}

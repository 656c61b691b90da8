//! Reads values as the user's types.

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

use super::DocumentError;
use super::deserializer::{from_json, from_key, from_serialized};
use crate::default::read_default;
use crate::error::{Failure, Fault, Place};
use crate::input::{At, Input, Text};
use crate::reader::{Check, Failed, Instance, Read, Reader, Step};

impl<I: Input> Reader<I> {
    /// Checks a value, and gives `T` its text.
    pub fn read_replaced<T: DeserializeOwned>(&mut self, at: At, check: Check<I>) -> Step<(At, T)> {
        let end = check(self, at)?;
        match from_json(self.written(at..end)) {
            Ok(value) => Ok((end, value)),
            Err(DocumentError(message)) => Err(self.refused(at, Place::Value, message)),
        }
    }

    /// Reads a value as its generated type `G`, and gives `T` that with its defaults filled in.
    pub fn read_replaced_document<G: Serialize, T: DeserializeOwned>(
        &mut self,
        at: At,
        read: impl FnOnce(&mut Self, At) -> Step<(At, G)>,
    ) -> Step<(At, T)> {
        let outcome = read(self, at);
        self.convert::<G, T, DocumentError>(at, outcome)
    }

    /// Reads a value as its generated type `G`, and gives `T` the shadow.
    pub fn read_replaced_shadow<G: Serialize, T: DeserializeOwned>(
        &mut self,
        at: At,
        read: impl FnOnce(&mut Self, At) -> Step<(At, G)>,
    ) -> Step<(At, T)> {
        let outcome = read(self, at);
        self.convert::<G, T, serde_json::Error>(at, outcome)
    }

    /// Gives `T` the name of `instance`, whose value is at `at`.
    pub fn read_replaced_key<T: DeserializeOwned>(
        &mut self,
        at: At,
        instance: Instance,
    ) -> Step<T> {
        let outcome = from_key(self.instance_name(instance));
        outcome.map_err(|DocumentError(message)| self.refused(at, Place::Key, message))
    }

    /// Like [`fill_default`](Self::fill_default), for a default that a user's type may refuse. That
    /// is reported at the object which lacks the member, and which starts at `at`.
    pub fn fill_replaced_default<'d, T>(
        &mut self,
        at: At,
        field: &mut Option<T>,
        default: &'d str,
        read: impl FnOnce(&mut Reader<Text<'d, I::Source>>, At) -> Step<(At, T)>,
    ) -> Step<()> {
        if field.is_some() {
            return Ok(());
        }
        match read_default(default, read) {
            Ok(value) => *field = Some(value),
            Err(failure) => {
                let message = format!("{} (in the default {default})", failure.message);
                return Err(self.refused(at, Place::Value, message));
            }
        }
        Ok(())
    }

    /// Reads a whole document that holds a user's type.
    ///
    /// A refusal stops the reading early. The rest is then checked, since a fault against the
    /// definition comes first wherever it is.
    pub fn read_with_replacements<T>(
        &mut self,
        at: At,
        check: Check<I>,
        read: Read<I, T>,
    ) -> Step<(At, T)> {
        let checkpoint = self.checkpoint();
        let outcome = read(self, at);
        if outcome.is_ok() || !self.was_refused() {
            return outcome;
        }
        let refusal = self.take_failure();
        self.restart(checkpoint);
        self.document(|reader, at| Ok((check(reader, at)?, ())))?;
        Err(self.fail_with(refusal))
    }

    fn convert<G: Serialize, T: DeserializeOwned, E: serde_core::de::Error>(
        &mut self,
        at: At,
        generated: Step<(At, G)>,
    ) -> Step<(At, T)> {
        let (end, generated) = generated?;
        match from_serialized::<T, E>(&generated) {
            Ok(value) => Ok((end, value)),
            Err(error) => Err(self.refused(at, Place::Value, error.to_string())),
        }
    }

    #[cold]
    fn refused(&mut self, at: At, place: Place, message: String) -> Failed {
        self.fail_with(Failure {
            fault: Fault::Conversion(place),
            message,
            ..Failure::syntax(at)
        })
    }
}

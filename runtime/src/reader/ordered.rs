//! Objects whose members come in one order.

use super::string::did_you_mean;
use super::{Failed, Members, Reader, Step};
use crate::error::{Fault, Place, quoted};
use crate::input::{At, Input};

impl Members<()> {
    /// Passes the next key, which must be `name`. It is most likely `written` so, with its quotes
    /// and colon.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_written<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        name: &str,
        written: &str,
    ) -> Step<()> {
        self.at = match r.past(self.at, written.as_bytes()) {
            Some(end) => r.blank(end),
            None => r.next_in_order(self.at, name)?,
        };
        Ok(())
    }

    /// The same, without a guess at how it is written.
    pub fn next_named<I: Input>(&mut self, r: &mut Reader<I>, name: &str) -> Step<()> {
        self.at = r.next_in_order(self.at, name)?;
        Ok(())
    }

    /// Passes the closing brace, which must be next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end<I: Input>(self, r: &mut Reader<I>) -> Step {
        if r.peek(self.at) == b'}' {
            Ok(self.leave(r))
        } else {
            Err(r.surplus_key(self.at))
        }
    }
}

impl<I: Input> Reader<I> {
    #[inline(never)]
    fn next_in_order(&mut self, at: At, name: &str) -> Step {
        if self.peek(at) == b'}' {
            return Err(self.fail(at, Fault::Mismatch(Place::Container), |_| {
                format!("missing key {}", quoted(name))
            }));
        }
        let key = self.key(at)?;
        if self.unquoted(key) == name {
            return self.colon(key.end);
        }
        self.fail(key.end, Fault::Order, |reader| {
            format!(
                "expected the key {} next in order, found {}",
                quoted(name),
                quoted(reader.unquoted(key))
            )
        });
        Err(self.hint(|reader| did_you_mean(reader.unquoted(key), [name])))
    }

    #[cold]
    #[inline(never)]
    fn surplus_key(&mut self, at: At) -> Failed {
        let Ok(key) = self.key(at) else { return Failed };
        self.fail(key.end, Fault::Mismatch(Place::Key), |reader| {
            format!(
                "expected the end of the object, found the key {}",
                quoted(reader.unquoted(key))
            )
        })
    }
}

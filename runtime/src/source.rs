//! Whether a shadow owns its strings, or borrows them from the document.

use crate::input::{Decoded, Encodings};

/// The strings of a shadow are its own. This is the default of [`Shadow`](crate::Shadow).
#[derive(Clone, Copy, Debug)]
pub struct Owned;

/// The strings of a shadow borrow from the document where they can: the `borrow` option.
#[derive(Clone, Copy, Debug)]
pub struct Borrowed<'a>(pub(crate) Option<&'a str>);

/// The source of the interpreter, which builds no values, and whose work is counted.
#[derive(Clone, Copy, Debug)]
pub struct Metered;

/// [`Owned`] or [`Borrowed`].
pub trait Source: Copy {
    /// A source that lends nothing.
    const DETACHED: Self;

    #[doc(hidden)]
    const __IS_METERED: bool = false;
}

impl Source for Owned {
    const DETACHED: Self = Self;
}

impl Source for Borrowed<'_> {
    const DETACHED: Self = Self(None);
}

impl Source for Metered {
    const DETACHED: Self = Self;
    const __IS_METERED: bool = true;
}

/// A source from which strings of the lifetime `'a` can be read.
pub trait Lends<'a>: Source {
    /// The text that strings can borrow from. If there is none, they are copied.
    fn document(self) -> Option<&'a str>;
}

impl<'a> Lends<'a> for Owned {
    #[inline(always)]
    fn document(self) -> Option<&'a str> {
        None
    }
}

impl<'a> Lends<'a> for Borrowed<'a> {
    #[inline(always)]
    fn document(self) -> Option<&'a str> {
        self.0
    }
}

/// A document that can be parsed: anything that is `AsRef<[u8]>`, and a reference to such a thing
/// if the shadow borrows from it.
pub trait Json<S> {
    #[doc(hidden)]
    fn decode<T>(self, encodings: Encodings, then: impl FnOnce(&Decoded<'_>, S) -> T) -> T;
}

impl<J: AsRef<[u8]>> Json<Owned> for J {
    #[inline]
    fn decode<T>(self, encodings: Encodings, then: impl FnOnce(&Decoded<'_>, Owned) -> T) -> T {
        then(&Decoded::accepting(self.as_ref(), encodings), Owned)
    }
}

impl<'a, J: AsRef<[u8]> + ?Sized> Json<Borrowed<'a>> for &'a J {
    #[inline]
    fn decode<T>(
        self,
        encodings: Encodings,
        then: impl FnOnce(&Decoded<'_>, Borrowed<'a>) -> T,
    ) -> T {
        let decoded = Decoded::accepting(J::as_ref(self), encodings);
        then(&decoded, Borrowed(decoded.lent()))
    }
}

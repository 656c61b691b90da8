//! Follows JSON text, and knows the line, column and pointer of the place that it has reached.
//!
//! The text has been matched already, so nothing is checked here. It may come in pieces that end
//! anywhere, even inside a string, which is how a stream passes on the text that it drops.

use super::Place;
use crate::input::At;
use crate::scan::{Native, Scan, WINDOW};

#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    /// The position of an error in a document that is not text.
    pub const NONE: Self = Self {
        offset: 0,
        line: 0,
        column: 0,
    };

    /// The position after an ASCII `byte` that stands here.
    #[inline(always)]
    fn after(self, byte: u8) -> Self {
        let offset = self.offset + 1;
        match byte {
            b'\n' => Self {
                offset,
                line: self.line + 1,
                column: 1,
            },
            _ => Self {
                offset,
                column: self.column + 1,
                ..self
            },
        }
    }

    /// The position after some whole characters that start here.
    fn after_all(self, bytes: &[u8]) -> Self {
        let lines = count(bytes, |byte| byte == b'\n');
        let column = if lines == 0 {
            self.column + count_characters(bytes)
        } else {
            let last_line = bytes.rsplit(|&byte| byte == b'\n').next();
            1 + count_characters(last_line.unwrap_or_default())
        };
        Self {
            offset: self.offset + bytes.len(),
            line: self.line + lines,
            column,
        }
    }
}

/// What the grammar allows next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Next {
    Value,
    /// A value or `]`.
    FirstItem,
    /// A key or `}`.
    FirstKey,
    Key,
    Colon,
    /// A comma, a closing bracket, the end of the text, or more of a number or word.
    Separator,
    RestOfKey,
    RestOfString,
}

/// An array or object that is open.
#[derive(Clone)]
pub(super) struct Frame {
    /// The position of its opening bracket.
    opened: Position,
    pub segment: Segment,
}

/// What an open array or object adds to the pointer.
#[derive(Clone, Copy)]
pub(super) enum Segment {
    /// The index of the array's current item.
    Index(usize),
    /// The object's current key.
    Key {
        /// Where the key's text starts in [`Locator::keys`].
        start: usize,
        position: Position,
    },
}

#[derive(Clone)]
pub(crate) struct Locator {
    /// The length of the byte-order mark. Offsets in errors include it, but a reader's do not.
    mark_length: usize,
    pub(super) here: Position,
    pub(super) next: Next,
    /// The arrays and objects that are open, outermost first.
    pub(super) frames: Vec<Frame>,
    /// The last byte outside a string that was not white space, and its position. The byte is 0 if
    /// there has been none.
    pub(super) previous: (u8, Position),
    /// The current keys of all open objects, one after another, with their quotes and escapes.
    keys: Vec<u8>,
    /// Whether the last byte was a backslash that escapes the next one.
    is_in_escape: bool,
}

impl Locator {
    pub fn new(mark_length: usize) -> Self {
        let here = Position {
            offset: mark_length,
            line: 1,
            column: 1,
        };
        Self {
            mark_length,
            here,
            next: Next::Value,
            frames: Vec::new(),
            previous: (0, here),
            keys: Vec::new(),
            is_in_escape: false,
        }
    }

    /// The length of the text that has been passed, which is the offset that a reader would have.
    pub fn at(&self) -> At {
        self.here.offset - self.mark_length
    }

    /// About how many bytes it holds.
    pub fn size(&self) -> usize {
        self.keys.len() + size_of_val(&*self.frames)
    }

    /// Passes the next piece of the text without following it. The piece ends with the value number
    /// `count`, from 1, of the open array or object that has `depth` others around it.
    ///
    /// The key of that value is not noted, since no error can point at it any more.
    pub fn skip(&mut self, text: &str, depth: usize, count: usize) {
        let Some((&last, before)) = text.as_bytes().split_last() else {
            return;
        };
        let position = self.here.after_all(before);
        self.previous = (last, position);
        self.here = position.after(last);

        while self.frames.len() > depth + 1 {
            self.close();
        }
        if let Some(frame) = self.frames.last_mut()
            && let Segment::Index(index) = &mut frame.segment
        {
            *index = count - 1;
        }
        self.next = Next::Separator;
        self.is_in_escape = false;
    }

    /// Passes the next piece of the text.
    pub fn advance(&mut self, text: &str) {
        let mut rest = text.as_bytes();
        while let [byte, ..] = rest {
            let length = match byte {
                _ if matches!(self.next, Next::RestOfKey | Next::RestOfString) => {
                    self.pass_in_string(rest)
                }
                b' ' => self.pass_spaces(rest),
                b'0'..=b'9' => self.pass_digits(rest),
                _ => {
                    self.pass_byte(*byte);
                    1
                }
            };
            rest = &rest[length..];
        }
    }

    /// Passes one or more of the spaces that `bytes` start with, and returns how many.
    #[inline(always)]
    fn pass_spaces(&mut self, bytes: &[u8]) -> usize {
        let length = run_length(bytes, |window| {
            Native::first_difference(window, &[b' '; WINDOW])
        });
        self.move_right(length);
        length
    }

    /// Passes one or more of the digits that `bytes` start with, and returns how many.
    #[inline(always)]
    fn pass_digits(&mut self, bytes: &[u8]) -> usize {
        let length = run_length(bytes, Native::first_non_digit);
        // Only the last digit has to be remembered as the previous byte.
        self.move_right(length - 1);
        self.pass_byte(bytes[length - 1]);
        length
    }

    /// Moves over `length` ASCII characters of one line.
    fn move_right(&mut self, length: usize) {
        self.here.offset += length;
        self.here.column += length;
    }

    /// Passes one or more bytes of the string that is open, and returns how many.
    ///
    /// Of the bytes that are passed, only the last can be a quote or a backslash.
    fn pass_in_string(&mut self, bytes: &[u8]) -> usize {
        let is_escaped = std::mem::take(&mut self.is_in_escape);
        let last = match bytes.first_chunk() {
            Some(window) if !is_escaped => Native::first_string_stop(window).min(WINDOW - 1),
            _ => 0,
        };
        let piece = &bytes[..=last];
        self.here.offset += piece.len();
        self.here.column += count_characters(piece);
        if self.next == Next::RestOfKey {
            self.keys.extend_from_slice(piece);
        }
        match piece[last] {
            _ if is_escaped => {}
            b'\\' => self.is_in_escape = true,
            b'"' if self.next == Next::RestOfKey => self.next = Next::Colon,
            b'"' => self.next = Next::Separator,
            _ => {}
        }
        piece.len()
    }

    /// Passes one byte outside a string.
    #[inline(always)]
    fn pass_byte(&mut self, byte: u8) {
        let position = self.here;
        self.here = position.after(byte);
        self.next = match byte {
            b' ' | b'\t' | b'\r' | b'\n' => return,
            b'[' => self.open_array(position),
            b'{' => self.open_object(position),
            b']' | b'}' => self.close(),
            b':' => Next::Value,
            b',' => self.pass_comma(),
            b'"' => self.open_string(position),
            _ => Next::Separator,
        };
        self.previous = (byte, position);
    }

    fn open_array(&mut self, opened: Position) -> Next {
        let segment = Segment::Index(0);
        self.frames.push(Frame { opened, segment });
        Next::FirstItem
    }

    fn open_object(&mut self, opened: Position) -> Next {
        let segment = Segment::Key {
            start: self.keys.len(),
            position: opened,
        };
        self.frames.push(Frame { opened, segment });
        Next::FirstKey
    }

    fn close(&mut self) -> Next {
        if let Some(frame) = self.frames.pop()
            && let Segment::Key { start, .. } = frame.segment
        {
            self.keys.truncate(start);
        }
        Next::Separator
    }

    fn pass_comma(&mut self) -> Next {
        if let Some(frame) = self.frames.last_mut()
            && let Segment::Index(index) = &mut frame.segment
        {
            *index += 1;
            return Next::Value;
        }
        Next::Key
    }

    /// Passes the opening quote of a string. If that is a key, it replaces its object's last key.
    fn open_string(&mut self, quote: Position) -> Next {
        if matches!(self.next, Next::FirstKey | Next::Key)
            && let Some(frame) = self.frames.last_mut()
            && let Segment::Key { start, position } = &mut frame.segment
        {
            *position = quote;
            self.keys.truncate(*start);
            self.keys.push(b'"');
            return Next::RestOfKey;
        }
        Next::RestOfString
    }

    /// The position at which the current value, key or container starts.
    pub(super) fn position(&self, place: Place) -> Position {
        let Some(frame) = self.frames.last() else {
            return self.here;
        };
        match (place, frame.segment) {
            (Place::Key, Segment::Key { position, .. }) => position,
            (Place::Container, _) => frame.opened,
            _ => self.here,
        }
    }

    /// The JSON Pointer of the current value, key or container.
    pub(super) fn pointer(&self, place: Place) -> String {
        let depth = match place {
            Place::Container => self.frames.len().saturating_sub(1),
            _ => self.frames.len(),
        };
        let mut pointer = String::new();
        for frame in &self.frames[..depth] {
            let segment = match frame.segment {
                Segment::Index(index) => index.to_string(),
                Segment::Key { start, .. } => self.key(start).replace('~', "~0").replace('/', "~1"),
            };
            pointer.push('/');
            pointer.push_str(&segment);
        }
        pointer
    }

    /// The key at `start` in [`keys`](Self::keys), decoded. It is empty if the key is incomplete.
    fn key(&self, start: usize) -> String {
        let mut keys = serde_json::Deserializer::from_slice(&self.keys[start..]).into_iter();
        match keys.next() {
            Some(Ok(key)) => key,
            _ => String::new(),
        }
    }
}

/// How many bytes at the start of `bytes` are of one kind, as far as a single search shows.
///
/// `first_other` finds a byte that is not of that kind. The first byte is known to be.
fn run_length<const N: usize>(bytes: &[u8], first_other: impl Fn(&[u8; N]) -> usize) -> usize {
    bytes.first_chunk().map_or(1, first_other)
}

/// How many characters start in `bytes`, which are a piece of UTF-8.
fn count_characters(bytes: &[u8]) -> usize {
    if bytes.is_ascii() {
        return bytes.len();
    }
    // The bytes that continue a character have the form `10xxxxxx`.
    count(bytes, |byte| byte & 0xC0 != 0x80)
}

/// How many of the `bytes` are `wanted`.
///
/// Each batch is counted in one byte, which it cannot overflow. The optimiser then counts a whole
/// vector with two instructions.
#[inline]
fn count(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> usize {
    let count_batch = |batch: &[u8]| {
        let ones = batch.iter().map(|&byte| u8::from(wanted(byte)));
        usize::from(ones.fold(0, u8::wrapping_add))
    };
    bytes.chunks(7 * WINDOW).map(count_batch).sum()
}

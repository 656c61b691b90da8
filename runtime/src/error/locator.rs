//! Follows valid JSON, piece by piece, to know the line, column and pointer at its end.

use super::Place;
use crate::input::At;

#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const NONE: Self = Self { offset: 0, line: 0, column: 0 };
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
    /// A comma, a closing bracket or the end; or more of a number or word.
    Separator,
    RestOfKey,
    RestOfString,
}

/// An array or object that is open.
pub(super) struct Frame {
    opened: Position,
    pub segment: Segment,
}

pub(super) enum Segment {
    Index(usize),
    /// The latest key, as it is written, from this offset of [`Locator::keys`] on.
    Key(usize, Position),
}

pub(crate) struct Locator {
    /// The length of the byte-order mark, which offsets in errors count and a reader's do not.
    mark: usize,
    pub(super) here: Position,
    pub(super) next: Next,
    pub(super) frames: Vec<Frame>,
    /// The last byte outside a string that was not white space, and where it is.
    pub(super) previous: (u8, Position),
    keys: Vec<u8>,
    escaped: bool,
}

impl Locator {
    pub fn new(mark: usize) -> Self {
        let here = Position { offset: mark, line: 1, column: 1 };
        Self {
            mark,
            here,
            next: Next::Value,
            frames: Vec::new(),
            previous: (0, here),
            keys: Vec::new(),
            escaped: false,
        }
    }

    /// How much text it has seen.
    pub fn at(&self) -> At {
        self.here.offset - self.mark
    }

    pub fn advance(&mut self, text: &str) {
        let mut rest = text.as_bytes();
        while let [byte, tail @ ..] = rest {
            rest = if matches!(self.next, Next::RestOfKey | Next::RestOfString) {
                self.string(rest)
            } else {
                self.token(*byte);
                tail
            };
        }
    }

    /// Passes over as much of `bytes` as belongs to the string that is open.
    fn string<'b>(&mut self, bytes: &'b [u8]) -> &'b [u8] {
        let (mut length, mut closed) = (0, false);
        while !closed && length < bytes.len() {
            let byte = bytes[length];
            closed = byte == b'"' && !self.escaped;
            self.escaped = byte == b'\\' && !self.escaped;
            self.here.column += (byte & 0xC0 != 0x80) as usize;
            length += 1;
        }
        self.here.offset += length;
        if self.next == Next::RestOfKey {
            self.keys.extend_from_slice(&bytes[..length]);
        }
        if closed {
            self.next = if self.next == Next::RestOfKey { Next::Colon } else { Next::Separator };
        }
        &bytes[length..]
    }

    fn token(&mut self, byte: u8) {
        let here = self.here;
        self.here = match byte {
            b'\n' => Position { offset: here.offset + 1, line: here.line + 1, column: 1 },
            _ => Position { offset: here.offset + 1, column: here.column + 1, ..here },
        };
        self.next = match byte {
            b' ' | b'\t' | b'\r' | b'\n' => return,
            b'[' => self.open(here, Segment::Index(0), Next::FirstItem),
            b'{' => self.open(here, Segment::Key(self.keys.len(), here), Next::FirstKey),
            b']' | b'}' => {
                if let Some(Frame { segment: Segment::Key(start, _), .. }) = self.frames.pop() {
                    self.keys.truncate(start);
                }
                Next::Separator
            }
            b':' => Next::Value,
            b',' => match self.frames.last_mut() {
                Some(Frame { segment: Segment::Index(index), .. }) => {
                    *index += 1;
                    Next::Value
                }
                _ => Next::Key,
            },
            b'"' => match (self.next, self.frames.last_mut()) {
                (Next::FirstKey | Next::Key, Some(Frame { segment: Segment::Key(start, position), .. })) => {
                    *position = here;
                    self.keys.truncate(*start);
                    self.keys.push(byte);
                    Next::RestOfKey
                }
                _ => Next::RestOfString,
            },
            _ => Next::Separator,
        };
        self.previous = (byte, here);
    }

    fn open(&mut self, opened: Position, segment: Segment, next: Next) -> Next {
        self.frames.push(Frame { opened, segment });
        next
    }

    pub(super) fn position(&self, place: Place) -> Position {
        match (place, self.frames.last()) {
            (Place::Key, Some(Frame { segment: Segment::Key(_, position), .. })) => *position,
            (Place::Container, Some(frame)) => frame.opened,
            _ => self.here,
        }
    }

    pub(super) fn pointer(&self, place: Place) -> String {
        let depth = self.frames.len().saturating_sub(usize::from(place == Place::Container));
        let segment = |frame: &Frame| match frame.segment {
            Segment::Index(index) => format!("/{index}"),
            Segment::Key(start, _) => {
                let key = serde_json::Deserializer::from_slice(&self.keys[start..]).into_iter::<String>().next();
                format!("/{}", key.and_then(Result::ok).unwrap_or_default().replace('~', "~0").replace('/', "~1"))
            }
        };
        self.frames[..depth].iter().map(segment).collect()
    }
}

//! Follows valid JSON, piece by piece, to know the line, column and pointer at its end.

use super::Place;
use crate::input::At;
use crate::scan::{BLOCK, Block, Native, Scan};

#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub const NONE: Self = Self {
        offset: 0,
        line: 0,
        column: 0,
    };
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
        let here = Position {
            offset: mark,
            line: 1,
            column: 1,
        };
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
        while let [byte, ..] = rest {
            let length = match byte {
                _ if matches!(self.next, Next::RestOfKey | Next::RestOfString) => self.string(rest),
                b' ' => self.skip(run(rest, |block| !Native::same(block, &[b' '; BLOCK]))),
                b'0'..=b'9' => {
                    // Only the last digit of a run says anything about what follows.
                    let length = run(rest, Native::non_digits);
                    self.skip(length - 1);
                    self.token(rest[length - 1]);
                    length
                }
                _ => {
                    self.token(*byte);
                    1
                }
            };
            rest = &rest[length..];
        }
    }

    /// Passes `length` ASCII characters of one line.
    fn skip(&mut self, length: usize) -> usize {
        self.here.offset += length;
        self.here.column += length;
        length
    }

    /// Passes a piece of the string that is open, and gives its length.
    fn string(&mut self, bytes: &[u8]) -> usize {
        let is_escaped = std::mem::take(&mut self.escaped);
        let plain = if is_escaped {
            0
        } else {
            bytes.first_chunk().map_or(0, |block| {
                Native::string_stops(block).trailing_zeros().min(15)
            })
        };
        let piece = &bytes[..=plain as usize];
        self.here.offset += piece.len();
        self.here.column += if piece.is_ascii() {
            piece.len()
        } else {
            piece.iter().filter(|&byte| byte & 0xC0 != 0x80).count()
        };
        if self.next == Next::RestOfKey {
            self.keys.extend_from_slice(piece);
        }
        match piece[plain as usize] {
            _ if is_escaped => {}
            b'\\' => self.escaped = true,
            b'"' if self.next == Next::RestOfKey => self.next = Next::Colon,
            b'"' => self.next = Next::Separator,
            _ => {}
        }
        piece.len()
    }

    #[inline]
    fn token(&mut self, byte: u8) {
        let here = self.here;
        self.here = match byte {
            b'\n' => Position {
                offset: here.offset + 1,
                line: here.line + 1,
                column: 1,
            },
            _ => Position {
                offset: here.offset + 1,
                column: here.column + 1,
                ..here
            },
        };
        self.next = match byte {
            b' ' | b'\t' | b'\r' | b'\n' => return,
            b'[' => self.open(here, Segment::Index(0), Next::FirstItem),
            b'{' => self.open(here, Segment::Key(self.keys.len(), here), Next::FirstKey),
            b']' | b'}' => {
                if let Some(Frame {
                    segment: Segment::Key(start, _),
                    ..
                }) = self.frames.pop()
                {
                    self.keys.truncate(start);
                }
                Next::Separator
            }
            b':' => Next::Value,
            b',' => match self.frames.last_mut() {
                Some(Frame {
                    segment: Segment::Index(index),
                    ..
                }) => {
                    *index += 1;
                    Next::Value
                }
                _ => Next::Key,
            },
            b'"' => match (self.next, self.frames.last_mut()) {
                (
                    Next::FirstKey | Next::Key,
                    Some(Frame {
                        segment: Segment::Key(start, position),
                        ..
                    }),
                ) => {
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
            (
                Place::Key,
                Some(Frame {
                    segment: Segment::Key(_, position),
                    ..
                }),
            ) => *position,
            (Place::Container, Some(frame)) => frame.opened,
            _ => self.here,
        }
    }

    pub(super) fn pointer(&self, place: Place) -> String {
        let depth = self
            .frames
            .len()
            .saturating_sub(usize::from(place == Place::Container));
        let segment = |frame: &Frame| match frame.segment {
            Segment::Index(index) => format!("/{index}"),
            Segment::Key(start, _) => {
                let key = serde_json::Deserializer::from_slice(&self.keys[start..])
                    .into_iter::<String>()
                    .next();
                format!(
                    "/{}",
                    key.and_then(Result::ok)
                        .unwrap_or_default()
                        .replace('~', "~0")
                        .replace('/', "~1")
                )
            }
        };
        self.frames[..depth].iter().map(segment).collect()
    }
}

/// How many of the first `bytes` are known not to be `others`. The very first is not.
fn run(bytes: &[u8], others: impl Fn(&Block) -> u16) -> usize {
    bytes
        .first_chunk()
        .map_or(1, |block| others(block).trailing_zeros() as usize)
}

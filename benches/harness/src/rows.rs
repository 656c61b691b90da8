//! A document of any length, made while it is read.

use std::io::{self, Cursor, Read};
use std::{iter, mem};

use peers::Shape;

use crate::generate::generate;
use crate::layout::Spacing;
use crate::tree::Tree;

/// A generated document in which the rows of the longest array come again and again.
pub struct Rows {
    /// The piece of text that is being read.
    piece: Cursor<String>,
    later_pieces: Box<dyn Iterator<Item = String>>,
    length: usize,
}

impl Rows {
    /// A document of at least `bytes` bytes.
    pub fn new(shape: Shape, bytes: usize) -> Self {
        let Template { head, rows, tail } = Template::new(shape);

        // The first row goes with the head, so that each later one has a comma before it.
        let head = head + &rows[0];
        let mut length = head.len() + tail.len();
        let mut count = 0;
        while length < bytes {
            length += ",".len() + rows[count % rows.len()].len();
            count += 1;
        }
        let body = (0..count).map(move |index| format!(",{}", rows[index % rows.len()]));
        Self {
            piece: Cursor::new(head),
            later_pieces: Box::new(body.chain(iter::once(tail))),
            length,
        }
    }

    /// The length of the whole document.
    pub fn length(&self) -> usize {
        self.length
    }
}

impl Read for Rows {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut filled = self.piece.read(buffer)?;
        while filled < buffer.len()
            && let Some(piece) = self.later_pieces.next()
        {
            self.piece = Cursor::new(piece);
            filled += self.piece.read(&mut buffer[filled..])?;
        }
        Ok(filled)
    }
}

/// The text of a generated document, cut around the rows of its longest array.
struct Template {
    head: String,
    rows: Vec<String>,
    tail: String,
}

impl Template {
    fn new(shape: Shape) -> Self {
        /// Stands in for the rows while the rest is written. JSON has this character nowhere.
        const GAP: &str = "\0";

        let array_key = match shape {
            Shape::Twitter => "statuses",
            Shape::Citm => "performances",
            Shape::Canada => "coordinates",
            Shape::Order => "items",
        };
        let mut tree = generate(shape);
        let mut rows = Vec::new();
        tree.each_object(&mut |members| {
            let member = members.iter_mut().find(|(key, _)| key == array_key);
            if let Some((_, Tree::Array(items))) = member {
                rows = mem::replace(items, vec![Tree::bare(GAP)]);
            }
        });

        let frame = Spacing::NONE.write(&tree);
        let (head, tail) = frame.split_once(GAP).expect("the shape has that array");
        Self {
            head: head.to_owned(),
            rows: rows.iter().map(|row| Spacing::NONE.write(row)).collect(),
            tail: tail.to_owned(),
        }
    }
}

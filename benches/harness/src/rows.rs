//! A document of any length, made while it is read.

use std::io::{self, Cursor, Read};
use std::{iter, mem};

use peers::Shape;

use crate::generate::generate;
use crate::layout::Spacing;
use crate::tree::Tree;

/// A generated document in which the rows of the longest array come again and again.
pub struct Rows {
    pieces: Box<dyn Iterator<Item = String>>,
    piece: Cursor<String>,
    length: usize,
}

impl Rows {
    /// A document of at least `bytes` bytes.
    pub fn new(shape: Shape, bytes: usize) -> Self {
        const GAP: &str = "\0";
        let key = match shape {
            Shape::Twitter => "statuses",
            Shape::Citm => "performances",
            Shape::Canada => "coordinates",
            Shape::Order => "items",
        };
        let mut tree = generate(shape);
        let mut rows = Vec::new();
        tree.each_object(&mut |members| {
            if let Some((_, Tree::Array(items))) = members.iter_mut().find(|(name, _)| name == key)
            {
                rows = mem::replace(items, vec![Tree::bare(GAP)]);
            }
        });
        let frame = Spacing::NONE.write(&tree);
        let (head, tail) = frame.split_once(GAP).expect("the shape has that array");
        let rows: Vec<String> = rows.iter().map(|row| Spacing::NONE.write(row)).collect();
        let (head, tail) = (head.to_owned() + &rows[0], tail.to_owned());

        let (mut length, mut count) = (head.len() + tail.len(), 0);
        while length < bytes {
            length += 1 + rows[count % rows.len()].len();
            count += 1;
        }
        let body = (0..count).map(move |index| format!(",{}", rows[index % rows.len()]));
        Self {
            pieces: Box::new(body.chain(iter::once(tail))),
            piece: Cursor::new(head),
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
            && let Some(piece) = self.pieces.next()
        {
            self.piece = Cursor::new(piece);
            filled += self.piece.read(&mut buffer[filled..])?;
        }
        Ok(filled)
    }
}

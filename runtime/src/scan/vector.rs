//! What an instruction set has to provide.

use super::{BLOCK, Block};

/// The 16 bytes of a block, in a register.
///
/// A comparison *marks* the bytes that pass it. How a mark looks is up to the instruction set, so
/// marks may only be combined, and asked for their positions.
pub trait Vector: Copy {
    fn load(block: &Block) -> Self;

    /// Repeats `byte` 16 times.
    fn splat(byte: u8) -> Self;

    fn xor(self, other: Self) -> Self;

    /// Marks the places at which both vectors have the same byte.
    fn equal(self, other: Self) -> Self;

    /// Marks the bytes that are less than `bound`, which must be from 1 to 128.
    fn below(self, bound: u8) -> Self;

    /// Marks the places that either has marked.
    fn or(self, marks: Self) -> Self;

    /// Marks the places that are not marked.
    fn not(self) -> Self;

    /// A bit for each mark of up to three vectors, with the first place in the lowest bit.
    fn mask(marks: &[Self]) -> u64;

    /// The first marked place of one or two vectors, or their length in bytes if there is none.
    #[inline(always)]
    fn first(marks: &[Self]) -> usize {
        let mask = Self::mask(marks) as u32;
        let end = if marks.len() == 1 { 1 << BLOCK } else { 0 };
        (mask | end).trailing_zeros() as usize
    }
}

/// Joins the masks that `mask` makes of each vector.
///
/// It is written out, because a loop or an iterator is slow in a debug build.
#[inline(always)]
pub(super) fn join<V: Vector>(marks: &[V], mask: impl Fn(V) -> u16) -> u64 {
    let mask = |marks: V| mask(marks) as u64;
    match *marks {
        [a] => mask(a),
        [a, b] => mask(a) | mask(b) << 16,
        [a, b, c] => mask(a) | mask(b) << 16 | mask(c) << 32,
        _ => 0,
    }
}

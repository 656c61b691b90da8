//! Vectors of x86-64. Every such processor has SSE2, so this code needs no detection at run time,
//! and is inlined in a default build. A marked byte is `0xFF`, and any other is 0.

use std::arch::x86_64::{
    __m128i, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8, _mm_xor_si128,
};

use super::Block;
use super::vector::{Vector, join};

#[derive(Clone, Copy)]
pub struct Sse2(__m128i);

impl Vector for Sse2 {
    #[inline(always)]
    fn load(block: &Block) -> Self {
        // SAFETY: the reference covers the 16 bytes that are read, and this load needs no
        // alignment.
        Self(unsafe { _mm_loadu_si128(block.as_ptr().cast()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: this module is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_xor_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    /// SSE2 orders bytes only as signed numbers. Flipping the high bit on both sides turns the
    /// unsigned order into that one:
    ///
    /// ```text
    /// byte       0x00   0x20   0x7F   0x80   0xFF
    /// ^ 0x80     0x80   0xA0   0xFF   0x00   0x7F
    /// signed     -128   -96    -1     0      127
    /// ```
    #[inline(always)]
    fn below(self, bound: u8) -> Self {
        let bytes = self.xor(Self::splat(0x80));
        let bound = Self::splat(bound ^ 0x80);
        // SAFETY: this module is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_cmpgt_epi8(bound.0, bytes.0) })
    }

    #[inline(always)]
    fn or(self, marks: Self) -> Self {
        // SAFETY: this module is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_or_si128(self.0, marks.0) })
    }

    #[inline(always)]
    fn not(self) -> Self {
        self.xor(Self::splat(0xFF))
    }

    #[inline(always)]
    fn mask(marks: &[Self]) -> u64 {
        // SAFETY: this module is compiled only where SSE2 is enabled.
        join(marks, |marks| unsafe { _mm_movemask_epi8(marks.0) } as u16)
    }
}

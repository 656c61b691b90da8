//! Classifies bytes with SSE2. Every x86-64 processor has it, so this code needs no detection at
//! run time, and is inlined in a default build.
//!
//! SSE2 has no test for a range of bytes, and orders bytes only as signed numbers. So a range is
//! first moved to the very bottom of the signed order, which starts at `0x80`, or -128. One
//! comparison then tells its bytes from all others.
//!
//! For digits, adding `0x50` does that:
//!
//! ```text
//! byte       '/'    '0'    '9'    ':'
//! + 0x50     0x7F   0x80   0x89   0x8A
//! signed     127    -128   -119   -118     a digit is at most -119
//! ```
//!
//! A string stops at a control character, from `0x00` to `0x1F`, and at the quote, which is `0x22`.
//! Flipping bit 1 makes one range of these, because it swaps the quote with the space and keeps the
//! control characters among themselves. Flipping bit 7 moves that range to the bottom:
//!
//! ```text
//! byte       0x02   0x1D   '"'    '#'    ' '
//! ^ 0x82     0x80   0x9F   0xA0   0xA1   0xA2
//! signed     -128   -97    -96    -95    -94      a stop is below -95
//! ```

use std::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
    _mm_or_si128, _mm_set1_epi8, _mm_xor_si128,
};

use super::{Block, Scan};

/// The vector path of x86-64.
pub struct Sse2;

#[inline(always)]
fn load(block: &Block) -> __m128i {
    // SAFETY: the reference covers the 16 bytes that are read, and this load needs no alignment.
    unsafe { _mm_loadu_si128(block.as_ptr().cast()) }
}

impl Scan for Sse2 {
    #[inline(always)]
    fn string_stops(block: &Block) -> u16 {
        let bytes = load(block);
        // SAFETY: the module is compiled only where SSE2 is enabled, and these touch no memory.
        unsafe {
            // The control characters and the quote become the 0x21 lowest signed bytes.
            let shifted = _mm_xor_si128(bytes, _mm_set1_epi8(0x82_u8 as i8));
            let quote_or_control = _mm_cmpgt_epi8(_mm_set1_epi8(i8::MIN + 0x21), shifted);
            let backslash = _mm_cmpeq_epi8(bytes, _mm_set1_epi8(b'\\' as i8));
            _mm_movemask_epi8(_mm_or_si128(quote_or_control, backslash)) as u16
        }
    }

    #[inline(always)]
    fn non_digits(block: &Block) -> u16 {
        let bytes = load(block);
        // SAFETY: the module is compiled only where SSE2 is enabled, and these touch no memory.
        unsafe {
            // The digits become the ten lowest signed bytes.
            let shifted = _mm_add_epi8(bytes, _mm_set1_epi8((0x80 - b'0') as i8));
            let non_digits = _mm_cmpgt_epi8(shifted, _mm_set1_epi8(i8::MIN + 9));
            _mm_movemask_epi8(non_digits) as u16
        }
    }

    #[inline(always)]
    fn non_spaces(block: &Block) -> u16 {
        let bytes = load(block);
        // SAFETY: the module is compiled only where SSE2 is enabled, and these touch no memory.
        unsafe {
            let is = |byte: u8| _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8));
            let blanks = _mm_or_si128(is(b' '), is(b'\t'));
            let line_ends = _mm_or_si128(is(b'\r'), is(b'\n'));
            !(_mm_movemask_epi8(_mm_or_si128(blanks, line_ends)) as u16)
        }
    }

    #[inline(always)]
    fn same(a: &Block, b: &Block) -> u16 {
        // SAFETY: the module is compiled only where SSE2 is enabled, and these touch no memory.
        unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(load(a), load(b))) as u16 }
    }
}

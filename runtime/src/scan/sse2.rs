//! SSE2, which every x86-64 processor has, so that it inlines into a default build.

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
            // Flipping bit 1 puts the quote right after the control characters, and bit 7 makes the order signed.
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
            _mm_movemask_epi8(_mm_cmpgt_epi8(shifted, _mm_set1_epi8(i8::MIN + 9))) as u16
        }
    }

    #[inline(always)]
    fn non_spaces(block: &Block) -> u16 {
        let bytes = load(block);
        // SAFETY: the module is compiled only where SSE2 is enabled, and these touch no memory.
        unsafe {
            let is = |byte: u8| _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8));
            let spaces = _mm_or_si128(
                _mm_or_si128(is(b' '), is(b'\t')),
                _mm_or_si128(is(b'\r'), is(b'\n')),
            );
            !(_mm_movemask_epi8(spaces) as u16)
        }
    }

    #[inline(always)]
    fn same(a: &Block, b: &Block) -> u16 {
        // SAFETY: the module is compiled only where SSE2 is enabled, and these touch no memory.
        unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(load(a), load(b))) as u16 }
    }
}

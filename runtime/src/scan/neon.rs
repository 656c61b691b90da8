//! Vectors of 64-bit ARM. Every such processor has NEON, so this code needs no detection at run
//! time, and is inlined in a default build. A marked byte is `0xFF`, and any other is 0.
//!
//! NEON has no instruction that makes a bit of each byte. Finding the first mark is quicker without
//! such a mask, and the masks of several vectors are best made together.

use std::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vcltq_u8, vdupq_n_u8, veorq_u8, vget_lane_u64, vgetq_lane_u64,
    vld1q_u8, vmvnq_u8, vorrq_u8, vpaddq_u8, vreinterpret_u64_u8, vreinterpretq_u16_u8,
    vreinterpretq_u64_u8, vshrn_n_u16,
};

use super::vector::Vector;
use super::{BLOCK, Block};

#[derive(Clone, Copy)]
pub struct Neon(uint8x16_t);

/// The bit that each byte has in its byte of a mask.
const WEIGHTS: Block = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

impl Neon {
    /// The first marked place, or [`BLOCK`] if there is none.
    ///
    /// Each pair of bytes is shifted right by four bits and cut to one byte, which leaves four bits
    /// of each. With the lowest bits on the left:
    ///
    /// ```text
    /// marks      00 00   00 FF   FF 00
    /// narrowed   0  0    0  F    F  0      12 trailing zeros, so the first mark is at 3
    /// ```
    #[inline(always)]
    fn first_mark(self) -> usize {
        // SAFETY: this module is compiled only where NEON is enabled.
        let nibbles = unsafe {
            let narrowed = vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0));
            vget_lane_u64::<0>(vreinterpret_u64_u8(narrowed))
        };
        nibbles.trailing_zeros() as usize / 4
    }

    /// The sums of neighbouring bytes: eight of `self`, and then eight of `other`.
    #[inline(always)]
    fn add_pairs(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where NEON is enabled.
        Self(unsafe { vpaddq_u8(self.0, other.0) })
    }

    /// Turns each mark into its bit of [`WEIGHTS`].
    #[inline(always)]
    fn weighted(self) -> Self {
        // SAFETY: this module is compiled only where NEON is enabled.
        Self(unsafe { vandq_u8(self.0, Self::load(&WEIGHTS).0) })
    }
}

impl Vector for Neon {
    #[inline(always)]
    fn load(block: &Block) -> Self {
        // SAFETY: the reference covers the 16 bytes that are read, and this load needs no
        // alignment.
        Self(unsafe { vld1q_u8(block.as_ptr()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: this module is compiled only where NEON is enabled.
        Self(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where NEON is enabled.
        Self(unsafe { veorq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where NEON is enabled.
        Self(unsafe { vceqq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn below(self, bound: u8) -> Self {
        // SAFETY: this module is compiled only where NEON is enabled.
        Self(unsafe { vcltq_u8(self.0, Self::splat(bound).0) })
    }

    #[inline(always)]
    fn or(self, marks: Self) -> Self {
        // SAFETY: this module is compiled only where NEON is enabled.
        Self(unsafe { vorrq_u8(self.0, marks.0) })
    }

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: this module is compiled only where NEON is enabled.
        Self(unsafe { vmvnq_u8(self.0) })
    }

    /// Eight weighted marks add up to one byte of the mask. Adding neighbours three times makes
    /// those sums, and packs the vectors into one word on the way.
    #[inline(always)]
    fn mask(marks: &[Self]) -> u64 {
        let weighted = |index: usize| marks.get(index).map_or(Self::splat(0), |it| it.weighted());
        let low_pairs = weighted(0).add_pairs(weighted(1));
        let high_pairs = weighted(2).add_pairs(Self::splat(0));
        let fours = low_pairs.add_pairs(high_pairs);
        let eights = fours.add_pairs(fours);
        // SAFETY: this module is compiled only where NEON is enabled.
        unsafe { vgetq_lane_u64::<0>(vreinterpretq_u64_u8(eights.0)) }
    }

    #[inline(always)]
    fn first(marks: &[Self]) -> usize {
        let low = marks[0].first_mark();
        let high = marks.get(1).map_or(0, |marks| marks.first_mark());
        if low < BLOCK { low } else { BLOCK + high }
    }
}

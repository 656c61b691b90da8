//! Checks that bytes are UTF-8.

use super::WINDOW;

/// Up to this length, a look for anything but ASCII is quicker than calling a full check.
const SHORT: usize = 1 << 10;

#[inline]
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    if bytes.len() <= SHORT && is_ascii(bytes) {
        // SAFETY: ASCII is valid UTF-8.
        return Some(unsafe { str::from_utf8_unchecked(bytes) });
    }
    simdutf8::basic::from_utf8(bytes).ok()
}

/// Joins the bits of whole windows, of which the last overlaps the one before. The standard
/// library takes the last bytes one by one.
#[inline]
fn is_ascii(bytes: &[u8]) -> bool {
    let Some(&last) = bytes.last_chunk::<WINDOW>() else {
        return bytes.is_ascii();
    };
    let halves = |window: &[u8; WINDOW]| {
        let (halves, _) = window.as_chunks();
        u128::from_ne_bytes(halves[0]) | u128::from_ne_bytes(halves[1])
    };
    let mut bits = halves(&last);
    for window in bytes.as_chunks().0 {
        bits |= halves(window);
    }
    bits & u128::from_ne_bytes([0x80; 16]) == 0
}

#[cfg(test)]
mod tests {
    use super::{SHORT, as_text};

    #[test]
    fn it_agrees_with_the_standard_library() {
        for length in (0..100).chain(SHORT - 1..SHORT + 2) {
            let ascii = vec![0x7F; length];
            assert_eq!(as_text(&ascii), str::from_utf8(&ascii).ok());
            for place in 0..length {
                for other in [&b"\x80"[..], "é".as_bytes()] {
                    let bytes = [&ascii[..place], other, &ascii[place + 1..]].concat();
                    assert_eq!(as_text(&bytes), str::from_utf8(&bytes).ok());
                }
            }
        }
    }
}

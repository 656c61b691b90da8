//! Where the arrays and objects are that the reader of a stream is in.
//!
//! An error has a pointer, so something must follow the text that a stream drops. Doing that byte
//! by byte would take longer than the match. But the reader knows where each open container starts,
//! and where its last finished value ends. All between those two is passed by counting lines:
//!
//! ```text
//! {"id": 1, "rows": [[1, 2], [3, 4], {"a": 5, "b": "some text
//!  ^^^^^^^           ^^^^^^^^^^^^^^   ^^^^^^
//! ```

use super::At;
use crate::error::Locator;

/// The open arrays and objects, outermost first.
#[derive(Default)]
pub(super) struct Nesting(Vec<Container>);

struct Container {
    /// The offset after its opening bracket.
    inside: At,
    /// The end of its last finished value, or else the same as `inside`.
    finished: At,
    /// What `finished` was before that value.
    previous: At,
    /// How many values it has finished.
    count: usize,
}

impl Nesting {
    #[inline(always)]
    pub fn open(&mut self, bracket: At) {
        self.0.push(Container {
            inside: bracket + 1,
            finished: bracket + 1,
            previous: bracket + 1,
            count: 0,
        });
    }

    #[inline(always)]
    pub fn finish_value(&mut self, end: At) {
        if let Some(container) = self.0.last_mut() {
            container.previous = container.finished;
            container.finished = end;
            container.count += 1;
        }
    }

    #[inline(always)]
    pub fn close(&mut self) {
        self.0.pop();
    }

    /// Moves the `locator` over all of `text`, which starts where it is.
    pub fn advance(&self, locator: &mut Locator, text: &str) {
        let start = locator.at();
        let end = start + text.len();
        let up_to = |locator: &Locator, at: At| &text[locator.at() - start..at - start];
        for (depth, container) in self.0.iter().enumerate() {
            if container.finished > end {
                break;
            }
            if locator.at() < container.inside {
                locator.advance(up_to(locator, container.inside));
            }
            // A failure that an earlier alternative has left at `end` can point at the key of the
            // value which ends there. So that value is followed, and not skipped.
            let (skipped, count) = if container.finished == end {
                (container.previous, container.count.saturating_sub(1))
            } else {
                (container.finished, container.count)
            };
            if locator.at() < skipped {
                locator.skip(up_to(locator, skipped), depth, count);
            }
        }
        locator.advance(up_to(locator, end));
    }
}

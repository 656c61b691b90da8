//! Back-references, and Ruby's rule for a loop whose round changes a group but takes no text.

use super::Search;
use super::registers::EMPTY;
use crate::pattern::{Direction, fold_case};

/// What a round that matched the empty string has done to the groups.
pub(super) enum Change {
    Nothing,
    /// A group that had matched the empty string elsewhere has matched it here.
    Place,
    /// A group has taken part for the first time, or holds other text than before.
    Text,
}

impl Search<'_> {
    /// Returns the offset past `group`, if the text next to `at` repeats it.
    ///
    /// Each character that is compared costs a step.
    pub(super) fn take_again(
        &mut self,
        group: &str,
        mut at: usize,
        direction: Direction,
        ignore_case: bool,
    ) -> Option<usize> {
        let mut in_group = match direction {
            Direction::Forward => 0,
            Direction::Backward => group.len(),
        };
        while let Some((wanted, past_wanted)) = direction.read(group, in_group) {
            self.charge(1);
            let (found, past_found) = direction.read(self.text, at)?;
            let is_same = found == wanted || (ignore_case && fold_case(found) == fold_case(wanted));
            if !is_same {
                return None;
            }
            in_group = past_wanted;
            at = past_found;
        }
        Some(at)
    }

    /// What a round that matched the empty string at `at` has done to the groups.
    ///
    /// The round began when the register `round` was saved. The groups are in the first `groups`
    /// registers.
    pub(super) fn change_in_round(&mut self, round: u16, groups: u16, at: usize) -> Change {
        let writes = self.registers.writes_since(round);
        self.steps_left = self.steps_left.saturating_sub(writes.len() as u64);

        let mut change = Change::Nothing;
        // A group opens with two writes: it saves its start in an even register, and then clears
        // its end. The old values of those two writes say where the group was before.
        for pair in writes.windows(2) {
            let register = pair[0].register;
            if register >= groups || register % 2 == 1 {
                continue;
            }
            let old_start = pair[0].old_value;
            let old_end = pair[1].old_value;
            let start = self.registers.get(register);
            let end = self.registers.get(register + 1);
            if start == old_start && end == old_end {
                continue;
            }
            if old_end == EMPTY || old_start != old_end {
                return Change::Text;
            }
            if old_end != at {
                change = Change::Place;
            }
        }
        change
    }
}

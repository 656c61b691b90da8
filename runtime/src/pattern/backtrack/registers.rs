//! The registers of a search, and the trail of old values that lets backtracking restore them.

use crate::pattern::TooManySteps;

/// The value of a register that holds nothing.
pub(super) const EMPTY: usize = usize::MAX;

/// The most old values that the trail holds, which take 64 MiB.
const MAX_TRAIL: usize = 1 << 22;

pub(super) struct Registers {
    values: Vec<usize>,
    /// Every write on the path that the search is on, oldest first.
    trail: Vec<Write>,
}

#[derive(Clone, Copy)]
pub(super) struct Write {
    pub register: u16,
    pub old_value: usize,
}

impl Registers {
    pub fn new(count: u16) -> Self {
        Self {
            values: vec![EMPTY; count.into()],
            trail: Vec::new(),
        }
    }

    /// A register that does not exist, such as `Step::NONE`, is always empty.
    pub fn get(&self, register: u16) -> usize {
        let value = self.values.get(usize::from(register));
        value.copied().unwrap_or(EMPTY)
    }

    /// Writes a register, and keeps its old value for [`undo`](Self::undo).
    pub fn set(&mut self, register: u16, value: usize) -> Result<(), TooManySteps> {
        if self.trail.len() == MAX_TRAIL {
            return Err(TooManySteps);
        }
        if let Some(slot) = self.values.get_mut(usize::from(register)) {
            let old_value = std::mem::replace(slot, value);
            self.trail.push(Write {
                register,
                old_value,
            });
        }
        Ok(())
    }

    /// Writes a register without keeping its old value.
    pub fn overwrite(&mut self, register: u16, value: usize) {
        if let Some(slot) = self.values.get_mut(usize::from(register)) {
            *slot = value;
        }
    }

    #[inline(always)]
    pub fn trail_length(&self) -> usize {
        self.trail.len()
    }

    /// Restores the values that the registers had when the trail was of this length.
    #[inline(always)]
    pub fn undo(&mut self, trail_length: usize) {
        while self.trail.len() > trail_length
            && let Some(write) = self.trail.pop()
        {
            self.values[usize::from(write.register)] = write.old_value;
        }
    }

    /// The writes that have followed the latest one to `register`.
    pub fn writes_since(&self, register: u16) -> &[Write] {
        match self
            .trail
            .iter()
            .rposition(|write| write.register == register)
        {
            Some(index) => &self.trail[index + 1..],
            None => &self.trail,
        }
    }

    /// The text that a group has captured, or `None` if the group has taken no part in the match.
    ///
    /// The group's start is in `register`, and its end is in the next one. In a look-behind, the
    /// end comes before the start.
    pub fn group<'t>(&self, register: u16, text: &'t str) -> Option<&'t str> {
        let start = self.get(register);
        let end = self.get(register.saturating_add(1));
        text.get(start.min(end)..start.max(end))
    }
}

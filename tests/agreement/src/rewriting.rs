//! What `rewrite` promises, for any edit of any valid document.

use std::ops::Range;

use fastrand::Rng;
use json_shadow_codegen::output::tokens;

use crate::sample::SCALARS;
use crate::tree::{same_value, span_of};
use crate::{Case, Layout, Sampler, Tree};

/// How many random edits are made of one document. Many are not valid, and are passed over.
const EDITS: u64 = 8;

impl Case {
    /// Rewrites `original` for several edits that `seed` picks, and returns the number of those
    /// that were valid.
    ///
    /// # Panics
    /// If a result is not what `rewrite` promises.
    pub fn rewrite_at_random(&self, original: &str, seed: u64) -> usize {
        let original = original.trim_start_matches('\u{FEFF}');
        if original.contains('\0') || self.shadow_of(original).is_none() {
            return 0;
        }
        let unedited = self.rewritten(original, original);
        assert_eq!(unedited.as_deref(), Some(original), "{}", self.text);

        let mut valid = 0;
        for round in 0..EDITS {
            let seed = seed.wrapping_mul(EDITS).wrapping_add(round);
            let edited = self.random_edit(original, round, seed);
            if self.rewritten(original, &edited).is_some() {
                valid += 1;
            }
            if self.replace_one_scalar(original, seed).is_some() {
                valid += 1;
            }
        }
        valid
    }

    /// In the first round this is another document altogether. Later ones make more and more
    /// changes to `original`.
    fn random_edit(&self, original: &str, round: u64, seed: u64) -> String {
        let mut sampler = Sampler::new(self, seed);
        let mut tree = if round == 0 {
            sampler.document()
        } else {
            Tree::parse(original)
        };
        for _ in 0..=round / 3 {
            sampler.mutate(&mut tree);
        }
        Layout::new(seed).write(&tree)
    }

    /// Rewrites `original` to cast the shadow of `edited`, if that has one, and checks that the
    /// result does.
    fn rewritten(&self, original: &str, edited: &str) -> Option<String> {
        let wanted = self.shadow_of(edited)?;
        let context = || {
            format!(
                "{}: {}\noriginal: {original}\nedited: {edited}",
                self.name, self.text
            )
        };
        let result = match (self.compiled.rewrite)(edited.as_bytes(), original.as_bytes()) {
            Ok(result) => result,
            Err(_) if self.may_read_as_another(edited, &wanted) => return None,
            Err(error) => panic!("{error}\n{}", context()),
        };
        let cast = self.shadow_of(&result);
        let is_wanted = cast.is_some_and(|cast| same_value(&cast, &wanted));
        assert!(
            is_wanted,
            "the result casts another shadow\n{}\nresult: {result}",
            context()
        );
        Some(result)
    }

    /// Changes one scalar of `original`. If just that changes in the shadow, all other bytes must
    /// stay.
    ///
    /// Returns `None` if the edit is not valid, or changes more of the shadow.
    fn replace_one_scalar(&self, original: &str, seed: u64) -> Option<()> {
        let mut rng = Rng::with_seed(seed);
        let place = rng.choice(scalar_values(original))?;
        let before = &original[..place.start];
        let after = &original[place.end..];
        let scalar = rng.choice(SCALARS)?;
        let edited = [before, scalar, after].concat();

        let old = self.shadow_of(original)?;
        let new = self.shadow_of(&edited)?;
        // In JSON Concepts, null is the same as absent, so such a member is removed.
        if !differ_in_one_token(&old, &new) || *scalar == "null" {
            return None;
        }
        let result = self.rewritten(original, &edited)?;
        let written = result
            .strip_prefix(before)
            .and_then(|rest| rest.strip_suffix(after));
        let is_one_token = written.is_some_and(|written| tokens(written).count() == 1);
        assert!(
            is_one_token,
            "more has changed than {scalar}\n{}\noriginal: {original}\nresult: {result}",
            self.text
        );
        Some(())
    }

    fn shadow_of(&self, document: &str) -> Option<String> {
        (self.compiled.parse)(document.as_bytes()).ok()
    }
}

fn differ_in_one_token(old: &str, new: &str) -> bool {
    let changed = tokens(old).zip(tokens(new)).filter(|(old, new)| old != new);
    changed.count() == 1 && tokens(old).count() == tokens(new).count()
}

/// Where the scalars of `json` are. Keys do not count.
fn scalar_values(json: &str) -> Vec<Range<usize>> {
    let mut scalars = Vec::new();
    for token in tokens(json) {
        let span = span_of(token, json);
        let is_punctuation = token.starts_with(['[', ']', '{', '}', ',', ':']);
        let is_key = json[span.end..].trim_start().starts_with(':');
        if !is_punctuation && !is_key {
            scalars.push(span);
        }
    }
    scalars
}

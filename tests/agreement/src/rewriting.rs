//! What `rewrite` promises, for any edit of any valid document.

use std::ops::Range;

use fastrand::Rng;
use json_shadow_codegen::output::tokens;

use crate::sample::SCALARS;
use crate::{Case, Layout, Sampler, Tree};

/// How many random edits are made of one document. Many are not valid, and are passed over.
const EDITS: u64 = 8;

impl Case {
    /// Rewrites `original` for several edits that `seed` picks, and gives the number of those that were valid.
    ///
    /// # Panics
    /// If a result is not what `rewrite` promises.
    pub fn rewrite_at_random(&self, original: &str, seed: u64) -> usize {
        let original = original.trim_start_matches('\u{FEFF}');
        if original.contains('\0') || self.shadow_of(original).is_none() {
            return 0;
        }
        assert_eq!(
            self.rewritten(original, original).as_deref(),
            Some(original),
            "{}",
            self.text
        );

        let mut valid = 0;
        for round in 0..EDITS {
            let seed = seed.wrapping_mul(EDITS).wrapping_add(round);
            let mut sampler = Sampler::new(self, seed);
            let mut tree = if round == 0 {
                sampler.document()
            } else {
                Tree::parse(original)
            };
            for _ in 0..=round / 3 {
                sampler.mutate(&mut tree);
            }
            let edited = Layout::new(seed).write(&tree);
            valid += usize::from(self.rewritten(original, &edited).is_some());
            valid += usize::from(
                self.replace_one_scalar(original, &mut Rng::with_seed(seed))
                    .is_some(),
            );
        }
        valid
    }

    /// Rewrites `original` to cast the shadow of `edited`, if that has one, and checks that the result does.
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
            // With its defaults and without its repeated keys, a value may fit an earlier type.
            Err(_) if (self.compiled.write_back)(edited.as_bytes()).is_err() => return None,
            Err(error) => panic!("{error}\n{}", context()),
        };
        let cast = self.shadow_of(&result);
        let is_wanted = cast.is_some_and(|cast| Tree::parse(&cast).means(&Tree::parse(&wanted)));
        assert!(
            is_wanted,
            "the result casts another shadow\n{}\nresult: {result}",
            context()
        );
        Some(result)
    }

    /// Changes one scalar of `original`. If just that changes in the shadow, all other bytes must stay.
    fn replace_one_scalar(&self, original: &str, rng: &mut Rng) -> Option<()> {
        let place = rng.choice(scalar_values(original))?;
        let before = &original[..place.start];
        let after = &original[place.end..];
        let scalar = rng.choice(SCALARS)?;
        let edited = [before, scalar, after].concat();

        let old = self.shadow_of(original)?;
        let new = self.shadow_of(&edited)?;
        let changed: Vec<_> = tokens(&old)
            .zip(tokens(&new))
            .filter(|(old, new)| old != new)
            .collect();
        // In JSON Concepts, null is the same as absent, so such a member is removed.
        if changed.len() != 1 || tokens(&old).count() != tokens(&new).count() || *scalar == "null" {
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

/// Where the scalars of `json` are, keys apart.
fn scalar_values(json: &str) -> Vec<Range<usize>> {
    let place = |token: &str| {
        let start = token.as_ptr().addr() - json.as_ptr().addr();
        start..start + token.len()
    };
    let is_key = |place: &Range<usize>| json[place.end..].trim_start().starts_with(':');
    let scalars = tokens(json).filter(|token| !token.starts_with(['[', ']', '{', '}', ',', ':']));
    scalars.map(place).filter(|place| !is_key(place)).collect()
}

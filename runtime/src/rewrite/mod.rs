//! Edits a document so that it parses to a new shadow, and changes nothing else in it.
//!
//! This is a three-way merge. The shadow that the document had and the one that it should have are
//! both written out in the same plain form. Wherever those two texts differ, the same place in the
//! original is patched:
//!
//! ```text
//! original   {"tags": "a", "size": 1.50, "private": true}
//! old        {"size": 1.5, "tags": ["a"]}
//! new        {"size": 1.5, "tags": ["a", "b"]}
//! result     {"tags": ["a", "b"], "size": 1.50, "private": true}
//! ```
//!
//! The merge knows nothing of the definition, so its first try can change too little. When a value
//! becomes another alternative, for example, that alternative may require a member for which the
//! first had a default. Each result is therefore read back. If it is invalid or has another shadow,
//! the array or object at fault is written out more fully, and the merge runs again.
//!
//! | module | job |
//! |---|---|
//! | [`node`] | walks the three texts |
//! | [`members`], [`items`] | find which parts of the three texts belong together |
//! | [`patch`] | makes one try at the merge |
//! | [`layout`] | gives new values the white space of their neighbours |
//! | [`effort`] | keeps how fully each array and object must be written on the next try |

mod effort;
mod items;
mod layout;
mod members;
pub(crate) mod node;
mod patch;

use effort::Efforts;
use node::Indexed;
use patch::{Patch, Patched};

use crate::error::{Failure, Fault};
use crate::input::At;
use crate::writer::{ReadBack, Written};

/// Reads a document, and writes its shadow out again.
pub(crate) type ReadsBack<'r> = &'r dyn Fn(&str) -> Result<ReadBack, Failure>;

/// Returns `original`, whose shadow is `old`, with the least change that gives it the shadow `new`.
///
/// Returns `None` if no document has that shadow.
pub(crate) fn rewrite(
    original: &str,
    old: &Written,
    new: &Written,
    read_back: ReadsBack<'_>,
) -> Option<String> {
    if old.text == new.text && old.variants == new.variants {
        return Some(original.to_owned());
    }
    let original = Indexed::original(original);
    let old = Indexed::written(old);
    let wanted = Indexed::written(new);

    let mut efforts = Efforts::default();
    loop {
        let patched = Patch::new(&efforts).document(&original, &old, &wanted);
        let fault = match read_back(&patched.text) {
            Ok(read) => match first_difference(&patched, &read.shadow, &wanted) {
                None => return Some(read.respellings.apply(&patched.text)),
                Some(at) => at,
            },
            Err(failure) if is_limit(&failure) => return None,
            Err(failure) => failure.at(),
        };
        // More effort cannot help a shadow that breaks the definition's rules.
        if efforts.is_first_try() && read_back(&new.document()).is_err_and(|it| !is_limit(&it)) {
            return None;
        }
        efforts.raise(&patched.sites, fault)?;
    }
}

/// The first place at which `patched` would have to change to have the shadow `wanted`.
///
/// `actual` is the shadow that it has. The place is found by merging once more.
fn first_difference(patched: &Patched, actual: &Written, wanted: &Indexed<'_>) -> Option<At> {
    let document = Indexed::original(&patched.text);
    let actual = Indexed::written(actual);
    let again = Patch::new(&Efforts::default()).document(&document, &actual, wanted);
    if patched.ignored_order {
        again.first_edit
    } else {
        again.first_edit.or(again.first_reordering)
    }
}

fn is_limit(failure: &Failure) -> bool {
    matches!(failure.fault, Fault::Limit(_))
}

//! Makes the keys of a mapping unique: refuses one that repeats, and resolves the merge key `<<`.

use std::collections::HashSet;
use std::slice;

use json_shadow_runtime::private::quoted;

use super::node::{Content, Member, Placed};
use super::scalar::Scalar;
use crate::source::transcript::TranscriptError;

/// The members of a mapping that has these `written` ones.
///
/// Merged members take the place of the merge key. The mapping's own keys win over them, and those
/// of an earlier mapping win over those of a later one.
pub fn resolve(written: Vec<Member<'_>>) -> Result<Vec<Member<'_>>, TranscriptError> {
    let mut names = HashSet::new();
    let mut merge_index = None;
    for (index, member) in written.iter().enumerate() {
        let is_new = if is_merge(member) {
            merge_index.replace(index).is_none()
        } else {
            names.insert(member.name())
        };
        if !is_new {
            return Err(repeated(member));
        }
    }
    let Some(index) = merge_index else {
        return Ok(written);
    };

    let mut members = written[..index].to_vec();
    for source in sources(&written[index].value) {
        let Content::Mapping(merged) = &source.node.content else {
            let message = "the merge key << takes a mapping, or a list of mappings";
            return Err(TranscriptError::syntax(source.span.clone(), message));
        };
        for member in merged {
            if names.insert(member.name()) {
                members.push(member.clone());
            }
        }
    }
    members.extend_from_slice(&written[index + 1..]);
    Ok(members)
}

fn is_merge(member: &Member<'_>) -> bool {
    let key = member.key.node.as_scalar();
    key.is_some_and(Scalar::is_merge_key)
}

/// What the `value` of a merge key names.
fn sources<'p, 't>(value: &'p Placed<'t>) -> &'p [Placed<'t>] {
    match &value.node.content {
        Content::Sequence(items) => items,
        Content::Scalar(_) | Content::Mapping(_) => slice::from_ref(value),
    }
}

fn repeated(member: &Member<'_>) -> TranscriptError {
    let message = if is_merge(member) {
        "the merge key << is repeated; merge several mappings with <<: [*a, *b]".to_owned()
    } else {
        let name = quoted(member.name());
        format!("the key {name} is repeated, which YAML does not allow")
    };
    TranscriptError::syntax(member.key.span.clone(), message)
}

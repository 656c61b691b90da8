//! Reads the `validate` scope.

use super::RuleReader;
use crate::collect::CollectVec;
use crate::front::rules::scope::{Scope, ScopeItem};
use crate::front::rules::types::TypeId;
use crate::model::Count;
use crate::source::{Json, Value};

impl<'a> RuleReader<'a, '_> {
    pub(super) fn scope(&mut self, json: &'a Json) -> Scope<'a> {
        let keys = ["title", "items"];
        let [title, items] = json.expect_keys("the 'validate' object", keys, 2, self.diagnostics);
        let title =
            title.and_then(|title| title.expect_string("a string as 'title'", self.diagnostics));
        Scope {
            title: title.unwrap_or_default(),
            items: items.map_or_else(Vec::new, |items| self.scope_items(items)),
        }
    }

    fn scope_items(&mut self, json: &Json) -> Vec<ScopeItem> {
        match &json.value {
            Value::Array(items) if !items.is_empty() => {
                items.iter().map(|item| self.scope_item(item)).collect_vec()
            }
            _ => {
                json.unexpected("a non-empty array as 'items'", self.diagnostics);
                Vec::new()
            }
        }
    }

    fn scope_item(&mut self, json: &Json) -> ScopeItem {
        let keys = ["type", "optional", "min_items", "max_items"];
        let [ty, optional, min, max] =
            json.expect_keys("an item object of 'validate'", keys, 1, self.diagnostics);
        ScopeItem {
            ty: ty.map_or(TypeId::FAULTY, |name| self.earlier_type(name)),
            is_optional: optional.and_then(|json| self.boolean(json)) == Some(true),
            count: Count {
                min: min.and_then(|json| self.count(json)).unwrap_or(0),
                max: max.and_then(|json| self.count(json)),
            },
        }
    }
}

//! The `validate` scope.

use super::Reader;
use crate::front::rules::scope::{Item, Scope};
use crate::front::rules::types::TypeId;
use crate::model::Count;
use crate::source::{Json, Value};

impl<'a> Reader<'a, '_> {
    pub(super) fn scope(&mut self, json: &'a Json) -> Scope<'a> {
        let [title, items] = json.expect_keys(
            "the 'validate' object",
            ["title", "items"],
            2,
            self.diagnostics,
        );
        let title =
            title.and_then(|title| title.expect_string("a string as 'title'", self.diagnostics));
        let items = items.and_then(|items| {
            items.expect(
                "a non-empty array as 'items'",
                self.diagnostics,
                |json| match &json.value {
                    Value::Array(items) if !items.is_empty() => Some(items),
                    _ => None,
                },
            )
        });
        let items = items
            .into_iter()
            .flatten()
            .map(|item| self.item(item))
            .collect();
        Scope {
            title: title.unwrap_or_default(),
            items,
        }
    }

    fn item(&mut self, json: &Json) -> Item {
        let keys = ["type", "optional", "min_items", "max_items"];
        let [ty, optional, min, max] =
            json.expect_keys("an item object of 'validate'", keys, 1, self.diagnostics);
        Item {
            ty: ty.map_or(TypeId::FAULTY, |name| self.earlier(name)),
            is_optional: optional.and_then(|json| self.flag(json)).unwrap_or(false),
            count: Count {
                min: min.and_then(|json| self.count(json)).unwrap_or(0),
                max: max.and_then(|json| self.count(json)),
            },
        }
    }
}

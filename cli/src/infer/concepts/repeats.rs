//! Finds the records that stand in several places, and are worth a reference.

use std::collections::HashSet;

use super::MAX_FLATTENED;
use crate::infer::shape::{Record, Shape};

pub fn repeated_records(root: &Shape) -> HashSet<Record> {
    let mut seen = HashSet::new();
    let mut repeated = HashSet::new();
    let mut pending = vec![root];
    while let Some(shape) = pending.pop() {
        if let Shape::Record(record) = shape
            && record.fields.len() > MAX_FLATTENED
            && !shape.mentions_itself()
            && !seen.insert(record)
        {
            // The record is written once, so its parts count once.
            repeated.insert(record.clone());
        } else {
            pending.extend(shape.parts());
        }
    }
    repeated
}

//! Finds the values that an earlier alternative or wildcard could take when they are written back.
//!
//! Only for these does the writer have to know of other texts with the same shadow.

use json_shadow_runtime::private::Starts;

use crate::model::{Facts, IdMap, Model, Object, ObjectId, Shape, ShapeId, Site};

pub struct Overlaps {
    /// Each `#either` of which two alternatives can start with the same byte.
    eithers: IdMap<Shape, ()>,
    /// Each object of which the values of two wildcards can.
    objects: IdMap<Object, ()>,
    /// For each shape, whether it is the later of two such values, or a part of it.
    is_contested: Vec<bool>,
}

impl Overlaps {
    pub(super) fn new(model: &Model, facts: &Facts) -> Self {
        let mut later = Vec::new();
        let mut add_later = |site: Site| {
            let count = later.len();
            let mut earlier = Starts::NONE;
            for shape in model.alternatives(site) {
                if earlier.overlaps(facts.starts(shape)) {
                    later.push(shape);
                }
                earlier = earlier.or(facts.starts(shape));
            }
            later.len() > count
        };

        let mut eithers = IdMap::new();
        for shape in model.shapes.ids() {
            if model.is_either(shape) && add_later(Site::FirstOf(shape)) {
                eithers.insert(shape, ());
            }
        }
        let mut objects = IdMap::new();
        for object in model.objects.ids() {
            if add_later(Site::Wildcards(object)) {
                objects.insert(object, ());
            }
        }
        Self {
            eithers,
            objects,
            is_contested: model.graph().reachable(later),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.eithers.is_empty() && self.objects.is_empty()
    }

    pub fn in_either(&self, shape: ShapeId) -> bool {
        self.eithers.contains(shape)
    }

    pub fn in_wildcards(&self, object: ObjectId) -> bool {
        self.objects.contains(object)
    }

    /// Whether the way in which `shape` is written can decide what a value is read back as.
    pub fn is_contested(&self, shape: ShapeId) -> bool {
        self.is_contested[shape.index()]
    }
}

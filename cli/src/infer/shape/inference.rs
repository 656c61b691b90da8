//! Finds the shape of the values at each place in the samples, from the root down.

use super::recursion::Recursion;
use super::tag::Split;
use super::{Array, Field, Map, Record, Shape, Tagged, Twins, Variant};
use crate::infer::keys::DataKeys;
use crate::infer::table::Table;
use crate::infer::value::{self, Kind, NumberRange, Object, Value};
use crate::options::LanguageName;

const LONGEST_TUPLE: usize = 8;

/// So many arrays of numbers with the same length are taken for points.
const MIN_POINTS: usize = 20;

/// Among so many samples, a value can be called rare.
const MANY_SAMPLES: usize = 20;

/// So many values are not rare, however many samples there are.
const MANY_VALUES: usize = 40;

pub struct Inference<'v> {
    pub samples: &'v [Value],
    pub twins: Twins<'v>,
    /// The language decides which shapes may stand where.
    pub language: LanguageName,
    /// Whether records allow keys that no sample has.
    pub is_open: bool,
    pub max_levels: usize,
}

/// Where in the samples some values stand.
#[derive(Clone, Copy, Default)]
struct Place<'a> {
    /// The field that the values stand right under. It is `None` for the root, for items, and for a
    /// map's values.
    key: Option<&'a str>,
    /// How many arrays and objects are around the values.
    level: usize,
    /// The recursive type whose nodes may stand here.
    recursion: Option<&'a Recursion<'a>>,
}

impl Place<'_> {
    fn item(self) -> Self {
        Self {
            key: None,
            level: self.level + 1,
            ..self
        }
    }
}

impl Inference<'_> {
    pub fn root(&self) -> Shape {
        let samples: Vec<&Value> = self.samples.iter().collect();
        self.shape(&samples, Place::default())
    }

    /// The key that tells the kinds of sample apart, if there is one.
    pub fn root_tag(&self) -> Option<&str> {
        let objects = self.samples.iter().filter_map(Value::as_object);
        let table = Table::new(objects.collect());
        self.split(&table, Place::default()).map(|split| split.key)
    }

    /// Whether `count` values are too few for an open definition to insist on what they have in
    /// common.
    fn is_rare(&self, count: usize) -> bool {
        let sample_count = self.samples.len();
        self.is_open && sample_count >= MANY_SAMPLES && count < MANY_VALUES.min(sample_count / 2)
    }

    fn shape(&self, values: &[&Value], place: Place) -> Shape {
        let kinds = value::kinds(values);
        let is_too_deep = place.level >= self.max_levels;
        if kinds.is_empty() || is_too_deep && !kinds.iter().all(|kind| kind.is_scalar()) {
            return Shape::Any;
        }

        let mut alternatives = Vec::new();
        if let Some(items) = self.promoted_items(values, place) {
            let item = self.shape(&items, place.item());
            let positions = None;
            alternatives.push(Shape::Array(Box::new(Array { item, positions })));
        } else {
            for kind in kinds {
                alternatives.extend(self.alternatives(kind, values, place));
            }
        }
        if values.iter().any(|value| value.kind() == Kind::Null) {
            alternatives.push(Shape::Null);
        }
        match alternatives.len() {
            1 => alternatives.remove(0),
            _ => Shape::Union(alternatives),
        }
    }

    /// The shapes for those of `values` that are of `kind`.
    fn alternatives(&self, kind: Kind, values: &[&Value], place: Place) -> Vec<Shape> {
        let shape = match kind {
            Kind::Null => Shape::Null,
            Kind::Boolean => Shape::Boolean,
            Kind::String => Shape::String,
            Kind::Number => number(values),
            Kind::Array => self.array(values, place),
            Kind::Object => return self.nodes_and_others(values, place),
        };
        vec![shape]
    }

    /// JSON Concepts takes a single item for an array. If a field holds both, this returns the
    /// items of all of them.
    fn promoted_items<'v>(&self, values: &[&'v Value], place: Place) -> Option<Vec<&'v Value>> {
        if !matches!(self.language, LanguageName::Concepts) || place.key.is_none() {
            return None;
        }
        let [single_kind, Kind::Array] = value::kinds(values)[..] else {
            return None;
        };
        let mut items = value::items(values);
        items.extend(values.iter().filter(|value| value.kind() == single_kind));
        (value::kinds(&items) == [single_kind]).then_some(items)
    }

    fn array(&self, values: &[&Value], place: Place) -> Shape {
        let item = self.shape(&value::items(values), place.item());
        let columns = tuple_columns(values).filter(|columns| !self.is_rare(columns[0].len()));
        let positions = columns.map(|columns| {
            let shapes = columns
                .iter()
                .map(|column| self.shape(column, place.item()));
            shapes.collect()
        });
        Shape::Array(Box::new(Array { item, positions }))
    }

    /// The shapes for the objects among `values`. Some of them may be nodes of the recursive type
    /// around them.
    fn nodes_and_others(&self, values: &[&Value], place: Place) -> Vec<Shape> {
        let is_node = |object: &&Object| place.recursion.is_some_and(|it| it.is_node(object));
        let (nodes, others): (Vec<_>, Vec<_>) =
            value::objects(values).into_iter().partition(is_node);
        let mut shapes = Vec::new();
        if !nodes.is_empty() {
            shapes.push(Shape::Itself);
        }
        if !others.is_empty() {
            shapes.push(self.objects(others, place));
        }
        shapes
    }

    fn objects(&self, objects: Vec<&Object>, place: Place) -> Shape {
        if objects.iter().any(|object| object.has_repeated_key()) {
            return Shape::AnyObject;
        }
        let table = Table::new(objects);
        if self.allows_recursion(&table, place)
            && let Some(recursion) = Recursion::find(&table)
        {
            let nodes = Table::new(recursion.nodes());
            let recursion = Some(&recursion);
            let body = self.table(&nodes, Place { recursion, ..place });
            // Where the links turn out to be data, the tree is described level by level.
            if !body.mentions_itself() {
                return body;
            }
            return Shape::Recursive(Box::new(body));
        }
        let recursion = None;
        self.table(&table, Place { recursion, ..place })
    }

    /// Json-Type refers only to the entries of a library, and a library of several needs its root
    /// named at each use.
    fn allows_recursion(&self, table: &Table, place: Place) -> bool {
        let is_whole_document = place.level == 0 && table.rows.len() == self.samples.len();
        is_whole_document || !matches!(self.language, LanguageName::JsonType)
    }

    fn table(&self, table: &Table, place: Place) -> Shape {
        let allows_union = place.level > 0 || !matches!(self.language, LanguageName::Concepts);
        if allows_union && let Some(split) = self.split(table, place) {
            return Shape::Tagged(self.tagged(split, place));
        }
        let data_keys = DataKeys::guess(table, place.key.unwrap_or_default());
        let mut record = self.record(table, data_keys, place);
        if self.is_rare(table.rows.len()) {
            for field in &mut record.fields {
                field.is_optional = true;
            }
        }
        if record.fields.is_empty()
            && let Some(value) = record.rest.take()
        {
            return Shape::Map(Box::new(Map {
                value: *value,
                may_have_colon: self.is_open || table.keys().any(|key| key.contains(':')),
            }));
        }
        Shape::Record(record)
    }

    /// The objects by their tag, if they have one.
    fn split<'v>(&self, table: &Table<'v>, place: Place) -> Option<Split<'v>> {
        let split = Split::find(table)?;
        let data_keys = DataKeys::guess(table, place.key.unwrap_or_default());
        let is_data = data_keys.include(table, split.key) && !split.has_usual_key();
        let may_lack_tags = self.is_rare(table.rows.len()) && split.single_count() > 0;
        (!is_data && !may_lack_tags).then_some(split)
    }

    fn tagged(&self, split: Split, place: Place) -> Tagged {
        let mut variants = Vec::new();
        for (tag, rows) in split.groups {
            let table = Table::new(rows);
            let mut data_keys = DataKeys::guess(&table, "");
            if data_keys.include(&table, split.key) {
                data_keys = DataKeys::None;
            }
            variants.push(Variant {
                tag: tag.to_owned(),
                record: self.record(&table, data_keys, place),
            });
        }
        let key = split.key.to_owned();
        Tagged { key, variants }
    }

    fn record(&self, table: &Table, data_keys: DataKeys, place: Place) -> Record {
        let mut fields = Vec::new();
        let mut data = Vec::new();
        for (&key, values) in &table.columns {
            if data_keys.include(table, key) {
                data.extend(values);
                continue;
            }
            let field_place = Place {
                key: Some(key),
                level: place.level + 1,
                recursion: place.recursion.filter(|it| it.is_link(key)),
            };
            let borrowed = self.scalars_of_twins(table, key);
            fields.push(Field {
                key: key.to_owned(),
                shape: self.shape(borrowed.unwrap_or(values), field_place),
                is_optional: values.len() < table.rows.len(),
            });
        }

        let rest = match data_keys {
            DataKeys::None if !self.is_open => None,
            DataKeys::None | DataKeys::Strays => Some(Shape::Any),
            DataKeys::Uncommon if self.is_open => Some(Shape::Any),
            // An odd id among many fields says nothing about the keys that are yet to come.
            DataKeys::Ids if self.is_open && data.len() < fields.len() => Some(Shape::Any),
            DataKeys::Uncommon | DataKeys::Ids | DataKeys::All => {
                let level = place.level + 1;
                let data_place = Place {
                    level,
                    ..Place::default()
                };
                Some(self.shape(&data, data_place))
            }
        };
        let rest = rest.map(Box::new);
        Record { fields, rest }
    }

    /// If every row has null under `key`, returns what the rows' twins have there, null included.
    ///
    /// Returns `None` if a twin has an array or an object, which might hold these very rows.
    fn scalars_of_twins<'a>(&'a self, table: &Table<'a>, key: &str) -> Option<&'a [&'a Value]> {
        let column = &table.columns[key];
        if column.len() < table.rows.len() || !value::kinds(column).is_empty() {
            return None;
        }
        let values = self.twins.examples(table.rows[0], key)?;
        let are_scalars = values.iter().all(|value| value.kind().is_scalar());
        are_scalars.then_some(values)
    }
}

/// The narrowest shape for the numbers among `values`.
fn number(values: &[&Value]) -> Shape {
    let mut range = NumberRange::Natural;
    for value in values {
        if let Value::Number(other) = value {
            range = range.join(*other);
        }
    }
    match range {
        NumberRange::Natural | NumberRange::Signed => Shape::Integer,
        NumberRange::Unsigned => Shape::Unsigned,
        NumberRange::Real => Shape::Number,
    }
}

/// The scalars at each index of the arrays among `values`, if the arrays have one length and that
/// is no accident.
///
/// That is so if each index has a kind of its own, or if the arrays are many and hold numbers, as
/// points do.
fn tuple_columns<'v>(values: &[&'v Value]) -> Option<Vec<Vec<&'v Value>>> {
    let arrays: Vec<&[Value]> = values.iter().filter_map(|value| value.as_array()).collect();
    let length = arrays.first()?.len();
    if !(2..=LONGEST_TUPLE).contains(&length) || arrays.iter().any(|array| array.len() != length) {
        return None;
    }
    let column = |index: usize| arrays.iter().map(|array| &array[index]).collect();
    let columns: Vec<Vec<&Value>> = (0..length).map(column).collect();

    let mut kinds = Vec::new();
    for column in &columns {
        match value::kinds(column)[..] {
            [kind] if kind.is_scalar() => kinds.push(kind),
            _ => return None,
        }
    }
    kinds.dedup();
    let is_tuple = match kinds[..] {
        [kind] => kind == Kind::Number && arrays.len() >= MIN_POINTS,
        _ => arrays.len() > 1,
    };
    is_tuple.then_some(columns)
}

//! Each test breaks one promise in a model that keeps them all.

use super::*;
use crate::model::{
    Arena, Base, Condition, Content, Count, Cover, Field, FieldId, Guard, Guards, Id, KeyCase,
    KeyRule, Label, MAX_NESTING, Member, Naming, ObjectId, Opaque, Order, Others, Presence,
    Remainder, Requirement, Shape, Watched,
};

/// A valid model, and the ids of its parts.
struct Sample {
    model: Model,
    string: ShapeId,
    one: ShapeId,
    /// A record in `Form::Document`. It has the field `a`, and discards the member `b`.
    document: ShapeId,
    /// A record in `Form::Fields`, with a key and one value.
    instance: ShapeId,
    /// The root, in `Form::Fields`. Its only field takes any number of instances.
    root: ShapeId,
}

fn field_id(index: usize) -> FieldId {
    Id::new(index)
}

fn fields(contents: Vec<(&str, Content)>) -> Arena<Field> {
    let mut fields = Arena::default();
    for (name, content) in contents {
        fields.push(Field::new(name, content));
    }
    fields
}

fn one(shape: ShapeId, presence: Presence) -> Content {
    Content::One { shape, presence }
}

fn member(key: &str, slot: Slot) -> Member {
    Member {
        key: key.to_owned(),
        slot,
    }
}

fn free(required: &[usize]) -> Order {
    Order::Free(Requirement(vec![required.to_vec()]))
}

fn add(model: &mut Model, kind: Kind) -> ShapeId {
    let label = Label::default();
    model.shapes.push(Shape::new(kind, label))
}

fn add_object(model: &mut Model, members: Vec<Member>, order: Order, others: Others) -> ObjectId {
    model.objects.push(Object {
        members,
        order,
        others,
        null_is_empty: false,
    })
}

fn add_record(model: &mut Model, form: Form, fields: Arena<Field>, body: Slot) -> ShapeId {
    add(model, Kind::Record(Record { fields, body, form }))
}

fn array_of(item: ShapeId) -> Kind {
    let count = Count::ANY;
    Kind::Array { item, count }
}

fn promoted(item: ShapeId, dimensions: usize) -> Kind {
    Kind::Promoted { item, dimensions }
}

fn add_document(model: &mut Model, string: ShapeId, constant: ShapeId) -> ShapeId {
    let slot = Slot::Field {
        field: field_id(0),
        shape: string,
    };
    let members = vec![member("a", slot), member("b", Slot::Discard(constant))];
    let object = add_object(model, members, free(&[0, 1]), Others::Refused);
    let fields = fields(vec![("a", one(string, Presence::Required))]);
    add_record(model, Form::Document, fields, Slot::Flatten(object))
}

fn add_instance(model: &mut Model, string: ShapeId) -> ShapeId {
    let fields = fields(vec![
        ("name", Content::Key(string)),
        ("value", one(string, Presence::Required)),
    ]);
    let body = Slot::Field {
        field: field_id(1),
        shape: string,
    };
    add_record(model, Form::Fields, fields, body)
}

fn add_root(model: &mut Model, key: ShapeId, value: ShapeId) -> ShapeId {
    let wildcards = Others::Wildcards(vec![Wildcard {
        tag: "item".to_owned(),
        is_verbatim: false,
        key,
        value,
        count: Count::ANY,
        field: field_id(0),
    }]);
    let object = add_object(model, Vec::new(), free(&[]), wildcards);
    let fields = fields(vec![("item", Content::Many(value))]);
    add_record(model, Form::Fields, fields, Slot::Flatten(object))
}

impl Sample {
    fn new() -> Self {
        let mut model = Model::default();
        let string = add(&mut model, Kind::Scalar(Scalar::new(Base::String)));
        let one = add(&mut model, Kind::Constant(Constant::String("1".into())));
        let document = add_document(&mut model, string, one);
        let instance = add_instance(&mut model, string);
        let root = add_root(&mut model, string, instance);
        model.root = Some(root);
        Self {
            model,
            string,
            one,
            document,
            instance,
            root,
        }
    }

    fn add(&mut self, kind: Kind) -> ShapeId {
        add(&mut self.model, kind)
    }

    /// The id that the next shape gets.
    fn next(&self) -> ShapeId {
        Id::new(self.model.shapes.len())
    }

    /// Wraps the string in `length` shapes, one around the other.
    fn add_chain(&mut self, length: usize, naming: Naming, wrap: fn(ShapeId) -> Kind) {
        let mut inner = self.string;
        for _ in 0..length {
            inner = self.add(wrap(inner));
            self.model.shapes[inner].label.naming = naming;
        }
    }

    /// Flattens `depth` objects into the root's, one inside the other.
    fn add_flattened(&mut self, depth: usize) {
        let mut members = Vec::new();
        for _ in 0..depth {
            let object = add_object(&mut self.model, members, free(&[]), Others::Refused);
            members = vec![member("inner", Slot::Flatten(object))];
        }
        self.object(self.root).members = members;
    }

    fn record(&mut self, shape: ShapeId) -> &mut Record {
        match &mut self.model.shapes[shape].kind {
            Kind::Record(record) => record,
            kind => panic!("{kind:?} is no record"),
        }
    }

    fn field(&mut self, record: ShapeId, index: usize) -> &mut Field {
        &mut self.record(record).fields[field_id(index)]
    }

    fn object(&mut self, record: ShapeId) -> &mut Object {
        let object = self.record(record).body.object().unwrap();
        &mut self.model.objects[object]
    }

    fn guards(&mut self, shape: ShapeId) -> &mut Guards {
        &mut self.model.shapes[shape].guards
    }

    /// Lets the document keep its other keys, with values of this `kind`.
    fn keep_others(&mut self, kind: Kind) {
        let value = self.add(kind);
        let other = Field::new("other", Content::TypedRest(value));
        let field = self.record(self.document).fields.push(other);
        self.object(self.document).others = Others::Typed { field, value };
    }

    /// Makes the document's member `a` tentative, and optional.
    fn make_tentative(&mut self) {
        let shape = self.string;
        let field = field_id(0);
        self.field(self.document, 0).content = one(shape, Presence::Optional);
        let object = self.object(self.document);
        object.members[0].slot = Slot::Tentative { field, shape };
        object.order = free(&[1]);
    }

    fn wildcard(&mut self) -> &mut Wildcard {
        match &mut self.object(self.root).others {
            Others::Wildcards(wildcards) => &mut wildcards[0],
            others => panic!("{others:?} has no wildcards"),
        }
    }
}

/// The promise that the sample breaks after `change`, if any.
fn broken_by<T>(change: impl FnOnce(&mut Sample) -> T) -> Option<Promise> {
    let mut sample = Sample::new();
    change(&mut sample);
    let broken = Verified::new(sample.model).err()?;
    Some(broken.promise)
}

#[track_caller]
fn assert_breaks<T>(promise: Promise, change: impl FnOnce(&mut Sample) -> T) {
    assert_eq!(broken_by(change), Some(promise));
}

#[test]
fn a_verified_model_gives_what_is_promised() {
    let mut sample = Sample::new();
    let model = Verified::new(sample.model.clone()).unwrap();
    let wildcard = sample.wildcard().clone();
    assert_eq!(model.instance_record(&wildcard).fields.len(), 2);
    assert_eq!(model.key_scalar(wildcard.key).base, Base::String);
    assert_eq!(model.constant(sample.one).as_str(), Some("1"));

    let object = model.document_object(sample.record(sample.document));
    assert_eq!(object.unwrap().members.len(), 2);
    assert!(model.document_object(sample.record(sample.root)).is_none());
}

#[test]
fn a_broken_promise_names_its_shape() {
    let mut sample = Sample::new();
    sample.add(promoted(sample.string, 0));
    assert_eq!(
        Verified::new(sample.model).unwrap_err().to_string(),
        "shape 5 of the model breaks the promise that a promoted array has dimensions, \
         and its item is no array"
    );
}

#[test]
fn ids_must_be_in_range() {
    let promise = Promise::Ids;
    let stray = Id::new(99);
    assert_breaks(promise, |s| s.model.root = Some(stray));
    assert_breaks(promise, |s| s.add(Kind::Tuple(vec![stray])));
    assert_breaks(promise, |s| {
        s.record(s.root).body = Slot::Flatten(Id::new(99));
    });
    assert_breaks(promise, |s| {
        s.object(s.document).members[1].slot = Slot::Discard(stray);
    });
    assert_breaks(promise, |s| s.wildcard().key = stray);
    assert_breaks(promise, |s| s.wildcard().field = field_id(99));
    assert_breaks(promise, |s| {
        s.field(s.instance, 0).content = Content::Key(stray);
    });
}

#[test]
fn a_cycle_must_consume_input() {
    assert_breaks(Promise::Progress, |s| s.add(Kind::Alias(s.next())));
    assert_breaks(Promise::Progress, |s| {
        s.add(Kind::FirstOf(vec![s.string, s.next()]))
    });
}

#[test]
fn shapes_that_consume_nothing_nest_to_the_limit() {
    let aliases = |length| broken_by(|s| s.add_chain(length, Naming::Declared, Kind::Alias));
    assert_eq!(aliases(MAX_NESTING), None);
    assert_eq!(aliases(MAX_NESTING + 1), Some(Promise::Progress));
}

#[test]
fn a_cycle_must_have_a_name() {
    assert_breaks(Promise::Naming, |s| s.add(array_of(s.next())));
    let named = broken_by(|s| {
        let cycle = s.add(array_of(s.next()));
        s.model.shapes[cycle].label.naming = Naming::Declared;
    });
    assert_eq!(named, None);
}

#[test]
fn unnamed_shapes_nest_to_the_limit_and_named_ones_without_one() {
    let arrays = |length, naming| broken_by(|s| s.add_chain(length, naming, array_of));
    assert_eq!(arrays(MAX_NESTING, Naming::Item), None);
    assert_eq!(arrays(MAX_NESTING + 1, Naming::Item), Some(Promise::Naming));
    assert_eq!(arrays(100_000, Naming::Declared), None);
}

#[test]
fn a_promoted_array_has_dimensions_and_holds_no_array() {
    assert_breaks(Promise::Promotion, |s| s.add(promoted(s.string, 0)));
    assert_breaks(Promise::Promotion, |s| {
        let array = s.add(Kind::Opaque(Opaque::Array));
        s.add(promoted(array, 1))
    });
}

#[test]
fn an_object_belongs_to_exactly_one_record() {
    let promise = Promise::Ownership;
    assert_breaks(promise, |s| {
        add_object(&mut s.model, Vec::new(), Order::Fixed, Others::Refused)
    });
    assert_breaks(promise, |s| s.add(s.model[s.document].kind.clone()));
    assert_breaks(promise, |s| {
        let itself = s.record(s.root).body;
        s.object(s.root).members.push(member("again", itself));
    });
}

#[test]
fn objects_are_flattened_to_the_limit() {
    assert_eq!(broken_by(|s| s.add_flattened(MAX_NESTING - 1)), None);
    assert_breaks(Promise::Ownership, |s| s.add_flattened(MAX_NESTING));
}

#[test]
fn a_fixed_order_takes_no_other_keys() {
    assert_breaks(Promise::FixedOrder, |s| {
        s.object(s.root).order = Order::Fixed;
    });
}

#[test]
fn a_free_order_has_distinct_keys_and_sorted_sets() {
    let promise = Promise::FreeOrder;
    assert_breaks(promise, |s| {
        s.object(s.document).members[1].key = "a".into();
    });
    let no_sets = Order::Free(Requirement(Vec::new()));
    for order in [no_sets, free(&[1, 0]), free(&[0, 0, 1]), free(&[0, 1, 2])] {
        assert_breaks(promise, |s| s.object(s.document).order = order);
    }
}

#[test]
fn a_field_is_filled_exactly_once() {
    assert_breaks(Promise::Filling, |s| {
        let unfilled = Field::new("other", Content::Rest);
        s.record(s.document).fields.push(unfilled)
    });
    assert_breaks(Promise::Filling, |s| {
        let members = &mut s.object(s.document).members;
        members[1].slot = members[0].slot;
    });
}

#[test]
fn a_field_agrees_with_what_fills_it() {
    let promise = Promise::Filling;
    assert_breaks(promise, |s| {
        s.field(s.document, 0).content = one(s.one, Presence::Required);
    });
    assert_breaks(promise, |s| s.wildcard().count.max = Some(1));
    assert_breaks(promise, |s| {
        s.field(s.root, 0).content = Content::Many(s.string);
    });
    assert_breaks(promise, |s| {
        s.object(s.root).others = Others::Kept(field_id(0));
    });
}

#[test]
fn a_required_field_needs_a_required_member() {
    assert_breaks(Promise::Required, |s| {
        s.object(s.document).order = free(&[1]);
    });
}

#[test]
fn a_required_field_needs_all_objects_around_it_to_be_required() {
    assert_breaks(Promise::Required, |s| {
        let record = s.record(s.document);
        record.form = Form::Fields;
        let members = vec![member("optional", record.body)];
        let outer = add_object(&mut s.model, members, free(&[]), Others::Refused);
        s.record(s.document).body = Slot::Flatten(outer);
    });
}

#[test]
fn a_flag_is_a_constant() {
    assert_breaks(Promise::Flag, |s| {
        s.field(s.document, 0).content = one(s.string, Presence::Flag);
    });
}

#[test]
fn a_required_value_that_is_discarded_is_a_constant() {
    assert_breaks(Promise::Discard, |s| {
        s.object(s.document).members[1].slot = Slot::Discard(s.string);
    });
}

#[test]
fn the_key_of_a_wildcard_is_a_string() {
    assert_breaks(Promise::WildcardKey, |s| s.wildcard().key = s.one);
}

#[test]
fn the_value_of_a_wildcard_is_a_record_with_its_key() {
    assert_breaks(Promise::WildcardValue, |s| s.wildcard().value = s.string);
    assert_breaks(Promise::WildcardValue, |s| s.wildcard().value = s.document);
}

#[test]
fn a_key_comes_first_and_only_from_a_wildcard() {
    let promise = Promise::Key;
    assert_breaks(promise, |s| {
        let second = Field::new("second", Content::Key(s.string));
        s.record(s.instance).fields.push(second)
    });
    assert_breaks(promise, |s| s.model.root = Some(s.instance));
    assert_breaks(promise, |s| s.add(promoted(s.instance, 1)));
}

#[test]
fn the_document_form_holds_just_its_object() {
    let promise = Promise::DocumentForm;
    assert_breaks(promise, |s| s.record(s.root).form = Form::Document);
    assert_breaks(promise, |s| s.record(s.instance).form = Form::Document);
    assert_breaks(promise, |s| s.object(s.document).order = free(&[0]));
    assert_breaks(promise, |s| {
        s.field(s.document, 0).content = one(s.string, Presence::OrEmpty);
    });
}

#[test]
fn the_fields_form_has_a_key_for_each_field() {
    let promise = Promise::FieldsForm;
    assert_breaks(promise, |s| s.field(s.instance, 1).name = "name".into());
    assert_breaks(promise, |s| {
        s.field(s.instance, 1).content = one(s.string, Presence::Optional);
    });
}

#[test]
fn the_fields_form_is_held_only_by_its_like() {
    let promise = Promise::FieldsHolder;
    assert_breaks(promise, |s| s.add(array_of(s.root)));
    assert_breaks(promise, |s| {
        let array = s.add(promoted(s.root, 1));
        s.add(Kind::Alias(array))
    });
    assert_breaks(promise, |s| {
        s.model.root = Some(s.add(promoted(s.root, 1)));
    });
}

#[test]
fn a_variant_has_one_field_and_stands_among_its_like() {
    let promise = Promise::Variant;
    let add_variant = |s: &mut Sample| {
        let fields = fields(vec![("short", one(s.string, Presence::Required))]);
        let body = Slot::Field {
            field: field_id(0),
            shape: s.string,
        };
        add_record(&mut s.model, Form::Variant, fields, body)
    };
    assert_breaks(promise, |s| s.record(s.instance).form = Form::Variant);
    assert_breaks(promise, |s| {
        let variant = add_variant(s);
        s.add(Kind::FirstOf(vec![variant, s.string]))
    });
    assert_breaks(promise, |s| {
        let variant = add_variant(s);
        s.add(promoted(variant, 1))
    });
}

#[test]
fn a_tentative_member_is_optional_and_can_go_to_the_other_keys() {
    let promise = Promise::Tentative;
    let make_sound = |s: &mut Sample| {
        s.make_tentative();
        s.keep_others(Kind::Opaque(Opaque::Value));
    };
    assert_eq!(broken_by(make_sound), None);
    assert_breaks(promise, Sample::make_tentative);
    assert_breaks(promise, |s| {
        s.make_tentative();
        s.keep_others(Kind::Opaque(Opaque::Array));
    });
    assert_breaks(promise, |s| {
        make_sound(s);
        s.object(s.document).order = free(&[0, 1]);
    });
}

#[test]
fn only_a_shape_that_matches_its_value_itself_has_guards() {
    let guarded = |shape: fn(&mut Sample) -> ShapeId| {
        broken_by(|s| {
            let shape = shape(s);
            let guard = Guard::Require(Condition::FALSE, "nothing".into());
            s.guards(shape).after.push(guard);
        })
    };
    assert_eq!(guarded(|s| s.document), None);
    assert_eq!(guarded(|s| s.add(array_of(s.string))), None);

    let broken = Some(Promise::Guarded);
    assert_eq!(guarded(|s| s.one), broken);
    assert_eq!(guarded(|s| s.root), broken);
    assert_eq!(guarded(|s| s.add(Kind::Alias(s.string))), broken);
    assert_eq!(guarded(|s| s.add(promoted(s.string, 1))), broken);
}

#[test]
fn a_guard_is_about_the_kind_of_value_that_its_shape_matches() {
    let on_object = |guard: &Guard| broken_by(|s| s.guards(s.document).after.push(guard.clone()));
    let on_array = |guard: &Guard| {
        broken_by(|s| {
            let array = s.add(array_of(s.string));
            s.guards(array).after.push(guard.clone());
        })
    };
    let broken = Some(Promise::GuardSubject);

    let in_a_branch = Guard::If {
        condition: Condition::TRUE,
        then: Vec::new(),
        otherwise: vec![Guard::UniqueItems],
    };
    for about_items in [Guard::UniqueItems, in_a_branch] {
        assert_eq!(on_array(&about_items), None);
        assert_eq!(on_object(&about_items), broken);
    }

    let has_members = Condition::Members(Count::between(1, 2));
    let about_members = Guard::Require(has_members.negated(), "other members".into());
    assert_eq!(on_object(&about_members), None);
    assert_eq!(on_array(&about_members), broken);
}

#[test]
fn a_guard_asks_only_about_keys_that_are_watched() {
    let asking_for = |index| {
        broken_by(|s| {
            let guard = Guard::Member(Watched(index), s.string);
            let guards = s.guards(s.document);
            guards.watched.push("a".into());
            guards.after.push(guard);
        })
    };
    assert_eq!(asking_for(0), None);
    assert_eq!(asking_for(1), Some(Promise::GuardSubject));
}

fn add_key_rule(sample: &mut Sample, key: ShapeId) {
    sample.guards(sample.document).key_rules.push(KeyRule {
        cases: vec![KeyCase { key, value: None }],
        otherwise: Remainder::Allowed,
    });
}

#[test]
fn rules_for_keys_belong_to_an_object_that_keeps_other_keys() {
    assert_breaks(Promise::GuardSubject, |s| add_key_rule(s, s.string));
    let open = broken_by(|s| {
        s.keep_others(Kind::Opaque(Opaque::Value));
        add_key_rule(s, s.string);
    });
    assert_eq!(open, None);
}

#[test]
#[cfg_attr(
    not(feature = "json-schema"),
    ignore = "the shapes of guards are not looked at"
)]
fn a_key_is_tested_with_a_string_without_guards() {
    let promise = Promise::KeyTest;
    assert_breaks(promise, |s| {
        s.keep_others(Kind::Opaque(Opaque::Value));
        add_key_rule(s, s.one);
    });
    assert_breaks(promise, |s| {
        let key = s.add(Kind::Scalar(Scalar::new(Base::String)));
        let guard = Guard::Matches(s.one);
        s.guards(key).after.push(guard);
        let cover = Cover {
            condition: Condition::TRUE,
            parts: vec![key],
        };
        s.guards(s.document).after.push(Guard::UncoveredMembers {
            covers: vec![cover],
            remainder: Remainder::Allowed,
        });
    });
}

#[test]
fn a_nickname_is_for_the_root_or_a_declared_shape() {
    let add_nickname = |s: &mut Sample, shape| s.model.nicknames.push(("Other".into(), shape));
    assert_eq!(broken_by(|s| add_nickname(s, s.root)), None);
    let declared = broken_by(|s| {
        s.model.shapes[s.document].label.naming = Naming::Declared;
        add_nickname(s, s.document);
    });
    assert_eq!(declared, None);
    assert_breaks(Promise::Nickname, |s| add_nickname(s, s.document));
    assert_breaks(Promise::Ids, |s| add_nickname(s, Id::new(99)));
}

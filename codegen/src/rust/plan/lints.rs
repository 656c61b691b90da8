//! The lints that generated code has to allow.
//!
//! A definition's names, sizes and text are not ours to change, so the lints that they set off are
//! allowed. Each test here is a little wider than its lint, so that it does not depend on the
//! details of one version of clippy.

use std::collections::HashSet;

use proc_macro2::Ident;

use super::check::{Body, GuardsPlan, ObjectPlan, OtherKeys, ScalarPlan, TextTest};
use super::ident::Case;
use super::{Doc, FieldPlan, Item, Plan, Trait, Ty};
use crate::collect::{CollectVec, PushAll};
use crate::model::{
    Constant, Content, Form, HAS_GUARDS, Kind, Member, Model, ObjectId, Presence, Record, ShapeId,
    Shortcut, Slot,
};
use crate::rust::path::unraw;
use crate::sort::sort;

/// With this many fields, members or variants, a function may pass clippy's limit on its lines.
const MANY_PARTS: usize = 12;

/// A type that is made of this many types may be too complex for clippy, once it is in a result.
const MANY_TYPES: usize = 4;

/// Text with no character from this one on is in Unicode's normal form C.
const FIRST_COMBINING: char = '\u{300}';

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lint {
    Rustc(&'static str),
    Clippy(&'static str),
}

/// The lints that the code for `plan` can set off, in order.
pub(super) fn possible(plan: &Plan) -> Vec<Lint> {
    // Hardly any program uses all the types and functions.
    let mut lints = Lints(Vec::new());
    lints.rustc("dead_code");
    if plan.items.is_empty() || !plan.names.former.is_empty() {
        lints.rustc("unused_imports");
    }
    if !plan.replacements.is_empty() {
        lints.user_types();
    }
    for name in plan.names.all() {
        lints.type_name(name);
    }
    for (shape, item) in &plan.items {
        lints.item(plan, shape, item);
    }
    for (_, docs) in &plan.docs {
        lints.doc(&docs.own);
        docs.parts.iter().for_each(|doc| lints.doc(doc));
    }
    for (_, function) in plan.checks.functions.iter() {
        lints.check(&function.body);
        if HAS_GUARDS && let Some(guards) = &function.guards {
            lints.guards(guards);
        }
    }
    if plan.layout.used().any(|it| has_combining(&plan.model, it)) {
        lints.clippy("unicode_not_nfc");
    }
    if !plan.overlaps.is_empty() {
        // The writer needs a closure for all lifetimes, which the function in it is not.
        lints.clippy("redundant_closure");
    }
    sort(&mut lints.0);
    lints.0
}

struct Lints(Vec<Lint>);

impl Lints {
    fn add(&mut self, lint: Lint) {
        if !self.0.contains(&lint) {
            self.0.push(lint);
        }
    }

    fn rustc(&mut self, name: &'static str) {
        self.add(Lint::Rustc(name));
    }

    fn clippy(&mut self, name: &'static str) {
        self.add(Lint::Clippy(name));
    }

    /// Nothing is known of a user's type: it may be private, small, or from the prelude.
    fn user_types(&mut self) {
        self.rustc("private_interfaces");
        self.rustc("unused_imports");
        self.rustc("non_camel_case_types");
        self.clippy("wildcard_imports");
        self.clippy("trivially_copy_pass_by_ref");
        self.clippy("ptr_arg");
        self.clippy("ref_option");
    }

    /// The name of a type or a variant.
    fn type_name(&mut self, name: &Ident) {
        let name = unraw(name);
        if name.contains('_') || name.starts_with(char::is_lowercase) {
            self.rustc("non_camel_case_types");
        }
        if name.starts_with('_') {
            self.clippy("used_underscore_items");
        }
        if name.len() > 2 && !name.contains(char::is_lowercase) {
            self.clippy("upper_case_acronyms");
        }
    }

    fn item(&mut self, plan: &Plan, shape: ShapeId, item: &Item) {
        let variants = item.variant_names();
        variants.iter().for_each(|name| self.type_name(name));
        let name = unraw(plan.names.of(shape));
        if repeats_a_word(&name, &variants) {
            self.clippy("enum_variant_names");
        }

        let parts = item.parts();
        parts.iter().for_each(|ty| self.ty(ty));
        if parts.len().max(variants.len()) >= MANY_PARTS && !matches!(item, Item::Words(_)) {
            self.clippy("too_many_lines");
        }

        match (item, &plan.model[shape].kind) {
            (Item::Struct(fields), Kind::Record(record)) => {
                self.fields(&name, fields);
                self.record(plan, shape, record);
            }
            (Item::Words(_) | Item::Union(_), _) if variants.is_empty() => {
                self.rustc("unreachable_code");
                self.rustc("unused_variables");
            }
            (Item::Union(_), _) => {
                self.clippy("large_enum_variant");
                if plan.model.is_either(shape) {
                    self.writer(plan, shape);
                }
                if parts.iter().collect::<HashSet<_>>().len() < variants.len() {
                    self.clippy("match_same_arms");
                }
            }
            _ => {}
        }
    }

    fn fields(&mut self, owner: &str, fields: &[FieldPlan]) {
        let names: Vec<&Ident> = fields.iter().map(|field| &field.name).collect_vec();
        if repeats_a_word(owner, &names) {
            self.clippy("struct_field_names");
        }
        for name in names.into_iter().map(unraw) {
            if name.contains("__") || name.contains(char::is_uppercase) {
                self.rustc("non_snake_case");
            }
            if name.starts_with('_') {
                self.clippy("pub_underscore_fields");
                self.clippy("used_underscore_binding");
            }
        }
        if fields.iter().filter(|field| field.ty == Ty::Bool).count() > 3 {
            self.clippy("struct_excessive_bools");
        }
        for constant in fields.iter().flat_map(|field| &field.constants) {
            self.doc(&constant.doc);
            self.float_literal();
        }
    }

    /// The functions that write a record whose shadow is not its document.
    fn record(&mut self, plan: &Plan, shape: ShapeId, record: &Record) {
        if record.form != Form::Fields {
            return;
        }
        self.writer(plan, shape);
        let has_no_field = |&id: &ObjectId| {
            let object = &plan.model[id];
            let is_field = |member: &Member| matches!(member.slot, Slot::Field { .. });
            object.wildcards().is_empty() && !object.members.iter().any(is_field)
        };
        let objects = plan.model.objects_of(record);
        if matches!(record.body, Slot::Discard(_)) || objects.iter().any(has_no_field) {
            self.rustc("unused_variables");
        }
    }

    /// The function that writes a type with a layout of its own.
    fn writer(&mut self, plan: &Plan, shape: ShapeId) {
        if plan.traits.has(shape, Trait::Copy) {
            self.clippy("trivially_copy_pass_by_ref");
        }
        if plan.layout.has_boxes() {
            self.rustc("unconditional_recursion");
        }
    }

    fn ty(&mut self, ty: &Ty) {
        if ty.size() >= MANY_TYPES {
            self.clippy("type_complexity");
        }
        match ty {
            Ty::Option(inner) if matches!(**inner, Ty::Option(_)) => self.clippy("option_option"),
            // Its key is a type too, which is a `Cow` under the option `borrow`.
            Ty::IndexMap(_) => self.clippy("type_complexity"),
            Ty::Tuple(_) | Ty::Array(..) if ty.parts().contains(&Ty::Unit) => {
                self.clippy("let_unit_value");
            }
            _ => {}
        }
        ty.parts().iter().for_each(|part| self.ty(part));
    }

    fn doc(&mut self, doc: &Doc) {
        if doc.0.is_empty() {
            self.rustc("missing_docs");
        }
        for line in &doc.0 {
            // Every other piece is a code span, unless a backtick is escaped.
            let prose = line.split('`').step_by(2);
            if line.contains('\\') || prose.flat_map(str::split_whitespace).any(looks_like_code) {
                self.clippy("doc_markdown");
            }
            if line.contains('[') {
                self.clippy("doc_link_with_quotes");
            }
        }
    }

    fn check(&mut self, body: &Body) {
        let parts = match body {
            Body::Scalar(scalar) => return self.scalar(scalar),
            Body::Tuple(items) => items.len(),
            Body::Choice(choice) => choice.alternatives.len(),
            Body::Object(object) => self.object(object),
            Body::Kinds { .. } => return self.clippy("single_match_else"),
            Body::Builtin(_)
            | Body::Map(_)
            | Body::Array { .. }
            | Body::Promoted { .. }
            | Body::ByFirstByte { .. } => 0,
        };
        if parts >= MANY_PARTS {
            self.clippy("too_many_lines");
        }
    }

    /// Guards are printed as the definition has them, and not simplified.
    fn guards(&mut self, GuardsPlan { guards, .. }: &GuardsPlan) {
        self.clippy("too_many_lines");
        self.clippy("redundant_closure");
        self.clippy("redundant_closure_for_method_calls");
        if !guards.each_condition().is_empty() {
            self.clippy("collapsible_if");
            self.clippy("collapsible_else_if");
            self.clippy("if_not_else");
            self.clippy("if_same_then_else");
            self.clippy("needless_bool");
            self.clippy("nonminimal_bool");
            self.clippy("overly_complex_bool_expr");
        }
        if guards.watched.iter().any(String::is_empty) {
            self.clippy("comparison_to_empty");
        }
    }

    /// Returns the number of its members and wildcards.
    fn object(&mut self, object: &ObjectPlan) -> usize {
        let OtherKeys::Wildcards(wildcards) = &object.others else {
            return object.keys.names.len();
        };
        if wildcards.tests_names() && !wildcards.has_checked_names() {
            self.clippy("unnecessary_wraps");
        }
        object.keys.names.len() + wildcards.each.len()
    }

    fn scalar(&mut self, scalar: &ScalarPlan) {
        if let Some(conditions) = scalar.conditions()
            && !conditions.iter().any(TextTest::is_pattern)
        {
            self.clippy("unnecessary_wraps");
        }
        if let ScalarPlan::Number { number, .. } = scalar
            && let Some(Shortcut::Floats { .. }) = number.shortcut
        {
            self.float_literal();
        }
    }

    fn float_literal(&mut self) {
        self.clippy("approx_constant");
        self.clippy("unreadable_literal");
    }
}

/// Whether the names of some fields or variants repeat that of their `owner`, or all start or end
/// with the same word.
fn repeats_a_word(owner: &str, names: &[&Ident]) -> bool {
    if names.len() < 2 {
        return false;
    }
    let owner = Case::Field.convert(owner);
    let snake = |name: &&Ident| Case::Field.convert(&unraw(name));
    let names: Vec<String> = names.iter().map(snake).collect_vec();
    // Clippy ends a word at a digit too.
    let is_break = |character: char| character == '_' || character.is_ascii_digit();
    let mut start_alike = true;
    let mut end_alike = true;
    for name in &names {
        if name.contains(&owner) {
            return true;
        }
        start_alike &= name.split(is_break).next() == names[0].split(is_break).next();
        end_alike &= name.rsplit('_').next() == names[0].rsplit('_').next();
    }
    start_alike || end_alike
}

/// Whether clippy may ask for backticks around a `word` of prose.
fn looks_like_code(word: &str) -> bool {
    let has_inner_capital = word.chars().skip(1).any(char::is_uppercase);
    has_inner_capital || word.contains(['_', ':']) || word.contains("()")
}

/// Whether any text of `shape` that becomes a string literal may be other than normalized.
fn has_combining(model: &Model, shape: ShapeId) -> bool {
    let mut texts: Vec<&str> = vec![&model[shape].label.name];
    texts.push_all(model.title.as_deref());
    texts.push_all(model[shape].guards.watched.iter().map(String::as_str));
    match &model[shape].kind {
        Kind::Constant(constant) => texts.push_all(constant.as_str()),
        Kind::Scalar(scalar) => {
            let listed = scalar.checks.one_of.iter().flatten();
            texts.push_all(listed.filter_map(Constant::as_str));
            texts.push_all(scalar.checks.patterns.iter().map(|it| it.source()));
        }
        Kind::Record(record) => add_record_texts(model, record, &mut texts),
        _ => {}
    }
    let mut characters = texts.into_iter().flat_map(str::chars);
    characters.any(|character| character >= FIRST_COMBINING)
}

fn add_record_texts<'m>(model: &'m Model, record: &'m Record, texts: &mut Vec<&'m str>) {
    for object in model.objects_of(record) {
        texts.push_all(model[object].members.iter().map(|member| &*member.key));
        texts.push_all(model[object].wildcards().iter().map(|it| &*it.tag));
    }
    for (_, field) in record.fields.iter() {
        texts.push(&field.name);
        if let Content::One { presence, .. } = &field.content
            && let Presence::Default(json) = presence
        {
            texts.push(json);
        }
        texts.push_all(field.annotations.iter().map(|annotation| &*annotation.json));
    }
}

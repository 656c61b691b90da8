//! Makes the nodes of a model.

use bumpalo::Bump;
use json_shadow_runtime::private::{self as rt, Count, Keys, Starts};

use super::{
    ArrayNode, BoundedNode, ChoiceNode, GuardedNode, Node, NodeId, Nodes, ObjectNode,
    OrderedMember, OrderedNode, OtherKeys, SwitchNode, TextNode, TupleNode, WildcardsNode,
    WordsNode,
};
use crate::interpret::small::Bits;
use crate::interpret::tables::Tables;
use crate::model::{
    Base, Constant, Facts, Graph, KeySet, Kind, ObjectId, Opaque, Order, Others, Scalar, ShapeId,
    ShapeMap, Shortcut, Sieve, Site, Slot, Spelling, Tag, TagSieve, Verified, Watched, same_offset,
};
use crate::output::quoted;

impl<'t> Nodes<'t> {
    /// Compiles the model of `tables`, into an `arena`.
    pub fn new(tables: &Tables<'t>, arena: &'t Bump) -> Self {
        let model = tables.model;
        let mut builder = Builder {
            model,
            facts: &tables.facts,
            arena,
            nodes: vec![Node::Value; model.shapes.len()],
            expected: ShapeMap::default(),
        };
        // A name or a switch copies the nodes that it hands its value to, so those come first.
        let shapes = model.shapes.ids();
        let graph: Graph = shapes.map(|shape| same_offset(model, shape)).collect();
        for shape in graph.postorder() {
            builder.nodes[shape.index()] = builder.shape(shape);
        }
        Self(builder.nodes)
    }
}

struct Builder<'t, 'f> {
    model: &'t Verified,
    facts: &'f Facts,
    arena: &'t Bump,
    nodes: Vec<Node<'t>>,
    /// What messages call the shapes that have been asked about.
    expected: ShapeMap<&'t str>,
}

impl<'t> Builder<'t, '_> {
    fn shape(&mut self, shape: ShapeId) -> Node<'t> {
        let kind = self.kind(shape);
        if self.model[shape].guards.is_empty() {
            return kind;
        }
        Node::Guarded(self.arena.alloc(self.guarded(shape, kind)))
    }

    fn kind(&mut self, shape: ShapeId) -> Node<'t> {
        let arena = self.arena;
        match &self.model[shape].kind {
            Kind::Opaque(Opaque::Value) => Node::Value,
            Kind::Constant(Constant::Null) => Node::Null,
            Kind::Constant(Constant::String(word)) => self.words(shape, &[word]),
            Kind::Opaque(_) | Kind::Constant(_) => Node::Leaf(shape),
            Kind::Scalar(scalar) => self.scalar(shape, scalar),
            &Kind::Array { item, count } => Node::Array(arena.alloc(ArrayNode {
                item: item.into(),
                count,
                is_point: count == Count::between(2, 2) && self.is_plain_number(item),
            })),
            Kind::Tuple(items) => Node::Tuple(arena.alloc(TupleNode {
                items: self.ids(items),
                is_point: items.len() == 2 && items.iter().all(|&it| self.is_plain_number(it)),
            })),
            &Kind::Promoted { item, dimensions } => Node::Promoted {
                item: item.into(),
                dimensions: dimensions as u32,
            },
            &Kind::Map(value) => Node::Map(value),
            Kind::Record(record) => match record.body {
                Slot::Flatten(object) => self.object(object),
                Slot::Field { shape, .. }
                | Slot::Tentative { shape, .. }
                | Slot::Discard(shape) => self.nodes[shape.index()],
            },
            Kind::FirstOf(shapes) if self.facts.overlap(shapes) => self.choice(shape, shapes),
            Kind::FirstOf(shapes) => self.switch(shape, shapes),
            Kind::Alias(target) => self.nodes[target.index()],
        }
    }

    fn scalar(&mut self, shape: ShapeId, scalar: &'t Scalar) -> Node<'t> {
        if let Some(words) = scalar.words() {
            return self.words(shape, &words);
        }
        match (scalar.base, scalar.checks.is_empty()) {
            (Base::Boolean, true) => Node::Boolean,
            (Base::String, true) => Node::String,
            (Base::Number | Base::Float, true) => Node::Number,
            (Base::Integer | Base::Whole(Spelling::Plain), true) => Node::Integer,
            (Base::Whole(Spelling::Any), true) => Node::Whole,
            (Base::Any | Base::Boolean, _) => Node::Leaf(shape),
            // The plain match counts the work of a string that has many checks.
            (Base::String, false) if scalar.checks.are_many() => Node::Leaf(shape),
            (Base::String, false) => {
                let expected = self.expected(shape);
                Node::Text(self.arena.alloc(TextNode { scalar, expected }))
            }
            (_, false) => match Shortcut::of(scalar) {
                Some(shortcut) => Node::Bounded(self.arena.alloc(BoundedNode { shortcut, shape })),
                None => Node::Leaf(shape),
            },
        }
    }

    fn words(&mut self, shape: ShapeId, words: &[&str]) -> Node<'t> {
        if words.is_empty() {
            return Node::Leaf(shape);
        }
        Node::Words(self.arena.alloc(WordsNode {
            words: self.keys(&KeySet::new(words)),
            expected: self.expected(shape),
        }))
    }

    fn is_plain_number(&self, mut shape: ShapeId) -> bool {
        while let Some(target) = self.model.stands_for(shape) {
            shape = target;
        }
        let Kind::Scalar(Scalar { base, checks }) = &self.model[shape].kind else {
            return false;
        };
        let is_unchecked = checks.is_empty() && self.model[shape].guards.is_empty();
        is_unchecked && matches!(base, Base::Number | Base::Float)
    }

    fn object(&mut self, id: ObjectId) -> Node<'t> {
        let arena = self.arena;
        let object = &self.model[id];
        let Order::Free(requirement) = &object.order else {
            return self.ordered(id);
        };
        let names: Vec<&str> = object.members.iter().map(|it| &*it.key).collect();
        let keys = self.keys(&KeySet::new(&names));
        let values = object.members.iter().map(|it| self.slot(it.slot));
        let values = arena.alloc_slice_fill_iter(values);
        let required = requirement.0.iter().map(|set| {
            let bits = Bits::of(names.len(), set);
            &*arena.alloc_slice_copy(&bits.as_ref()[..names.len().div_ceil(64)])
        });
        let node = arena.alloc(ObjectNode {
            keys,
            values,
            required: arena.alloc_slice_fill_iter(required),
            others: self.other_keys(id, keys),
            admits_null: object.admits_null(),
            has_plain_keys: names.iter().all(|key| quoted(key).len() == key.len() + 2),
        });
        if names.len() <= 64 {
            Node::Narrow(node)
        } else {
            Node::Wide(node)
        }
    }

    fn ordered(&mut self, id: ObjectId) -> Node<'t> {
        let arena = self.arena;
        let object = &self.model[id];
        let members = object.members.iter().map(|member| OrderedMember {
            key: &member.key,
            written: arena.alloc_str(&format!("{}:", quoted(&member.key))),
            value: self.slot(member.slot),
        });
        Node::Ordered(arena.alloc(OrderedNode {
            members: arena.alloc_slice_fill_iter(members),
            admits_null: object.admits_null(),
        }))
    }

    /// The node for the value of a member. One that has no shape gets a new node.
    fn slot(&mut self, slot: Slot) -> NodeId {
        let node = match slot {
            Slot::Field { shape, .. } | Slot::Discard(shape) => return shape.into(),
            Slot::Tentative { .. } => Node::Value,
            Slot::Flatten(object) => self.object(object),
        };
        self.nodes.push(node);
        NodeId::new(self.nodes.len() - 1)
    }

    fn other_keys(&mut self, id: ObjectId, keys: Keys<'t>) -> OtherKeys<'t> {
        match &self.model[id].others {
            Others::Kept(_) => OtherKeys::Allowed(None),
            &Others::Typed { value, .. } => OtherKeys::Allowed(Some(value)),
            Others::Wildcards(wildcards) if !wildcards.is_empty() => {
                OtherKeys::Wildcards(self.arena.alloc(self.wildcards(id, keys)))
            }
            Others::Refused | Others::Wildcards(_) => OtherKeys::Refused,
        }
    }

    fn wildcards(&mut self, id: ObjectId, keys: Keys<'t>) -> WildcardsNode<'t> {
        let arena = self.arena;
        let model = self.model;
        let mut each = Vec::new();
        let mut names = Vec::new();
        let mut passes = 0;
        for wildcard in model[id].wildcards() {
            let scalar = model.key_scalar(wildcard.key);
            let key = arena.alloc_str(&model.expected_key(wildcard));
            let words = arena.alloc_slice_copy(&scalar.words().unwrap_or_default());
            each.push(rt::Wildcard::new(&wildcard.tag, wildcard.count, key, words));
            names.push((!scalar.checks.is_empty()).then_some(wildcard.key));
            if !scalar.checks.is_empty() {
                passes += scalar.checks.passes();
            }
        }

        let site = Site::Wildcards(id);
        let values = model.alternatives(site);
        WildcardsNode {
            table: rt::Wildcards {
                keys: arena.alloc(keys),
                each: arena.alloc_slice_copy(&each),
                values: self.choice_table(site, &values, &model.tags(&values)),
                verbatim: arena.alloc_slice_copy(&model[id].verbatim_wildcards()),
            },
            names: arena.alloc_slice_copy(&names),
            values: self.ids(&values),
            passes,
        }
    }

    fn switch(&self, shape: ShapeId, alternatives: &[ShapeId]) -> Node<'t> {
        let for_kind = |kind: usize| {
            let can_start = |&&it: &&ShapeId| self.facts.starts(it).overlaps(Starts::kind(kind));
            match self.nodes[alternatives.iter().find(can_start)?.index()] {
                Node::Switch(inner) => inner.by_kind[kind],
                node => Some(node),
            }
        };
        let by_kind = std::array::from_fn(for_kind);
        Node::Switch(self.arena.alloc(SwitchNode { by_kind, shape }))
    }

    fn choice(&mut self, shape: ShapeId, alternatives: &[ShapeId]) -> Node<'t> {
        let tags = self.model.tags(alternatives);
        let mut table = self.choice_table(Site::FirstOf(shape), alternatives, &tags);
        if let Some(sieve) = Sieve::new(self.model, self.facts, alternatives, &tags)
            && !sieve.is_slow()
        {
            table = table.with_sieve(self.arena.alloc(self.sieve(&sieve)));
        }
        Node::Choice(self.arena.alloc(ChoiceNode {
            table,
            alternatives: self.ids(alternatives),
        }))
    }

    fn choice_table(&mut self, site: Site, shapes: &[ShapeId], tags: &[Tag]) -> rt::Choice<'t> {
        let arena = self.arena;
        let alternative =
            |&shape: &ShapeId| rt::Alternative::new(self.facts.starts(shape), self.expected(shape));
        let alternatives = arena.alloc_slice_fill_iter(shapes.iter().map(alternative));
        let tags = arena.alloc_slice_fill_iter(tags.iter().map(|tag| self.tag(tag)));
        rt::Choice::indexed(alternatives)
            .with_memo(self.facts.memo(site))
            .with_tags(tags)
    }

    fn tag(&self, tag: &Tag) -> rt::Tag<'t> {
        let arena = self.arena;
        let values = tag.values.iter().map(|value| match &value.json {
            Some(json) => rt::TagValue::new(value.alternative, arena.alloc_str(json)),
            None => rt::TagValue::any(value.alternative),
        });
        let values = arena.alloc_slice_fill_iter(values);
        rt::Tag::new(arena.alloc_str(&tag.key), values)
    }

    fn sieve(&self, sieve: &Sieve) -> rt::Sieve<'t> {
        let arena = self.arena;
        let tag_sieve = |tag: &TagSieve| {
            let allowing = arena.alloc_slice_copy(&tag.allowing);
            rt::TagSieve::new(self.keys(&tag.words), allowing, tag.lenient)
        };
        let keys = self.keys(&sieve.keys);
        let declaring = arena.alloc_slice_copy(&sieve.declaring);
        let mut table = rt::Sieve::new(keys, declaring, sieve.open, sieve.indifferent)
            .with_tags(arena.alloc_slice_fill_iter(sieve.tags.iter().map(tag_sieve)))
            .with_costly(arena.alloc_slice_copy(&sieve.costly));
        if let Some(needs) = &sieve.needs {
            table = table.with_needs(arena.alloc_slice_copy(&needs.needing), needs.needless);
        }
        if sieve.is_shallow {
            table = table.shallow();
        }
        table
    }

    fn guarded(&self, shape: ShapeId, kind: Node<'t>) -> GuardedNode<'t> {
        let guards = &self.model[shape].guards;
        let mut node = GuardedNode {
            shape,
            kind,
            watched_members: &[],
            watches_others: !guards.watched.is_empty(),
            rivals: None,
            memo: self.facts.memo(Site::Guards(shape)),
        };
        match (kind, &self.model[shape].kind) {
            (Node::Narrow(object) | Node::Wide(object), _) => {
                let members = self.arena.alloc_slice_fill_copy(object.values.len(), None);
                node.watches_others = false;
                for (index, key) in guards.watched.iter().enumerate() {
                    match object.keys.find(key) {
                        Some(member) => members[member] = Some(Watched(index)),
                        None => node.watches_others = true,
                    }
                }
                node.watched_members = members;
            }
            // Matching less would charge a backtracking pattern less than the plain walk does.
            (Node::Choice(_), Kind::FirstOf(shapes)) if !self.facts.backtracks(shape) => {
                let rivals = guards.rivals(&Vec::from_iter(shapes));
                node.rivals = rivals.map(|rivals| &*self.arena.alloc_slice_copy(&rivals));
            }
            _ => {}
        }
        node
    }

    fn keys(&self, KeySet { names, hashing }: &KeySet) -> Keys<'t> {
        let arena = self.arena;
        let names = arena.alloc_slice_fill_iter(names.iter().map(|name| &*arena.alloc_str(name)));
        let slots = arena.alloc_slice_fill_default(hashing.slots);
        let spellings = arena.alloc_slice_fill_default(names.len());
        let probes = Keys::arrange(names, hashing.seed, slots, spellings);
        Keys::new(names, spellings, hashing.seed, slots, probes)
    }

    fn ids(&self, shapes: &[ShapeId]) -> &'t [NodeId] {
        let ids = shapes.iter().map(|&shape| shape.into());
        self.arena.alloc_slice_fill_iter(ids)
    }

    fn expected(&mut self, shape: ShapeId) -> &'t str {
        if let Some(known) = self.expected.get(shape) {
            return known;
        }
        let expected = &*self.arena.alloc_str(&self.model.expected(shape));
        self.expected.insert(shape, expected);
        expected
    }
}

//! The table that tells serde formats what may stand at each place of a document.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, literal, name};
use crate::rust::plan::check::CheckId;
use crate::rust::plan::outline::{Node, NodeId, OtherValues};

impl Emitter<'_> {
    /// The runtime's macro `shadow!` refers to the table by its name.
    pub(super) fn outline(&self) -> TokenStream {
        let nodes = self.plan.outline.nodes.iter();
        let nodes = nodes.map(|(_, node)| self.node(node));
        quote!(const OUTLINE: &[rt::Node] = &[#(#nodes),*];)
    }

    fn node(&self, node: &Node) -> TokenStream {
        match node {
            &Node::All(kinds) => call(&quote!(all), &literal::starts(kinds)),
            Node::Integer => quote!(rt::Node::INTEGER),
            Node::Boolean(value) => quote!(rt::Node::boolean(#value)),
            Node::Word(word) => quote!(rt::Node::word(#word)),
            &Node::Words(function) => {
                let words = name::words(self.stem_of(function));
                quote!(rt::Node::words(&#words))
            }
            &Node::String(function) => {
                let test = name::test(self.stem_of(function));
                quote!(rt::Node::string(#test))
            }
            &Node::Number(function) => {
                let test = name::test(self.stem_of(function));
                quote!(rt::Node::number(#test))
            }
            &Node::Array(item) => call(&quote!(array), &index(item)),
            Node::Tuple(items) => call(&quote!(tuple), &indices(items)),
            Node::Either(alternatives) => call(&quote!(either), &indices(alternatives)),
            &Node::Map(value) => call(&quote!(map), &index(value)),
            Node::Object {
                table,
                values,
                others,
            } => object_node(self.stem_of(*table), values, others),
        }
    }

    fn stem_of(&self, function: CheckId) -> &str {
        &self.plan.checks.functions[function].stem
    }
}

fn object_node(stem: &str, values: &[NodeId], others: &OtherValues) -> TokenStream {
    let table = name::object(stem);
    let values = indices(values);
    let node = quote!(#table.node(#values));
    match others {
        OtherValues::Refused => node,
        &OtherValues::Allowed(value) => {
            let value = index(value);
            quote!(#node.others(#value))
        }
        OtherValues::Wildcards(values) => {
            let table = name::wildcards(stem);
            let values = indices(values);
            quote!(#node.wildcards(&#table, #values))
        }
    }
}

fn call(constructor: &TokenStream, argument: &TokenStream) -> TokenStream {
    quote!(rt::Node::#constructor(#argument))
}

fn index(node: NodeId) -> TokenStream {
    literal::index(node.index())
}

fn indices(nodes: &[NodeId]) -> TokenStream {
    let nodes = nodes.iter().copied().map(index);
    quote!(&[#(#nodes),*])
}

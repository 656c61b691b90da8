//! Carries `$crate` through the generator, which takes paths as text.
//!
//! A macro of the user's may pass ours a path that starts with `$crate`. Only the token knows which
//! crate that is, so the text gets a placeholder, and the token takes its place again in the
//! generated code.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use crate::parser::Path;

const PLACEHOLDER: &str = "__json_shadow_dollar_crate";

/// The first `$crate` among the arguments, if there is one.
#[derive(Default)]
pub struct DollarCrate(Option<Ident>);

impl DollarCrate {
    /// `path` as text, with the placeholder for `$crate`.
    pub fn spell(&mut self, path: Path) -> String {
        let mut names = Vec::new();
        for segment in path.segments {
            names.push(self.hide_word(segment).to_string());
        }
        let colons = if path.has_leading_colons { "::" } else { "" };
        format!("{colons}{}", names.join("::"))
    }

    /// `tokens` with the placeholder for each `$crate`, at any depth.
    pub fn hide(&mut self, tokens: TokenStream) -> TokenStream {
        let hide = |token| match token {
            TokenTree::Ident(word) => self.hide_word(word).into(),
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), self.hide(group.stream())).into()
            }
            other => other,
        };
        tokens.into_iter().map(hide).collect()
    }

    fn hide_word(&mut self, word: Ident) -> Ident {
        if word != "$crate" {
            return word;
        }
        let placeholder = Ident::new(PLACEHOLDER, word.span());
        self.0.get_or_insert(word);
        placeholder
    }

    /// Puts `$crate` back wherever `code` has the placeholder.
    pub fn restore(&self, code: TokenStream) -> TokenStream {
        let Some(dollar_crate) = &self.0 else {
            return code;
        };
        let restore = |token| match token {
            TokenTree::Ident(word) if word == PLACEHOLDER => dollar_crate.clone().into(),
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), self.restore(group.stream())).into()
            }
            other => other,
        };
        code.into_iter().map(restore).collect()
    }
}

//! What the macros are given: the path of a definition, then options.

use std::path::PathBuf;

use json_shadow_codegen::Generator;
use proc_macro2::{Ident, Span, TokenStream};

use crate::dollar_crate::DollarCrate;
use crate::parser::{Parser, Result, SyntaxError};
use crate::text::Evaluator;

const OPTIONS: &str = "`root = \"name\"`, `derive(…)`, `rename(From = To)`, `replace(Name = path)`, `borrow` and `crate = path`, \
    and for JSON Schema `draft = \"7\"`, `formats`, `defaults`, `assume_types` and `map(\"url\" = \"folder\")`";

pub struct Arguments {
    pub generator: Generator,
    /// Where the path is written, which is where the definition's faults are reported.
    pub span: Span,
    pub dollar_crate: DollarCrate,
    /// The environment variables that the path is made of.
    pub variables: Vec<String>,
}

impl Arguments {
    pub fn parse(input: TokenStream) -> Result<Self> {
        let mut parser = Parser::new(input, Span::call_site());
        let span = parser.span();
        let mut evaluator = Evaluator::default();
        let path = evaluator.text(&mut parser)?;
        let mut arguments = Self {
            generator: Generator::new(from_manifest(&path)),
            variables: evaluator.variables,
            span,
            dollar_crate: DollarCrate::default(),
        };
        while parser.continues_list()? {
            arguments = arguments.option(&mut parser)?;
        }
        Ok(arguments)
    }

    fn option(mut self, parser: &mut Parser) -> Result<Self> {
        let option = parser.word()?;
        match option.to_string().as_str() {
            "borrow" => self.generator = self.generator.borrow(true),
            "formats" => self.generator = self.generator.formats(true),
            "defaults" => self.generator = self.generator.defaults(true),
            "assume_types" => self.generator = self.generator.assume_types(true),
            "draft" => {
                parser.punct('=')?;
                self.generator = self.generator.draft(parser.string()?);
            }
            "map" => {
                for (prefix, folder) in parser.list(mapping)? {
                    self.generator = self.generator.map(prefix, from_manifest(&folder));
                }
            }
            "root" => {
                parser.punct('=')?;
                self.generator = self.generator.root(parser.string()?);
            }
            "crate" => {
                parser.punct('=')?;
                let path = self.dollar_crate.spell(parser.path()?);
                self.generator = self.generator.crate_path(path);
            }
            "derive" => {
                for path in parser.list(Parser::path)? {
                    self.generator = self.generator.derive(self.dollar_crate.spell(path));
                }
            }
            "rename" => {
                for (from, to) in parser.list(rename)? {
                    self.generator = self.generator.rename(from, to.to_string());
                }
            }
            "replace" => {
                for (replaced, path) in parser.list(replacement)? {
                    let path = self.dollar_crate.hide(path).to_string();
                    self.generator = match replaced {
                        Replaced::Type(name) => self.generator.replace(name.to_string(), path),
                        Replaced::Format(format) => self.generator.replace_format(format, path),
                    };
                }
            }
            unknown => {
                let message = format!("unknown option `{unknown}`; the options are {OPTIONS}");
                return Err(SyntaxError::new(option.span(), message));
            }
        }
        Ok(self)
    }
}

/// A relative path starts from the folder of the crate's manifest.
fn from_manifest(path: &str) -> PathBuf {
    let folder = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    PathBuf::from(folder).join(path)
}

/// `From = To`, or `Type.member = name`
fn rename(parser: &mut Parser) -> Result<(String, Ident)> {
    let mut from = parser.name()?.to_string();
    if parser.skip_punct('.') {
        from = format!("{from}.{}", parser.word()?);
    }
    parser.punct('=')?;
    Ok((from, parser.name()?))
}

/// `"prefix" = "folder"`
fn mapping(parser: &mut Parser) -> Result<(String, String)> {
    let prefix = parser.string()?;
    parser.punct('=')?;
    Ok((prefix, parser.string()?))
}

/// What a user's type stands for.
enum Replaced {
    Type(Ident),
    /// Every string with this format.
    Format(String),
}

/// `Name = path`, or `format "name" = path`
fn replacement(parser: &mut Parser) -> Result<(Replaced, TokenStream)> {
    let name = parser.name()?;
    let replaced = if name == "format" {
        Replaced::Format(parser.string()?)
    } else {
        Replaced::Type(name)
    };
    parser.punct('=')?;
    Ok((replaced, parser.type_tokens()?))
}

#[cfg(test)]
mod tests {
    use proc_macro2::{Delimiter, Group};
    use quote::quote;

    use super::*;

    fn generator(file: &str) -> Generator {
        Generator::new(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(file))
    }

    #[track_caller]
    fn assert_gives(input: TokenStream, expected: &Generator) {
        let parsed = Arguments::parse(input).unwrap().generator;
        assert_eq!(format!("{parsed:?}"), format!("{expected:?}"));
    }

    #[test]
    fn every_option_reaches_the_generator() {
        let input = quote!(
            "a.json",
            borrow,
            root = "Top",
            crate = ::lib::shadow,
            derive(),
            derive(Ord, self::Marker,),
            rename(A = B, C = r#type, A.type = kind),
            replace(D = Map<u8, Vec<u8>>, E = F),
        );
        let expected = generator("a.json")
            .borrow(true)
            .root("Top")
            .crate_path("::lib::shadow")
            .derive("Ord")
            .derive("self::Marker")
            .rename("A", "B")
            .rename("C", "r#type")
            .rename("A.type", "kind")
            .replace("D", quote!(Map<u8, Vec<u8>>).to_string())
            .replace("E", "F");
        assert_gives(input, &expected);
    }

    #[test]
    fn fragments_from_another_macro_are_read_through_their_invisible_groups() {
        let fragment = |tokens| Group::new(Delimiter::None, tokens);
        let literal = fragment(quote!("a.json"));
        let file = fragment(quote!(#literal));
        let path = fragment(quote!(a::B));
        let meta = fragment(quote!(derive(#path)));
        assert_gives(quote!(#file, #meta), &generator("a.json").derive("a::B"));
    }

    #[test]
    #[expect(clippy::useless_concat, reason = "the empty call is one of the cases")]
    fn a_path_is_built_as_rustc_would_build_it() {
        macro_rules! assert_built {
            ($($path:tt)*) => { assert_gives(quote!($($path)*), &generator($($path)*)) };
        }
        assert_built!(concat!());
        assert_built!(env!("CARGO_PKG_NAME", "no name"));
        assert_built!(concat!("v", 02, '/', 1.50, true, ".json",));
        assert_built!(::std::concat![
            core::env!(concat!("CARGO_", "MANIFEST_DIR")),
            "/a"
        ]);
    }

    #[test]
    fn a_syntax_error_says_what_is_expected() {
        let cases = [
            ("", "unexpected end of input, expected string literal"),
            ("a", "expected string literal"),
            ("concat!(a)", "expected string literal"),
            ("env!()", "`env!` takes a name, and optionally a message"),
            (r#"env!("JSON_SHADOW_UNSET", "set it")"#, "set it"),
            (
                r#"env!("JSON_SHADOW_UNSET")"#,
                "the environment variable `JSON_SHADOW_UNSET` is not defined at compile time",
            ),
            (
                "my::concat!()",
                "only `concat!` and `env!` can build the path of a definition",
            ),
            (r#""a", replace(A =, B = C)"#, "expected the path of a type"),
            (r#"b"a""#, "expected string literal"),
            (r#""a" borrow"#, "expected `,`"),
            (r#""a",,"#, "expected ident"),
            (r#""a", root"#, "expected `=`"),
            (r#""a", root = Top"#, "expected string literal"),
            (r#""a", derive[Ord]"#, "expected parentheses"),
            (r#""a", derive(a b)"#, "expected `,`"),
            (r#""a", derive(a<b>)"#, "expected `,`"),
            (r#""a", derive(,)"#, "expected identifier"),
            (r#""a", crate = a::1"#, "expected path segment after `::`"),
            (
                r#""a", crate = fn"#,
                "expected identifier, found keyword `fn`",
            ),
            (
                r#""a", rename(A = Self)"#,
                "expected identifier, found keyword `Self`",
            ),
            (
                r#""a", rename(A =)"#,
                "unexpected end of input, expected identifier",
            ),
        ];
        for (input, message) in cases {
            let error = Arguments::parse(input.parse().unwrap()).err().expect(input);
            assert_eq!(error.message, message, "{input}");
        }
    }
}

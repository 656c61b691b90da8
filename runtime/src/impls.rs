//! The trait implementations that generated types have in common, as macros.
//!
//! Where a type borrows from the document, its lifetime comes first:
//! `shadow!('a, Name<'a>, check_name, read_name)`.

/// `Shadow`, given the functions that check and read a type.
///
/// `node` is the type's index in the table `OUTLINE`, which must be in scope. The type's `title`
/// names its documents in messages, and `write` writes a type whose shadow is not its document.
#[doc(hidden)]
#[macro_export]
macro_rules! __shadow {
    ($lifetime:lifetime, $($rest:tt)*) => {
        $crate::__shadow!(@impl [$lifetime] $crate::Borrowed<$lifetime>, $($rest)*);
    };
    (
        @impl [$($lifetime:lifetime)?] $source:ty,
        $type:ty, $check:path, $read:expr $(, node = $node:literal)? $(, title = $title:literal)? $(, write = $write:path)?
    ) => {
        impl<$($lifetime)?> $crate::Shadow<$source> for $type {
            $(const __TITLE: Option<&'static str> = Some($title);)?

            $(const __OUTLINE: $crate::macro_support::Outline =
                $crate::macro_support::Outline::new(OUTLINE, $node);)?

            fn __check<I: $crate::generated::Input>(
                r: &mut $crate::generated::Reader<I>,
                at: usize,
            ) -> $crate::generated::Step {
                $check(r, at)
            }

            fn __read<I: $crate::generated::Input<Source = $source>>(
                r: &mut $crate::generated::Reader<I>,
                at: usize,
            ) -> $crate::generated::Step<(usize, Self)> {
                $read(r, at)
            }

            $(fn __write(&self, writer: &mut $crate::generated::Writer) {
                $write(writer, self);
            })?
        }
    };
    ($($rest:tt)*) => {
        $crate::__shadow!(@impl [] $crate::Owned, $($rest)*);
    };
}

/// `Deserialize`, for a type whose shadow is its document.
#[doc(hidden)]
#[macro_export]
macro_rules! __deserialize {
    ($type:ty) => {
        $crate::__deserialize!($type, deserialize_document);
    };
    ($type:ty, $function:ident) => {
        impl<'de> $crate::generated::Deserialize<'de> for $type {
            fn deserialize<D>(deserializer: D) -> Result<Self, D::Error>
            where
                D: $crate::generated::Deserializer<'de>,
            {
                $crate::macro_support::$function(deserializer)
            }
        }
    };
}

/// `Serialize` and `Deserialize`, for a struct whose shadow is an object of all its fields.
///
/// `record!(User, "User", required name = "name", optional r#type = "type")`
///
/// With `@root` in front, the type is a document wherever it stands in another definition's.
#[doc(hidden)]
#[macro_export]
macro_rules! __record {
    (@root $($rest:tt)*) => {
        $crate::__record!(@impl deserialize_root [serialize_root] $($rest)*);
    };
    (
        @impl $deserialize:ident [$($serialize_document:ident)?]
        $type:ty, $name:literal $(, $presence:ident $field:ident = $key:literal)*
    ) => {
        $crate::__deserialize!($type, $deserialize);

        impl $crate::generated::Serialize for $type {
            #[allow(unused_mut)]
            fn serialize<S>(&self, serializer: S) -> Result<S::Ok, S::Error>
            where
                S: $crate::generated::Serializer,
            {
                $(if $crate::macro_support::is_document_error::<S::Error>() {
                    return $crate::macro_support::$serialize_document(self, serializer);
                })?
                let keys = <Self as $crate::macro_support::Record>::FIELDS;
                let mut map = $crate::generated::Entries::exactly(serializer, keys);
                $(map.value(&self.$field);)*
                map.end()
            }
        }

        impl $crate::macro_support::Record for $type {
            const NAME: &'static str = $name;
            const FIELDS: &'static [&'static str] = &[$($key),*];

            fn from_fields<'de, A>(
                mut fields: $crate::macro_support::Fields<A>,
            ) -> Result<Self, A::Error>
            where
                A: $crate::macro_support::MapAccess<'de>,
            {
                $(let mut $field = None;)*
                while fields.advance()?.is_some() {
                    $(fields.read_if($key, &mut $field)?;)*
                }
                Ok(Self { $($field: fields.$presence($key, $field)?,)* })
            }
        }
    };
    ($($rest:tt)*) => {
        $crate::__record!(@impl deserialize_record [] $($rest)*);
    };
}

/// `Serialize` and `Deserialize`, for an enum whose shadow is an object with its variant's name as
/// the only key. First come the variants that hold a value, and then those that stand for a
/// constant.
///
/// `either!(Link, "Link", [Short = "short", Full = "full"], [None = "none" => &false])`
#[doc(hidden)]
#[macro_export]
macro_rules! __either {
    (
        $type:ty,
        $name:literal,
        [$($variant:ident = $key:literal),*],
        [$($unit:ident = $unit_key:literal => $constant:expr),*]
    ) => {
        $crate::__deserialize!($type, deserialize_record);

        impl $crate::generated::Serialize for $type {
            fn serialize<S>(&self, serializer: S) -> Result<S::Ok, S::Error>
            where
                S: $crate::generated::Serializer,
            {
                use $crate::macro_support::serialize_variant;
                match self {
                    $(Self::$variant(value) => serialize_variant(serializer, $key, value),)*
                    $(Self::$unit => serialize_variant(serializer, $unit_key, $constant),)*
                }
            }
        }

        impl $crate::macro_support::Record for $type {
            const NAME: &'static str = $name;
            const FIELDS: &'static [&'static str] = &[$($key,)* $($unit_key,)*];

            fn from_fields<'de, A>(
                mut fields: $crate::macro_support::Fields<A>,
            ) -> Result<Self, A::Error>
            where
                A: $crate::macro_support::MapAccess<'de>,
            {
                match fields.variant()? {
                    $($key => fields.variant_value($key).map(Self::$variant),)*
                    $($unit_key => fields.variant_constant($unit_key, $constant).map(|()| Self::$unit),)*
                    _ => unreachable!("a key is one of the fields"),
                }
            }
        }
    };
}

/// What every newtype has: `into_inner`, `Deref` and, unless `@without_serialize` is in front,
/// `Serialize`. Then each of the `extras`:
///
/// - `open`: `From` and `DerefMut`, since any inner value is valid;
/// - `checked`: `TryFrom`;
/// - `display`: `Display`;
/// - `string`: `as_str`.
#[doc(hidden)]
#[macro_export]
macro_rules! __newtype {
    (@open [$($lifetime:lifetime)?] $type:ty, $inner:ty) => {
        impl<$($lifetime)?> ::std::ops::DerefMut for $type {
            fn deref_mut(&mut self) -> &mut $inner {
                &mut self.0
            }
        }

        impl<$($lifetime)?> From<$inner> for $type {
            fn from(value: $inner) -> Self {
                Self(value)
            }
        }
    };
    (@checked [$($lifetime:lifetime)?] $type:ty, $inner:ty) => {
        impl<$($lifetime)?> TryFrom<$inner> for $type {
            type Error = $crate::Error;

            fn try_from(value: $inner) -> Result<Self, $crate::Error> {
                $crate::macro_support::convert(&value)
            }
        }
    };
    (@display [$($lifetime:lifetime)?] $type:ty, $inner:ty) => {
        impl<$($lifetime)?> ::std::fmt::Display for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                ::std::fmt::Display::fmt(&self.0, f)
            }
        }
    };
    (@string [$($lifetime:lifetime)?] $type:ty, $inner:ty) => {
        impl<$($lifetime)?> $type {
            /// The string that it holds.
            #[must_use]
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }
    };
    (@base [$($lifetime:lifetime)?] $type:ty, $inner:ty) => {
        impl<$($lifetime)?> $type {
            /// The value that it holds.
            #[must_use]
            pub fn into_inner(self) -> $inner {
                self.0
            }
        }

        impl<$($lifetime)?> ::std::ops::Deref for $type {
            type Target = $inner;

            fn deref(&self) -> &$inner {
                &self.0
            }
        }
    };
    (@serialize [$($lifetime:lifetime)?] $type:ty, $inner:ty) => {
        impl<$($lifetime)?> $crate::generated::Serialize for $type {
            fn serialize<S: $crate::generated::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $crate::generated::Serialize::serialize(&self.0, serializer)
            }
        }
    };
    (@without_serialize $lifetime:lifetime, $type:ty, $inner:ty $(, $extra:ident)*) => {
        $crate::__newtype!(@base [$lifetime] $type, $inner);
        $($crate::__newtype!(@$extra [$lifetime] $type, $inner);)*
    };
    (@without_serialize $type:ty, $inner:ty $(, $extra:ident)*) => {
        $crate::__newtype!(@base [] $type, $inner);
        $($crate::__newtype!(@$extra [] $type, $inner);)*
    };
    ($($arguments:tt)*) => {
        $crate::__newtype!(@without_serialize $($arguments)*, serialize);
    };
}

/// `FromStr` and `TryFrom<&str>`, for a type whose documents are strings.
#[doc(hidden)]
#[macro_export]
macro_rules! __from_str {
    ($type:ty) => {
        impl ::std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, $crate::Error> {
                $crate::macro_support::convert(text)
            }
        }

        impl TryFrom<&str> for $type {
            type Error = $crate::Error;

            fn try_from(text: &str) -> Result<Self, $crate::Error> {
                $crate::macro_support::convert(text)
            }
        }
    };
}

/// `as_str`, `Display`, `Serialize`, `FromStr` and `TryFrom<&str>`, for an enum whose variants
/// stand for the `words`.
#[doc(hidden)]
#[macro_export]
macro_rules! __word_enum {
    ($type:ty, $words:expr) => {
        impl $type {
            /// The string that it stands for.
            #[must_use]
            #[allow(clippy::trivially_copy_pass_by_ref, unreachable_code)]
            pub const fn as_str(&self) -> &'static str {
                $words.names()[*self as usize]
            }
        }

        impl ::std::fmt::Display for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl $crate::generated::Serialize for $type {
            fn serialize<S: $crate::generated::Serializer>(
                &self,
                serializer: S,
            ) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.as_str())
            }
        }

        $crate::__from_str!($type);
    };
}

/// For each variant that is listed, two methods that return what it holds.
///
/// `accessors!([Host], Object(HostObject) => as_object as_object_mut)`
#[doc(hidden)]
#[macro_export]
macro_rules! __accessors {
    (
        $($lifetime:lifetime,)? [$type:ty]
        $(, $variant:ident($held:ty) => $shared:ident $unique:ident)*
    ) => {
        impl<$($lifetime)?> $type {$(
            /// What it holds, if it is of this variant.
            #[must_use]
            pub fn $shared(&self) -> Option<&$held> {
                if let Self::$variant(value) = self { Some(value) } else { None }
            }

            /// What it holds, if it is of this variant.
            #[must_use]
            pub fn $unique(&mut self) -> Option<&mut $held> {
                if let Self::$variant(value) = self { Some(value) } else { None }
            }
        )*}
    };
}

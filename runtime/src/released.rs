//! What the files that release 0.1.0 generated name.
//!
//! Those files keep compiling and working. Whatever they call that today's code does not is a thin
//! wrapper here.

pub use serde_core::de::MapAccess;
pub use serde_core::ser::SerializeMap;

pub use crate::generated::{
    Alternative, At, Borrowed, Count, Deserialize, Deserializer, Failed, Fit, Input, Instance,
    Instances, Keys, Map, Number, Numeral, Owned, Pattern, Reader, Scalar, Serialize,
    SerializeTuple, Serializer, Starts, Step, Value, Wildcard, Writer, compare_numbers, is_among,
    is_integer, pattern, spells_number, supports,
};
use crate::input::Text;
pub use crate::reader::Key;
use crate::reader::{self, Attempt, Build, Candidates, Check, Items, Members, Name, Read};
pub use crate::serde::{
    Fields, Record, convert as recast, deserialize_document, deserialize_record,
};
pub use crate::{__released_keys as keys, Error, Shadow};

#[doc(hidden)]
#[macro_export]
macro_rules! __released_keys {
    ($($name:literal),* $(,)?) => {
        $crate::__words![$crate::macro_support::Hashing::sparse(<[&str]>::len(&[$($name),*])).slots, 0; $($name),*]
    };
}

pub struct Choice<'d> {
    pub alternatives: &'d [Alternative<'d>],
    pub memo: Option<u32>,
}

pub struct Wildcards<'d> {
    pub keys: &'d Keys<'d>,
    pub each: &'d [Wildcard<'d>],
    pub values: Choice<'d>,
}

pub struct Tally<'t, I> {
    pub wildcards: &'t Wildcards<'t>,
    pub fits: fn(usize, &str) -> Fit,
    pub attempt: Attempt<I>,
    pub counts: &'t mut [u64],
}

impl<'d> Choice<'d> {
    #[inline(always)]
    fn current(&self) -> reader::Choice<'d> {
        reader::Choice::new(self.alternatives).with_memo(self.memo)
    }
}

impl<'d> Wildcards<'d> {
    #[inline(always)]
    fn current(&self) -> reader::Wildcards<'d> {
        reader::Wildcards {
            keys: self.keys,
            each: self.each,
            values: self.values.current(),
            verbatim: &[],
        }
    }
}

#[inline(always)]
pub fn filled<T>(field: &mut Option<T>) -> Step<T> {
    field.take().ok_or(Failed)
}

#[inline]
pub fn few<T, const N: usize>(instances: &mut Vec<T>) -> Step<[T; N]> {
    reader::into_array(std::mem::take(instances)).ok_or(Failed)
}

#[inline(always)]
pub fn when(condition: bool, alternatives: u64) -> u64 {
    if condition { alternatives } else { 0 }
}

impl<I: Input> Reader<I> {
    #[inline]
    pub fn string_that(&mut self, at: At, expected: &str, test: impl FnOnce(&str) -> Fit) -> Step {
        self.checked_string(at, expected, |text, _| test(text))
    }

    #[inline]
    pub fn number_that(&mut self, at: At, expected: &str, test: impl FnOnce(&str) -> Fit) -> Step {
        self.checked_number(at, expected, |text, _| test(text))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn few_numbers<const N: usize>(&mut self, at: At) -> Option<At> {
        self.short_numbers::<N>(at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn few_floats<const N: usize>(&mut self, at: At) -> Option<(At, [f64; N])> {
        self.read_short_floats(at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skim_array(&mut self, at: At, count: Count, item: Check<I>) -> Step {
        self.check_array(at, count, item)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skim_list(&mut self, at: At, item: Check<I>) -> Step {
        self.check_list(at, item)
    }

    #[inline]
    pub fn or_default<'d, T>(
        &mut self,
        field: &mut Option<T>,
        default: &'d str,
        read: impl FnOnce(&mut Reader<Text<'d, I::Source>>, At) -> Step<(At, T)>,
    ) -> Step<T> {
        self.fill_default(field, default, read)?;
        filled(field)
    }

    #[inline]
    pub fn skim_choice(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        candidates: u64,
        attempt: Attempt<I>,
    ) -> Step {
        self.check_among(at, &choice.current(), Candidates::new(candidates), attempt)
    }

    #[inline]
    pub fn read_choice<T>(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        candidates: u64,
        attempt: Attempt<I>,
        build: Build<I, T>,
    ) -> Step<(At, T)> {
        self.read_among(
            at,
            &choice.current(),
            Candidates::new(candidates),
            attempt,
            build,
        )
    }

    #[inline]
    pub fn sieve(
        &mut self,
        at: At,
        candidates: u64,
        open: u64,
        keys: &Keys<'_>,
        allowing: fn(&mut Self, Option<usize>, usize, At) -> u64,
    ) -> u64 {
        if !self.starts_sieving(at) {
            return u64::MAX;
        }
        let mut candidates = Candidates::new(candidates);
        _ = self.attempt(|reader| -> Step<()> {
            let mut object = reader.members(at, ())?;
            let mut position = 0;
            while let Some(key) = object.known_key(reader, keys)? {
                let allowed = open | allowing(reader, key, position, object.at());
                let is_enough = candidates.narrow(allowed) && position > 0 && !I::FORGETS;
                let is_settled = candidates.is_one() || candidates.left & !open == 0;
                if is_enough || is_settled || reader.has_reached_a_limit() {
                    break;
                }
                object.check(reader, Self::scalar)?;
                position += 1;
            }
            Ok(())
        });
        candidates.left
    }

    #[inline]
    pub fn tag(&mut self, at: At, tags: impl FnOnce(&str) -> u64) -> u64 {
        match self.peek(at) {
            b'"' => self.read_str(at).map_or(u64::MAX, |(_, text)| tags(text)),
            byte => when(matches!(byte, b'[' | b'{'), u64::MAX),
        }
    }

    #[inline]
    pub fn clue(&mut self, at: At, check: Check<I>, alternatives: u64) -> u64 {
        let is_scalar = !matches!(self.peek(at), b'[' | b'{');
        when(
            !is_scalar || check(self, at).is_ok() || self.has_reached_a_limit(),
            alternatives,
        )
    }
}

impl Items {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skim<I: Input>(&mut self, r: &mut Reader<I>, item: Check<I>) -> Step<()> {
        self.check(r, item)
    }
}

impl Members<()> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn then<I: Input>(&mut self, r: &mut Reader<I>, name: &str, written: &str) -> Step<()> {
        self.next_written(r, name, written)
    }
}

impl<B> Members<B> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skim<I: Input>(&mut self, r: &mut Reader<I>, check: Check<I>) -> Step<()> {
        self.check(r, check)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read<I: Input, T>(
        &mut self,
        r: &mut Reader<I>,
        read: Read<I, T>,
        field: &mut Option<T>,
    ) -> Step<()> {
        let end = r.store(self.at(), read, field)?;
        self.pass_value(r, end)
    }

    #[inline]
    pub fn read_unless_null<I: Input, T>(
        &mut self,
        r: &mut Reader<I>,
        read: Read<I, T>,
        field: &mut Option<T>,
    ) -> Step<()> {
        let end = r.store_unless_null(self.at(), read, field)?;
        self.pass_value(r, end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fill<I: Input, P>(
        &mut self,
        r: &mut Reader<I>,
        fill: fn(&mut Reader<I>, At, &mut P) -> Step,
        parts: &mut P,
    ) -> Step<()> {
        let end = fill(r, self.at(), parts)?;
        self.pass_value(r, end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skim_instance<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        key: Name,
        tally: &mut Tally<'_, I>,
    ) -> Step<()> {
        let attempt = tally.attempt;
        self.instance(r, key, tally, |r, at, instance| {
            instance.chosen.check(r, at, attempt)
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_instance<I: Input, P>(
        &mut self,
        r: &mut Reader<I>,
        key: Name,
        tally: &mut Tally<'_, I>,
        add: fn(&mut Reader<I>, At, Instance, &mut P) -> Step,
        parts: &mut P,
    ) -> Step<()> {
        self.instance(r, key, tally, |r, at, instance| add(r, at, instance, parts))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn instance<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        key: Name,
        tally: &mut Tally<'_, I>,
        value: impl FnOnce(&mut Reader<I>, At, Instance) -> Step,
    ) -> Step<()> {
        let wildcards = tally.wildcards.current();
        let fits = tally.fits;
        let instance = r.resolve_quickly(
            key,
            self.at(),
            &wildcards,
            |index, name, _| fits(index, name),
            tally.attempt,
        )?;
        let end = value(r, self.at(), instance);
        let end = r.count_instance(instance, end, &wildcards, tally.counts)?;
        self.pass_value(r, end)
    }

    #[inline]
    pub fn counted<I: Input>(
        &self,
        r: &mut Reader<I>,
        wildcards: &Wildcards<'_>,
        counts: &[u64],
    ) -> Step<()> {
        self.require_instances(r, &wildcards.current(), counts)
    }
}

impl<'de, A: MapAccess<'de>> Fields<A> {
    pub fn require<T>(&self, index: usize, field: Option<T>) -> Result<T, A::Error> {
        self.required(self.names[index], field)
    }
}

impl Instances<'_> {
    pub fn write<'t>(
        &'t self,
        writer: &mut Writer,
        wildcards: &Wildcards<'_>,
        fits: fn(usize, &str) -> Fit,
        attempt: Attempt<Text<'t>>,
    ) {
        self.write_all(
            writer,
            &wildcards.current(),
            &|index, name, _| fits(index, name),
            attempt,
        );
    }
}

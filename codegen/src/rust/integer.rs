//! Which of Rust's types holds an integer. A default must fit that type even if no code is
//! generated, so this module is there without the feature `rust`.

use std::fmt;

use crate::model::{Base, Constant, Decimal, Scalar};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntegerType {
    I64,
    U64,
}

impl IntegerType {
    /// `u64` if the checks rule out negative values, and else `i64`. But [`Base::Integer`] is
    /// unsigned only if it also allows a value past `i64::MAX`.
    pub fn of(Scalar { base, checks }: &Scalar) -> Self {
        let listed = checks.one_of.iter().flatten();
        let listed = listed.filter_map(Constant::as_number);
        let lower_bound = checks.min.iter().chain(listed.clone().min()).max();
        let upper_bound = checks.max.iter().chain(listed.max()).min();

        let is_never_negative = lower_bound.is_some_and(|bound| *bound >= Decimal::new("0"));
        if let Base::Whole(_) = base {
            let minus_one = Decimal::new("-1");
            let excludes_it = checks
                .above
                .as_ref()
                .is_some_and(|bound| *bound >= minus_one);
            let is_unsigned = excludes_it || lower_bound.is_some_and(|bound| *bound > minus_one);
            return if is_unsigned { Self::U64 } else { Self::I64 };
        }
        let i64_max = Decimal::new(i64::MAX.to_string());
        let may_be_large = upper_bound.is_none_or(|bound| *bound > i64_max);
        if is_never_negative && may_be_large {
            Self::U64
        } else {
            Self::I64
        }
    }

    /// Whether an integer is in the range of this type.
    pub fn holds(self, integer: &Decimal) -> bool {
        let (min, max) = match self {
            Self::I64 => (i64::MIN.to_string(), i64::MAX.to_string()),
            Self::U64 => (u64::MIN.to_string(), u64::MAX.to_string()),
        };
        (Decimal::new(min)..=Decimal::new(max)).contains(integer)
    }
}

impl fmt::Display for IntegerType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::I64 => "i64",
            Self::U64 => "u64",
        })
    }
}

//! Which of Rust's types holds an integer. A default must fit that type even if no code is
//! generated, so this module is there without the feature `rust`.

use std::fmt;

use crate::model::{Checks, Constant, Decimal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntegerType {
    I64,
    U64,
}

impl IntegerType {
    /// `u64` if the checks rule out negative values and allow one past `i64::MAX`, else `i64`.
    pub fn of(checks: &Checks) -> Self {
        let listed = checks.one_of.iter().flatten();
        let listed = listed.filter_map(Constant::as_number);
        let lower_bound = checks.min.iter().chain(listed.clone().min()).max();
        let upper_bound = checks.max.iter().chain(listed.max()).min();

        let is_never_negative = lower_bound.is_some_and(|bound| *bound >= Decimal::new("0"));
        let i64_max = Decimal::new(i64::MAX.to_string());
        let may_be_large = upper_bound.is_none_or(|bound| *bound > i64_max);
        if is_never_negative && may_be_large {
            Self::U64
        } else {
            Self::I64
        }
    }

    /// Whether `number` is written as an integer, and is in the range of this type.
    pub fn holds(self, number: &Decimal) -> bool {
        let text = number.as_str();
        match self {
            Self::I64 => text.parse::<i64>().is_ok(),
            Self::U64 => text == "-0" || text.parse::<u64>().is_ok(),
        }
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

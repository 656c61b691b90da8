//! Dates, times and durations, by RFC 3339. Its letters may be in either case.

use super::{split_digits, strip_prefix_in_any_case};

const DATE_LENGTH: usize = "2000-01-01".len();
const MINUTES_IN_DAY: i32 = 24 * 60;

pub fn is_date(text: &str) -> bool {
    Date::parse(text).is_some()
}

pub fn is_time(text: &str) -> bool {
    Time::parse(text).is_some()
}

pub fn is_date_time(text: &str) -> bool {
    let Some((date, time)) = parse_date_time(text) else {
        return false;
    };
    if !time.is_leap_second {
        return true;
    }
    // A leap second ends a month in UTC. East of Greenwich, the next month has begun by then.
    if time.utc_minute < 0 {
        date.day == 1
    } else {
        date.day == date.days_in_month
    }
}

fn parse_date_time(text: &str) -> Option<(Date, Time)> {
    let (date, rest) = text.split_at_checked(DATE_LENGTH)?;
    let time = strip_prefix_in_any_case(rest, "T")?;
    Some((Date::parse(date)?, Time::parse(time)?))
}

struct Date {
    day: i32,
    days_in_month: i32,
}

impl Date {
    fn parse(text: &str) -> Option<Self> {
        let &[c1, c2, y1, y2, b'-', m1, m2, b'-', d1, d2] = text.as_bytes() else {
            return None;
        };
        let year = two_digits(c1, c2)? * 100 + two_digits(y1, y2)?;
        let days_in_month = match two_digits(m1, m2)? {
            1 | 3 | 5 | 7 | 8 | 10 | 12 => 31,
            4 | 6 | 9 | 11 => 30,
            2 if is_leap_year(year) => 29,
            2 => 28,
            _ => return None,
        };
        let day = two_digits(d1, d2)?;
        let is_in_month = (1..=days_in_month).contains(&day);
        is_in_month.then_some(Self { day, days_in_month })
    }
}

fn is_leap_year(year: i32) -> bool {
    year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)
}

struct Time {
    /// The minute of the day in UTC. It is negative if UTC is still in the day before.
    utc_minute: i32,
    is_leap_second: bool,
}

impl Time {
    fn parse(text: &str) -> Option<Self> {
        let &[h1, h2, b':', m1, m2, b':', s1, s2, ..] = text.as_bytes() else {
            return None;
        };
        let local_minute = minute_of_day(two_digits(h1, h2)?, two_digits(m1, m2)?)?;
        let second = two_digits(s1, s2)?;
        let zone = skip_fraction(text.get("00:00:00".len()..)?)?;
        let utc_minute = local_minute - offset_in_minutes(zone)?;

        let is_last_minute = (utc_minute + 1) % MINUTES_IN_DAY == 0;
        let is_leap_second = second == 60 && is_last_minute;
        (second < 60 || is_leap_second).then_some(Self {
            utc_minute,
            is_leap_second,
        })
    }
}

/// Skips the fraction of a second, if there is one. Returns `None` for a point without digits.
fn skip_fraction(text: &str) -> Option<&str> {
    let Some(fraction) = text.strip_prefix('.') else {
        return Some(text);
    };
    let (digits, rest) = split_digits(fraction);
    (!digits.is_empty()).then_some(rest)
}

fn offset_in_minutes(zone: &str) -> Option<i32> {
    match *zone.as_bytes() {
        [b'Z' | b'z'] => Some(0),
        [sign @ (b'+' | b'-'), h1, h2, b':', m1, m2] => {
            let minutes = minute_of_day(two_digits(h1, h2)?, two_digits(m1, m2)?)?;
            Some(if sign == b'-' { -minutes } else { minutes })
        }
        _ => None,
    }
}

fn minute_of_day(hour: i32, minute: i32) -> Option<i32> {
    (hour < 24 && minute < 60).then_some(hour * 60 + minute)
}

fn two_digits(tens: u8, ones: u8) -> Option<i32> {
    let value = |digit: u8| digit.is_ascii_digit().then(|| i32::from(digit - b'0'));
    Some(value(tens)? * 10 + value(ones)?)
}

/// Whether `text` is a duration of the RFC's appendix A, such as `P1Y2MT3H` or `P4W`.
pub fn is_duration(text: &str) -> bool {
    let Some(amounts) = strip_prefix_in_any_case(text, "P") else {
        return false;
    };
    let date_units = ["Y", "M", "D"];
    let time_units = ["H", "M", "S"];
    match amounts.split_once(['T', 't']) {
        Some(("", time)) => are_amounts(time, &time_units),
        Some((date, time)) => are_amounts(date, &date_units) && are_amounts(time, &time_units),
        None => are_amounts(amounts, &date_units) || are_amounts(amounts, &["W"]),
    }
}

/// Whether `text` is one or more amounts whose units are neighbours in `units`. The grammar has
/// `1Y2M` and `2M3D`, but not `1Y3D`.
fn are_amounts(mut text: &str, units: &[&str]) -> bool {
    let mut has_begun = false;
    for unit in units {
        match skip_amount(text, unit) {
            Some("") => return true,
            Some(rest) => {
                text = rest;
                has_begun = true;
            }
            None if has_begun => return false,
            None => {}
        }
    }
    false
}

fn skip_amount<'a>(text: &'a str, unit: &str) -> Option<&'a str> {
    let (digits, rest) = split_digits(text);
    if digits.is_empty() {
        return None;
    }
    strip_prefix_in_any_case(rest, unit)
}

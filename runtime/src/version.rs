//! Lets a generated file that was checked in say which release it needs.

/// Major, minor and patch.
pub const VERSION: [u32; 3] = [
    number(env!("CARGO_PKG_VERSION_MAJOR")),
    number(env!("CARGO_PKG_VERSION_MINOR")),
    number(env!("CARGO_PKG_VERSION_PATCH")),
];

const fn number(digits: &str) -> u32 {
    match u32::from_str_radix(digits, 10) {
        Ok(number) => number,
        Err(_) => panic!("Cargo's version numbers are numbers"),
    }
}

/// Whether this release is `version` or a later one.
pub const fn supports(version: [u32; 3]) -> bool {
    rank(VERSION) >= rank(version)
}

/// Arrays cannot be compared in a constant, but numbers can.
const fn rank([major, minor, patch]: [u32; 3]) -> u128 {
    (major as u128) << 64 | (minor as u128) << 32 | patch as u128
}

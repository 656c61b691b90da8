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
pub const fn supports([major, minor, patch]: [u32; 3]) -> bool {
    let [ours @ .., our_patch] = VERSION;
    ours[0] > major
        || (ours[0] == major && (ours[1] > minor || (ours[1] == minor && our_patch >= patch)))
}

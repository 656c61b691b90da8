//! Generated code as the toolchain sees it: as text, as compile errors, as a reason to rebuild, and
//! under lints.

mod compile_errors;
mod features;
mod lints;
mod project;
mod rebuilds;
mod snapshots;

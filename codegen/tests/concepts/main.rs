//! JSON Concepts, and the loading of definitions.

mod describe;
mod either;
mod faults;
mod includes;
mod injections;
mod limits;
mod loading;
mod records;
mod support;
mod vendored;

//! The front ends for Json-Type and type rules: what they accept, what they say, and the models
//! that they make.

mod deduction;
mod defaults;
mod expressions;
mod extensions;
mod json_type;
mod limits;
mod metatypes;
mod narrowing;
mod rules;
mod scope;
mod support;

//! What several fuzz targets share.

mod definition;
mod mutate;

pub use definition::compile;
pub use mutate::{mutate_case, mutate_json};

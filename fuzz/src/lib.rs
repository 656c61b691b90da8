//! What several fuzz targets share.

mod case;
mod definition;
mod mutate;

pub use case::{mutate_case, split_case};
pub use definition::compile;
pub use mutate::mutate_json;

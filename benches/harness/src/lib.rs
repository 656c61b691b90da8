//! Documents, timing and reports. Nothing here depends on json-shadow, so a change to it does not
//! rebuild this.

mod chart;
mod configs;
mod documents;
mod generate;
mod layout;
mod results;
mod rows;
mod speed;
mod table;
mod targets;
mod timing;
mod tree;

pub use configs::ConfigSet;
pub use rows::Rows;
pub use speed::Speed;
pub use table::{Table, verdict};
pub use timing::best_times;

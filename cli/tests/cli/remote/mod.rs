//! Remote includes and vendoring, against servers that the tests start on loopback.

mod fetching;
mod project;
mod server;
mod vendoring;

//! Remote includes and vendoring, against servers that the tests start on loopback.

mod fetching;
mod named;
mod project;
mod secrets;
mod server;
mod vendoring;
mod yaml;

//! What the code that is generated from a JSON Schema does, seen through its public interface.

mod errors;
mod generator;
mod limits;
mod openapi;
mod options;
mod repeated_keys;
mod round_trips;
mod shortcuts;
mod support;
mod types;
mod untrusted;
mod validator;

mod typed {
    json_shadow::include_json_schema!("tests/behaviour/schemas/types.schema.json");
}

mod guarded {
    json_shadow::include_json_schema!("tests/behaviour/schemas/guards.schema.json");
}

mod server {
    json_shadow::include_json_schema!("tests/behaviour/schemas/server.schema.json");
}

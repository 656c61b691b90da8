//! Writes the types to `OUT_DIR`. Cargo runs this again when the definition changes.

fn main() -> Result<(), json_shadow_codegen::Error> {
    json_shadow_codegen::Generator::new("messages.concepts.json")
        .rename("Document", "Messages")
        .borrow(true)
        .write_to_out_dir("messages.rs")
}

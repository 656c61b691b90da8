- id: json-shadow
  name: json-shadow
  description: Checks JSON, YAML and TOML files against a definition, or the one that each names
  entry: json-shadow check
  language: rust
  # pre-commit installs the package at the root, which is the library and has no command. It passes
  # what follows `cli:` to a second `cargo install`, and that one builds the command from the clone.
  additional_dependencies: ["cli:--path=cli"]
  files: \.(json|jsonc|yaml|yml|toml)$
  # One run uses all cores, and loads each definition once.
  require_serial: true

- id: json-shadow-installed
  name: json-shadow
  description: The same check, with the json-shadow command that is on the PATH
  entry: json-shadow check
  language: system
  files: \.(json|jsonc|yaml|yml|toml)$
  require_serial: true

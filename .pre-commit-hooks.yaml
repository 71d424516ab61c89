- id: escgen-fmt
  name: escgen fmt
  description: Respell the literals in C, C++, Curv and Sidef sources, leaving their values as they are.
  entry: escgen fmt
  language: rust
  files: &sources '(?i)\.(c|h|cc|cpp|cxx|c\+\+|cppm|ixx|hh|hpp|hxx|h\+\+|inl|ipp|tcc|tpp|curv|sf|sm)$'

- id: escgen-fmt-check
  name: escgen fmt --check
  description: List the literals that escgen-fmt would respell, and change nothing.
  entry: escgen fmt --check
  language: rust
  files: *sources

# A block goes stale when only the file it embeds is staged, so these find their own files.
- id: escgen-sync
  name: escgen sync
  description: Refresh the generated blocks in source files.
  entry: escgen sync
  language: rust
  always_run: true
  pass_filenames: false

- id: escgen-sync-check
  name: escgen sync --check
  description: List the generated blocks that are out of date, and change nothing.
  entry: escgen sync --check
  language: rust
  always_run: true
  pass_filenames: false

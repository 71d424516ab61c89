# Each hook has a twin, ending in -system, that runs the escgen on the PATH and builds nothing.
#
# The fmt hooks get binary files too, since pre-commit may call a source binary for the very control
# character that is to be escaped. They get no file that is named like an option, since pre-commit
# puts no `--` before the names. One run uses every core.
#
# A block goes stale when only the file that it embeds is staged, so the sync hooks find their own
# files.

- id: escgen-fmt
  name: escgen fmt
  description: Escape the hidden characters in string literals, leaving their values as they are.
  entry: escgen fmt --ignore-unknown
  language: rust
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
  types_or: [text, binary]
  files: '^(?!(--[a-z-]*|-.?)$)'
  require_serial: true

- id: escgen-fmt-system
  name: escgen fmt
  description: Escape the hidden characters in string literals, leaving their values as they are.
  entry: escgen fmt --ignore-unknown
  language: system
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
  types_or: [text, binary]
  files: '^(?!(--[a-z-]*|-.?)$)'
  require_serial: true

- id: escgen-fmt-check
  name: escgen fmt --check
  description: List the literals that escgen-fmt would respell, and change nothing.
  entry: escgen fmt --check --ignore-unknown
  language: rust
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
  types_or: [text, binary]
  files: '^(?!(--[a-z-]*|-.?)$)'
  require_serial: true

- id: escgen-fmt-check-system
  name: escgen fmt --check
  description: List the literals that escgen-fmt would respell, and change nothing.
  entry: escgen fmt --check --ignore-unknown
  language: system
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
  types_or: [text, binary]
  files: '^(?!(--[a-z-]*|-.?)$)'
  require_serial: true

- id: escgen-sync
  name: escgen sync
  description: Refresh the generated blocks in source files.
  entry: escgen sync
  language: rust
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
  always_run: true
  pass_filenames: false

- id: escgen-sync-system
  name: escgen sync
  description: Refresh the generated blocks in source files.
  entry: escgen sync
  language: system
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
  always_run: true
  pass_filenames: false

- id: escgen-sync-check
  name: escgen sync --check
  description: List the generated blocks that are out of date, and change nothing.
  entry: escgen sync --check
  language: rust
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
  always_run: true
  pass_filenames: false

- id: escgen-sync-check-system
  name: escgen sync --check
  description: List the generated blocks that are out of date, and change nothing.
  entry: escgen sync --check
  language: system
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"
  always_run: true
  pass_filenames: false

//! Finds literals and blocks in source files, and computes the edits to them.

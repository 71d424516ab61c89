//! The table of files, and its lookup.

use super::{Dialect, element};
use crate::syntax::embed::Embedding;

/// The type of an entry, and what other files can use.
pub(super) fn declare(dialect: Dialect, embedding: &Embedding, table: &str) -> String {
    let (namespace, element) = (dialect.namespace, element(embedding));
    let entry = format!(
        "
struct {table}_entry {{
  const char *path;
  const {element} *data;
  {namespace}size_t size;
}};
"
    );
    if embedding.options.is_static {
        return entry;
    }
    format!(
        "{entry}
/* Sorted by path. An entry with a null path follows the last. */
extern const struct {table}_entry {table}[];
extern const {namespace}size_t {table}_count;

/* The entry with this path, or a null pointer. */
const struct {table}_entry *{table}_find(const char *path);
"
    )
}

pub(super) fn define(
    dialect: Dialect,
    embedding: &Embedding,
    table: &str,
    rows: &[String],
) -> String {
    let Dialect { namespace, null, storage, .. } = dialect;
    // What is not static has been declared `extern` already.
    let storage = if embedding.options.is_static { storage } else { "" };
    let (count, rows) = (rows.len(), rows.concat());
    format!(
        "
{storage}const struct {table}_entry {table}[] = {{
{rows}  {{{null}, {null}, 0}}
}};
{storage}const {namespace}size_t {table}_count = {count};

{storage}const struct {table}_entry *{table}_find(const char *path) {{
  {namespace}size_t low = 0, high = {table}_count;
  while (low < high) {{
    {namespace}size_t middle = low + (high - low) / 2;
    int order = {namespace}strcmp(path, {table}[middle].path);
    if (order == 0) return &{table}[middle];
    if (order < 0) high = middle;
    else low = middle + 1;
  }}
  return {null};
}}
"
    )
}

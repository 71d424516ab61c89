//! A list of strings. A tuple is read too.

use crate::syntax::{List, Request};

pub(super) fn list(_: &Request) -> List {
    List {
        brackets: &[("[", "]"), ("(", ")")],
        allows_last_comma: true,
        comment: Some("#"),
        ..List::array()
    }
}

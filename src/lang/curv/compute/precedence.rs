//! The order in which infix operators apply.

use crate::lang::curv::Version;

/// How tightly the operators that group from the left bind, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    Item,
    Or,
    And,
    Relation,
    Range,
    Sum,
    Product,
}

impl Precedence {
    pub fn of(operator: &str) -> Option<Self> {
        Some(match operator {
            "||" => Self::Or,
            "&&" => Self::And,
            "==" | "!=" | "<" | "<=" | ">" | ">=" => Self::Relation,
            ".." | "..<" => Self::Range,
            "+" | "-" | "++" => Self::Sum,
            "*" | "/" => Self::Product,
            _ => return None,
        })
    }

    pub fn of_right_operand(self, version: Version) -> Self {
        if self == Self::Relation && version == Version::V5 { Self::Range } else { self }
    }

    /// Relations and ranges don't chain. In 0.5 a range is one of the relations.
    pub fn may_follow(self, previous: Self, version: Version) -> bool {
        let chains = |precedence| !matches!(precedence, Self::Relation | Self::Range);
        chains(self) || chains(previous) || (self != previous && version < Version::V5)
    }
}

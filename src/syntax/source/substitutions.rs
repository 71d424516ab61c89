//! The substitutions of a piece, packed so that a literal of nothing else stays small.

use std::ops::Range;

use super::log::{put_number, take_number};

#[derive(Clone, Debug)]
pub(crate) struct Substitution<'a> {
    pub span: Range<usize>,
    /// Where it is in the piece's value.
    pub value: Range<usize>,
    /// If it may be respelled, what every spelling has in common. If not, it is code, and only the
    /// literals nested in it may change.
    pub meaning: Option<&'a [u8]>,
}

/// Each range is stored as its distance from the one before, and its length.
#[derive(Clone, Debug, Default)]
pub(crate) struct SubstitutionList {
    bytes: Vec<u8>,
    /// Where the last one ends in the source and in the value.
    ends: [usize; 2],
}

impl SubstitutionList {
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    pub fn push(&mut self, Substitution { span, value, meaning }: Substitution) {
        for (range, end) in [span, value].into_iter().zip(&mut self.ends) {
            put_number(range.start - *end, &mut self.bytes);
            put_number(range.len(), &mut self.bytes);
            *end = range.end;
        }
        put_number(meaning.map_or(0, |meaning| meaning.len() + 1), &mut self.bytes);
        self.bytes.extend_from_slice(meaning.unwrap_or_default());
    }

    pub fn iter(&self) -> impl Iterator<Item = Substitution<'_>> {
        let (mut rest, mut ends) = (self.bytes.as_slice(), [0; 2]);
        std::iter::from_fn(move || {
            rest.first()?;
            let [span, value] = ends.each_mut().map(|end| {
                let start = *end + take_number(&mut rest);
                *end = start + take_number(&mut rest);
                start..*end
            });
            let length = take_number(&mut rest).checked_sub(1);
            let meaning = length.and_then(|length| rest.split_off(..length));
            Some(Substitution { span, value, meaning })
        })
    }
}

impl<'a> FromIterator<Substitution<'a>> for SubstitutionList {
    fn from_iter<I: IntoIterator<Item = Substitution<'a>>>(substitutions: I) -> Self {
        let mut list = Self::default();
        substitutions.into_iter().for_each(|substitution| list.push(substitution));
        list
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn substitutions_come_back_as_they_went_in() {
        let parts = [
            (1..3, 0..2, None),
            (3..300, 2..299, Some(&b""[..])),
            (70_000..70_002, 400..402, Some(&[0xff; 200][..])),
        ];
        let pack = |(span, value, meaning)| Substitution { span, value, meaning };
        let list: SubstitutionList = parts.clone().into_iter().map(pack).collect();
        assert!(list.iter().map(|code| (code.span, code.value, code.meaning)).eq(parts));
    }
}

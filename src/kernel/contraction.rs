//! Replaces escapes by the bytes they stand for.

/// A table of the bytes that stand for themselves and the fixed escapes that stand for one byte.
pub(crate) struct Contraction {
    special: [bool; 256],
    escapes: Vec<(Vec<u8>, u8)>,
    longest: usize,
}

impl Contraction {
    /// A byte is copied unless it `is_special` or starts one of the `escapes`.
    /// No escape may be the start of another, and none may depend on what follows it.
    pub fn new<S: AsRef<[u8]>>(
        is_special: impl Fn(u8) -> bool,
        escapes: impl IntoIterator<Item = (S, u8)>,
    ) -> Self {
        let escapes: Vec<_> = escapes
            .into_iter()
            .map(|(spelling, byte)| (spelling.as_ref().to_vec(), byte))
            .collect();
        let mut special = std::array::from_fn(|byte| is_special(byte as u8));
        for (spelling, _) in &escapes {
            special[usize::from(spelling[0])] = true;
        }
        let longest = escapes.iter().map(|(spelling, _)| spelling.len()).max().unwrap_or(1);
        Self { special, escapes, longest }
    }

    /// The length of the longest escape.
    pub fn longest(&self) -> usize {
        self.longest
    }

    /// Reads `input` up to the first special byte that starts no whole escape, and returns the
    /// number of bytes used.
    pub fn run(&self, input: &[u8], out: &mut Vec<u8>) -> usize {
        let mut used = 0;
        while let Some(&byte) = input.get(used) {
            if !self.special[usize::from(byte)] {
                out.push(byte);
                used += 1;
                continue;
            }
            let mut escapes = self.escapes.iter();
            let Some((spelling, value)) = escapes.find(|(s, _)| input[used..].starts_with(s))
            else {
                break;
            };
            out.push(*value);
            used += spelling.len();
        }
        used
    }
}

//! What became of each file, and the summary of them all.

/// What became of a file, or would.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    PassedOver,
    Failed,
    Revised { is_changed: bool, has_unfixed: bool },
}

/// How many files had each outcome.
#[derive(Default)]
pub(super) struct Tally {
    pub changed: usize,
    unchanged: usize,
    pub unfixed: usize,
    pub failed: usize,
}

impl Tally {
    pub fn of(outcomes: &[Outcome]) -> Self {
        let mut tally = Self::default();
        for outcome in outcomes {
            match *outcome {
                Outcome::PassedOver => {}
                Outcome::Failed => tally.failed += 1,
                Outcome::Revised { is_changed, has_unfixed } => {
                    *if is_changed { &mut tally.changed } else { &mut tally.unchanged } += 1;
                    tally.unfixed += usize::from(has_unfixed);
                }
            }
        }
        tally
    }

    pub fn summary(&self, has_written: bool) -> String {
        let verb = if has_written { "rewritten" } else { "to rewrite" };
        let noun = if self.changed == 1 { "file" } else { "files" };
        let mut summary = format!("{} {noun} {verb}, {} unchanged", self.changed, self.unchanged);
        for (count, what) in
            [(self.unfixed, "to mend by hand"), (self.failed, "left because of errors")]
        {
            if count > 0 {
                summary += &format!(", {count} {what}");
            }
        }
        summary + "\n"
    }
}

//! A set of bytes in the layout that byte shuffles can test.

/// A byte is in the set if its column has all the bits of its row. Above 127 a shuffle finds no
/// column, so those rows are wholly in or wholly out.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    /// By low nibble.
    pub columns: [u8; 16],
    /// By high nibble.
    pub rows: [u8; 16],
}

impl Grid {
    pub fn new(is_member: impl Fn(u8) -> bool) -> Self {
        let mut grid = Self { columns: [0; 16], rows: std::array::from_fn(|row| 1 << (row % 8)) };
        for byte in (0..=u8::MAX).filter(|&byte| is_member(byte)) {
            let (row, column) = (usize::from(byte >> 4), usize::from(byte & 15));
            if byte.is_ascii() {
                grid.columns[column] |= grid.rows[row];
            } else {
                grid.rows[row] = 0;
            }
        }
        grid
    }

    pub fn complement(self) -> Self {
        let row = |row: usize| if row < 8 { self.rows[row] } else { u8::from(self.rows[row] == 0) };
        Self { columns: self.columns.map(|column| !column), rows: std::array::from_fn(row) }
    }
}

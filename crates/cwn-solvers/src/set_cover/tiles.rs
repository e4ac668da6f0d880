//! The columns of a cover problem in *tiles* of 32 near ones, so that a vector instruction weighs a row
//! for all of them at once.

use super::incidence::Matrix;

pub(super) const WIDTH: usize = 32;

/// A row or a tile, and a bit for each column of the tile that covers the row.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Entry {
    pub(super) at: u32,
    pub(super) lanes: u32,
}

#[derive(Debug)]
pub(super) struct Tiles {
    /// Tile by tile.
    columns: Vec<u32>,
    by_tile: Lists,
    by_row: Lists,
}

#[derive(Debug)]
struct Lists {
    starts: Vec<usize>,
    entries: Vec<Entry>,
}

impl Lists {
    #[inline(always)]
    fn get(&self, number: u32) -> &[Entry] {
        &self.entries[self.starts[number as usize]..self.starts[number as usize + 1]]
    }
}

impl Tiles {
    pub(super) fn new(matrix: &Matrix) -> Self {
        let row_count = matrix.rows.len();
        let mut columns: Vec<u32> = (0..matrix.columns.len() as u32).collect();
        // Near rows are mostly near in number, so columns with like middle rows are alike.
        let middle = |rows: &[u32]| rows.get(rows.len() / 2).copied();
        columns.sort_by_cached_key(|&column| middle(&matrix.columns[column]));
        let mut by_tile = Lists { starts: vec![0], entries: Vec::new() };
        let (mut lanes, mut starts) = (vec![0_u32; row_count], vec![0_usize; row_count + 2]);
        let mut rng = fastrand::Rng::with_seed(0);
        for tile in columns.chunks(WIDTH) {
            let first = by_tile.entries.len();
            for (lane, &column) in tile.iter().enumerate() {
                for &row in &matrix.columns[column] {
                    if lanes[row as usize] == 0 {
                        by_tile.entries.push(Entry { at: row, lanes: 0 });
                    }
                    lanes[row as usize] |= 1 << lane;
                }
            }
            for entry in &mut by_tile.entries[first..] {
                entry.lanes = std::mem::take(&mut lanes[entry.at as usize]);
                starts[entry.at as usize + 2] += 1;
            }
            // Neighbours add to the same sum, and each would wait for the one before.
            rng.shuffle(&mut by_tile.entries[first..]);
            by_tile.starts.push(by_tile.entries.len());
        }
        (2..starts.len()).for_each(|row| starts[row] += starts[row - 1]);
        let mut entries: Vec<Entry> = vec![Entry::default(); by_tile.entries.len()];
        for tile in 0..by_tile.starts.len() as u32 - 1 {
            for &Entry { at, lanes } in by_tile.get(tile) {
                entries[starts[at as usize + 1]] = Entry { at: tile, lanes };
                starts[at as usize + 1] += 1;
            }
        }
        Self { columns, by_tile, by_row: Lists { starts, entries } }
    }

    #[inline(always)]
    pub(super) fn column(&self, tile: u32, lane: u32) -> u32 {
        self.columns[tile as usize * WIDTH + lane as usize]
    }

    #[inline(always)]
    pub(super) fn rows_of(&self, tile: u32) -> &[Entry] {
        self.by_tile.get(tile)
    }

    #[inline(always)]
    pub(super) fn of_row(&self, row: u32) -> &[Entry] {
        self.by_row.get(row)
    }
}

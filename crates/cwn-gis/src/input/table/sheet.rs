//! A table that another format holds, put as text so that one reader serves all.

/// Rows of cells between tabs, each on one line.
pub(in crate::input) struct Sheet {
    pub(super) text: String,
    /// Whether each row after the first is a record, even an empty one.
    pub(super) is_list: bool,
}

/// Stands for a line break in a cell, so that lines count rows.
pub(super) const BREAK: char = '\u{2028}';

impl Sheet {
    /// As a person laid it out: it may have a title, empty rows and totals.
    pub(in crate::input) fn of_rows() -> Self {
        Self { text: String::new(), is_list: false }
    }

    pub(in crate::input) fn of_records(names: &[String]) -> Self {
        let mut sheet = Self { text: String::new(), is_list: true };
        sheet.push(names);
        sheet
    }

    pub(in crate::input) fn push(&mut self, cells: &[String]) {
        for (at, cell) in cells.iter().enumerate() {
            self.text += if at == 0 { "" } else { "\t" };
            if cell.contains(['"', '\t', '\n', '\r', '#', '`']) || at == 0 && cell.is_empty() {
                let escaped = cell
                    .replace('"', "\"\"")
                    .replace("\r\n", "\n")
                    .replace(['\n', '\r'], &BREAK.to_string());
                self.text.extend(["\"", &escaped, "\""]);
            } else {
                self.text += cell;
            }
        }
        self.text.push('\n');
    }

    pub(in crate::input) fn bytes(&self) -> u64 {
        self.text.len() as u64
    }
}

//! The text of cells, without what spreadsheets put around it.

use csv::StringRecord;

pub(super) fn cell(row: &StringRecord, column: usize) -> &str {
    let text = row.get(column).unwrap_or_default().trim();
    // A space before the opening quote keeps the quotes from being taken as such.
    text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).map_or(text, str::trim)
}

/// Whether a line is a comment or a code fence. `#12` can be a name, and `#DIV/0!` is an error.
pub(super) fn is_remark(line: &str) -> bool {
    let after_mark: Option<&str> = line.strip_prefix('#').map(|rest| rest.trim_start_matches('#'));
    line.starts_with("```")
        || after_mark.is_some_and(|rest| rest.is_empty() || rest.starts_with(char::is_whitespace))
}

/// A name without its case, its punctuation and a unit in brackets.
pub(super) fn plain(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or_default();
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

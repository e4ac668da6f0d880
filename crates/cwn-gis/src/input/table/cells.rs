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

/// Whether a cell is empty, or says that there is no value.
pub(in crate::input) fn is_missing(text: &str) -> bool {
    const WORDS: [&str; 14] = [
        "", "NA", "N/A", "N.A.", "#N/A", "#N/D", "#NV", "NULL", "<NULL>", "(NULL)", "NONE", "<NA>",
        "\\N", "-",
    ];
    text.len() < 7
        && !text.ends_with(|last: char| last.is_ascii_digit())
        && WORDS.iter().any(|it| it.eq_ignore_ascii_case(text))
}

/// Whether a row gives the columns' units, or tags them as humanitarian data does.
pub(super) fn is_row_of_units(row: &StringRecord) -> bool {
    let is_unit = |text: &str| {
        let word = text.trim_matches(['(', ')', '[', ']']).to_lowercase();
        crate::units::metres_in(&word).is_some()
            || word.starts_with("#geo")
            || word.len() < 30
                && word.split([' ', '_', '.']).any(|it| {
                    ["deg", "degree", "degrees", "dd", "°", "°n", "°e", "degn", "dege"]
                        .contains(&it)
                })
    };
    let cells = || (0..row.len()).map(|column| cell(row, column));
    // Science writes 1 for no unit, and m2 or m s-1 for others.
    let is_value = |text: &str| {
        text != "1"
            && text
                .trim_start_matches(['-', '+', '.', '('])
                .starts_with(|first: char| first.is_ascii_digit())
            || crate::input::wkt::is_wkt(text)
    };
    cells().filter(|text| is_unit(text)).count() >= 2 && !cells().any(is_value)
}

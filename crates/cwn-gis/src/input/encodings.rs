//! Encodings of text by name.

use encoding_rs::Encoding;

/// The name, if it is that of an encoding. Otherwise the cure.
pub fn check_encoding(name: &str) -> Result<String, &'static str> {
    let cure = "give a name such as utf-8, windows-1252, iso-8859-2, koi8-r, shift_jis or gbk";
    named(name).map(|_| name.to_owned()).ok_or(cure)
}

/// Knows the web's labels, and the bare numbers of code pages that Windows and ArcGIS use.
pub(crate) fn named(name: &str) -> Option<&'static Encoding> {
    let number = name.trim().trim_start_matches(|letter: char| !letter.is_ascii_digit());
    let by_number: String = match number {
        "65001" => "utf-8".into(),
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "949" => "euc-kr".into(),
        "950" => "big5".into(),
        "866" => "ibm866".into(),
        _ => match number.strip_prefix("8859") {
            Some(part) => format!("iso-8859-{}", part.trim_start_matches(['-', '_'])),
            None => format!("windows-{number}"),
        },
    };
    [name, &by_number].iter().find_map(|it| Encoding::for_label_no_replacement(it.as_bytes()))
}

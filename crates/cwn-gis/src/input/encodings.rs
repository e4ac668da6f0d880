//! Code pages by name.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

/// The name, if it is that of an encoding. Otherwise the cure.
pub fn check_encoding(name: &str) -> Result<String, &'static str> {
    let cure =
        "give a name such as utf-8, windows-1252, iso-8859-2, cp850, koi8-r, shift_jis or gbk";
    CodePage::named(name).map(|_| name.to_owned()).ok_or(cure)
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum CodePage {
    Web(&'static Encoding),
    Dos(u16),
}

impl CodePage {
    pub(super) const UNICODE: Self = Self::Web(UTF_8);

    /// Knows the web's labels, and the numbers that Windows and ArcGIS use.
    pub(super) fn named(name: &str) -> Option<Self> {
        let number = name.trim().trim_start_matches(|letter: char| !letter.is_ascii_digit());
        let by_label = |it: &str| Encoding::for_label_no_replacement(it.as_bytes());
        let web =
            by_label(name).or_else(|| by_label(&format!("iso{}", number.replace(['-', '_'], ""))));
        web.map(Self::Web).or_else(|| Self::numbered(number.parse().ok()?))
    }

    pub(super) fn numbered(number: u16) -> Option<Self> {
        let web = codepage::to_encoding_no_replacement(number).map(Self::Web);
        web.or(DECODING_TABLE_CP_MAP.contains_key(&number).then_some(Self::Dos(number)))
    }

    pub(super) fn guessed(bytes: &[u8]) -> Self {
        if std::str::from_utf8(bytes).is_ok() {
            return Self::UNICODE;
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, false);
        Self::Web(detector.guess(None, Utf8Detection::Allow))
    }

    pub(super) fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self {
            Self::Web(encoding) => encoding.decode(bytes).0,
            Self::Dos(number) => DECODING_TABLE_CP_MAP[&number].decode_string_lossy(bytes).into(),
        }
    }

    pub(crate) fn name(self) -> String {
        match self {
            Self::Web(encoding) => encoding.name().to_owned(),
            Self::Dos(number) => format!("cp{number}"),
        }
    }
}

//! Why a reader gives up.

use std::path::Path;

use crate::message::words::harmless;

/// Stands for the two files of an `ogr2ogr` command. A reader does not know their names.
pub(super) const CONVERT: &str = "\u{2} \u{1}";
const CONVERT_TARGET: &str = "\u{2}";
const SOURCE: &str = "\u{1}";

/// Collections, and elements of KML, may hold one another this deep.
pub(crate) const MAX_NESTING: usize = 64;

/// Why a file cannot be read: the place, the cause and the cure.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct ReadError(pub(super) String);

impl ReadError {
    pub(super) fn at_line(line: usize, cause: impl std::fmt::Display) -> Self {
        Self(format!("line {line}: {cause}"))
    }

    pub(super) fn at_record(number: usize, cause: impl std::fmt::Display) -> Self {
        Self(format!("record {number}: {cause}"))
    }

    pub(super) fn damaged(cause: impl std::fmt::Display) -> Self {
        Self(format!("{cause}; the file is damaged or cut short, so export it again"))
    }

    #[allow(dead_code, reason = "a build with every feature lacks none")]
    pub(super) fn needs_feature(feature: &str) -> Self {
        Self(format!("this build does not read its format; turn on cwn-gis's feature {feature}"))
    }

    pub(super) fn other_format(what: &str) -> Self {
        Self(format!("{what}; if GDAL knows it, convert it with: ogr2ogr {CONVERT}"))
    }

    /// For what was read out of an archive, which GDAL opens by this `prefix` and `member`.
    pub(super) fn inside(self, prefix: &str, member: Option<&str>) -> Self {
        let path = member.map_or(String::new(), |it| format!("/{}", for_shell(it)));
        let cause = self.0.replace(SOURCE, &format!("{prefix}{SOURCE}{path}"));
        Self(member.map_or_else(|| cause.clone(), |it| format!("{}: {cause}", harmless(it))))
    }

    /// The text, with the file's own name in any command.
    pub(crate) fn about(self, file: &Path) -> String {
        let name = file.to_string_lossy();
        let source = match name.strip_prefix('-') {
            Some("") => "/vsistdin/".to_owned(),
            Some(_) => for_shell(&format!("./{name}")),
            None => for_shell(&name),
        };
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        let target = for_shell(&format!("converted-{}.gpkg", stem.trim_matches('-')));
        self.0.replace(CONVERT_TARGET, &target).replace(SOURCE, &source)
    }
}

/// As one word of a command.
pub(super) fn for_shell(word: &str) -> String {
    let is_plain = word.chars().all(|it| it.is_alphanumeric() || "._-/:=".contains(it));
    if is_plain { word.to_owned() } else { format!("'{}'", harmless(word).replace('\'', r"'\''")) }
}

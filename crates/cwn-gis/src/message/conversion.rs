//! The `ogr2ogr` command that makes a file readable.

use std::fmt::{self, Display};
use std::path::PathBuf;

use super::words::harmless;

/// A reader does not know the file's name, nor the archives around it. Those who do fill them in.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Conversion {
    /// The words that lead up to the command.
    advice: &'static str,
    pub(crate) options: Vec<String>,
    /// GDAL opens the data by the prefix, the file and the member together.
    pub(crate) prefix: String,
    pub(super) file: PathBuf,
    member: String,
}

impl Conversion {
    pub(crate) fn new(advice: &'static str, options: &[&str]) -> Self {
        Self { advice, options: options.iter().map(|&it| it.into()).collect(), ..Self::default() }
    }

    /// Archives are added from the inside out.
    pub(crate) fn enclose(&mut self, prefix: &str, member: Option<&str>) {
        self.prefix += prefix;
        if let Some(member) = member {
            self.member.insert_str(0, &format!("/{}", for_shell(member)));
        }
    }
}

impl Display for Conversion {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { advice, options, prefix, file, member } = self;
        let name = file.to_string_lossy();
        let source = match name.strip_prefix('-') {
            Some("") => "/vsistdin/".to_owned(),
            Some(_) => for_shell(&format!("./{name}")),
            None => for_shell(&name),
        };
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        let target = for_shell(&format!("converted-{}.gpkg", stem.trim_matches('-')));
        let options: String = options.iter().map(|it| for_shell(it) + " ").collect();
        write!(formatter, "{advice}: ogr2ogr {options}{target} {prefix}{source}{member}")
    }
}

/// As one word of a command.
fn for_shell(word: &str) -> String {
    let is_plain = word.chars().all(|it| it.is_alphanumeric() || "._-/:=".contains(it));
    if is_plain { word.to_owned() } else { format!("'{}'", harmless(word).replace('\'', r"'\''")) }
}

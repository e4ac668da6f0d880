//! Output files, written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::Failure;

#[derive(Clone, Copy, Debug)]
pub(super) enum Format {
    Json,
    GeoJson,
    Csv,
    Svg,
}

#[derive(Debug)]
pub(crate) struct Target {
    /// As the user wrote it.
    name: PathBuf,
    /// With links followed, so that they stay links.
    path: PathBuf,
    format: Format,
}

impl Target {
    /// Finds out now, before any search, whether the file can be written.
    pub(crate) fn prepare(name: &Path, input: &Path) -> Result<Self, Failure> {
        let extension = name.extension().unwrap_or_default().to_ascii_lowercase();
        let format = match extension.to_str() {
            Some("json") => Format::Json,
            Some("geojson") => Format::GeoJson,
            Some("csv") => Format::Csv,
            Some("svg") => Format::Svg,
            _ => {
                return Err(Failure::in_file(
                    name,
                    "end the name in .json, .geojson, .csv or .svg",
                ));
            }
        };
        let path = fs::canonicalize(name).unwrap_or_else(|_| name.to_owned());
        let source: &Path = if input == Path::new("-") { Path::new("/dev/stdin") } else { input };
        if fs::canonicalize(source).is_ok_and(|source| source == path) {
            return Err(Failure::in_file(name, "this is the input; give the output another name"));
        }
        if fs::metadata(&path).is_ok_and(|it| !it.is_file() || it.permissions().readonly()) {
            return Err(Failure::in_file(name, "this is not a writable file; choose another name"));
        }
        let target = Self { name: name.to_owned(), path, format };
        target.draft().map_err(|error| target.failure(&error))?;
        Ok(target)
    }

    /// Fills a draft beside the file, then puts it in the file's place in one step.
    pub(super) fn write(
        &self,
        fill: impl FnOnce(Format, &mut BufWriter<&File>) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let attempt = || {
            let draft = self.draft()?;
            let mut out = BufWriter::new(draft.as_file());
            fill(self.format, &mut out).and_then(|()| out.flush())?;
            drop(out);
            if let Ok(previous) = fs::metadata(&self.path) {
                draft.as_file().set_permissions(previous.permissions())?;
                draft.as_file().sync_data()?;
            }
            draft.persist(&self.path).map(drop).map_err(|failed| failed.error)
        };
        attempt().map_err(|error: io::Error| self.failure(&error))
    }

    fn draft(&self) -> io::Result<NamedTempFile> {
        let folder = self.path.parent().filter(|folder| !folder.as_os_str().is_empty());
        // Created like any other file, so that it gets the user's usual permissions.
        let create = |path: &Path| File::create_new(path);
        tempfile::Builder::new().prefix(".cwn").make_in(folder.unwrap_or(Path::new(".")), create)
    }

    fn failure(&self, error: &io::Error) -> Failure {
        match error.kind() {
            ErrorKind::NotFound => {
                Failure::in_file(&self.name, "its folder does not exist; make it first")
            }
            _ => Failure::in_file(
                &self.name,
                format_args!("cannot write it: {error}; choose another place"),
            ),
        }
    }
}

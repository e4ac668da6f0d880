//! Opens a file, a pipe or standard input.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::message::{Fault, fault};

const SQLITE_SIGNATURE: &[u8; 16] = b"SQLite format 3\0";

pub(crate) enum Opened {
    /// SQLite reads only the pages that it needs.
    Database(DatabaseFile),
    Bytes(Vec<u8>),
}

pub(crate) enum DatabaseFile {
    InPlace(PathBuf),
    /// What came through a pipe.
    Copy(NamedTempFile),
}

impl DatabaseFile {
    pub(super) fn path(&self) -> &Path {
        match self {
            Self::InPlace(path) => path,
            Self::Copy(file) => file.path(),
        }
    }
}

impl Opened {
    pub(crate) fn at(path: &Path) -> Result<Self, Fault> {
        let mut head = [0; SQLITE_SIGNATURE.len()];
        if path != Path::new("-")
            && path.is_file()
            && File::open(path).and_then(|mut file| file.read_exact(&mut head)).is_ok()
            && head == *SQLITE_SIGNATURE
        {
            return Ok(Self::Database(DatabaseFile::InPlace(path.to_owned())));
        }
        Self::holding(read_all(path)?)
    }

    pub(crate) fn holding(bytes: Vec<u8>) -> Result<Self, Fault> {
        if !bytes.starts_with(SQLITE_SIGNATURE) {
            return Ok(Self::Bytes(bytes));
        }
        let copy =
            NamedTempFile::new().and_then(|file| std::fs::write(&file, bytes).map(|()| file));
        copy.map(|file| Self::Database(DatabaseFile::Copy(file)))
            .map_err(|error| fault!["cannot keep a temporary copy: {error}; give the file by name"])
    }
}

pub(super) fn read_all(path: &Path) -> Result<Vec<u8>, Fault> {
    let bytes: io::Result<Vec<u8>> = if path == Path::new("-") {
        let mut bytes: Vec<u8> = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    };
    bytes.map_err(|error| {
        Fault::from(match error.kind() {
            ErrorKind::NotFound => "there is no such file; check the path".to_owned(),
            ErrorKind::IsADirectory => "this is a folder; name a file in it".to_owned(),
            _ => format!("cannot read it: {error}"),
        })
    })
}

/// The file of the same name with another `extension`, if there is one.
pub(crate) fn beside(path: &Path, extension: &str) -> Result<Option<Vec<u8>>, Fault> {
    let names: [PathBuf; 2] =
        [extension, &extension.to_uppercase()].map(|it| path.with_extension(it));
    let read = |it: PathBuf| read_all(&it).map_err(|cause| fault!["its .{extension}: ", cause]);
    names.into_iter().find(|it| it.is_file()).map(read).transpose()
}

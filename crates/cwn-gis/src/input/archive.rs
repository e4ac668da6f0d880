//! Gzip and zip, unpacked in memory and within a limit. A name in an archive never becomes a path.

use std::cell::RefCell;
use std::io::{self, Cursor, Read, Write};

use zip::ZipArchive;
use zip::result::ZipError;

use crate::guard::guarded;
use crate::message::words::harmless;
use crate::message::{Fault, fault};

const MEGABYTE: u64 = 1 << 20;
/// A file may unpack to this many times its size, but always to the least limit and never past the most.
const RATIO: u64 = 250;
const LIMITS: [u64; 2] = [256 * MEGABYTE, 16_384 * MEGABYTE];
/// What unpacks to more than this many times its size is counted before any memory is taken for it.
const USUAL_RATIO: u64 = 16;
/// The endings of files that hold objects. Plain text counts only where there is nothing else.
const ENDINGS: [&str; 22] = [
    "shp",
    "gpkg",
    "fgb",
    "geojson",
    "geojsonl",
    "geojsons",
    "ndjson",
    "jsonl",
    "json",
    "kml",
    "kmz",
    "gpx",
    "parquet",
    "geoparquet",
    "csv",
    "tsv",
    "wkt",
    "tsp",
    "xlsx",
    "xls",
    "gz",
    "zip",
];

/// How many bytes may come out of a file.
#[derive(Clone, Copy)]
pub(super) struct Limit(u64);

impl Limit {
    pub(super) fn for_size(packed: usize) -> Self {
        Self((RATIO * packed as u64).clamp(LIMITS[0], LIMITS[1]))
    }

    pub(super) fn check(self, size: u64) -> Result<(), Fault> {
        let cure = "if it is sound, unpack it or save it without compression";
        let limit = format!("the limit of {} MB for a file of its size", self.0 / MEGABYTE);
        if size <= self.0 { Ok(()) } else { Err(fault!["it unpacks to more than {limit}; {cure}"]) }
    }

    /// `copy` writes at most so many unpacked bytes, from the start.
    fn unpack(
        self,
        packed: u64,
        mut copy: impl FnMut(&mut dyn Write, u64) -> io::Result<u64>,
    ) -> Result<Vec<u8>, Fault> {
        let (mut bytes, usual) = (Vec::new(), (USUAL_RATIO * packed + 4 * MEGABYTE).min(self.0));
        if copy(&mut bytes, usual + 1).map_err(damaged)? > usual {
            bytes = Vec::new();
            self.check(copy(&mut io::sink(), self.0 + 1).map_err(damaged)?)?;
            copy(&mut bytes, self.0).map_err(damaged)?;
        }
        Ok(bytes)
    }
}

fn damaged(cause: impl std::fmt::Display) -> Fault {
    Fault::damaged(format!("it cannot be unpacked ({})", harmless(&cause.to_string())))
}

pub(super) fn gunzip(packed: &[u8], limit: Limit) -> Result<Vec<u8>, Fault> {
    limit.unpack(packed.len() as u64, |out, most| {
        io::copy(&mut flate2::read::MultiGzDecoder::new(packed).take(most), out)
    })
}

pub(super) struct Zip<'a> {
    archive: RefCell<ZipArchive<Cursor<&'a [u8]>>>,
    /// Of its files, without folders and what macOS adds, each with its number.
    members: Vec<(String, usize)>,
    size: u64,
    limit: Limit,
}

impl<'a> Zip<'a> {
    pub(super) fn open(packed: &'a [u8], limit: Limit) -> Result<Self, Fault> {
        let archive = guarded(|| ZipArchive::new(Cursor::new(packed)))
            .ok_or_else(|| damaged("its directory is not valid"))?;
        let mut archive = archive.map_err(damaged)?;
        let mut members: Vec<(String, usize)> = Vec::new();
        for number in 0..archive.len() {
            let file = archive.by_index_raw(number).map_err(damaged)?;
            let name = String::from_utf8_lossy(file.name_raw()).replace('\\', "/");
            let is_hidden =
                name.split('/').any(|part| part == "__MACOSX" || part.starts_with("._"));
            members.extend((!is_hidden && !name.ends_with('/')).then_some((name, number)));
        }
        Ok(Self { archive: RefCell::new(archive), members, size: packed.len() as u64, limit })
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.members.iter().any(|it| it.0.eq_ignore_ascii_case(name))
    }

    /// The files that may hold objects.
    pub(super) fn datasets(&self) -> Vec<String> {
        let such = |endings: &[&str]| -> Vec<String> {
            let fits = |name: &&String| {
                name.rsplit_once('.')
                    .is_some_and(|it| endings.contains(&it.1.to_lowercase().as_str()))
            };
            self.members.iter().map(|it| &it.0).filter(fits).cloned().collect()
        };
        let all = || {
            self.members.iter().map(|it| it.0.clone()).filter(|_| self.members.len() == 1).collect()
        };
        // A KMZ's main file has this name.
        let main = self.has("doc.kml").then(|| vec!["doc.kml".to_owned()]);
        let mut choices = main.into_iter().chain([such(&ENDINGS), such(&["txt"]), all()]);
        choices.find(|it| !it.is_empty()).unwrap_or_default()
    }

    pub(super) fn read(&self, name: &str) -> Result<Option<Vec<u8>>, Fault> {
        let exact = self.members.iter().find(|it| it.0 == name);
        let Some(&(_, number)) =
            exact.or_else(|| self.members.iter().find(|it| it.0.eq_ignore_ascii_case(name)))
        else {
            return Ok(None);
        };
        self.limit.check(self.claimed_size(number)?)?;
        self.limit.unpack(self.size, |out, most| self.copy(number, out, most)).map(Some)
    }

    /// Unpacks everything into nothing, for a parser that has no limit of its own.
    pub(super) fn check_all(&self) -> Result<(), Fault> {
        let mut total: u64 = 0;
        for &(_, number) in &self.members {
            self.limit.check(total.saturating_add(self.claimed_size(number)?))?;
            total +=
                self.copy(number, &mut io::sink(), self.limit.0 - total + 1).map_err(damaged)?;
            self.limit.check(total)?;
        }
        Ok(())
    }

    fn claimed_size(&self, number: usize) -> Result<u64, Fault> {
        match self.archive.borrow_mut().by_index(number) {
            Ok(file) => Ok(file.size()),
            Err(
                error @ (ZipError::UnsupportedArchive(_)
                | ZipError::CompressionMethodNotSupported(_)),
            ) => Err(fault!["cwn cannot unpack it ({error}); unzip it first"]),
            Err(error) => Err(damaged(error)),
        }
    }

    fn copy(&self, number: usize, out: &mut dyn Write, most: u64) -> io::Result<u64> {
        let copy = || io::copy(&mut self.archive.borrow_mut().by_index(number)?.take(most), out);
        guarded(copy).unwrap_or_else(|| Err(io::Error::other("its data is not valid")))
    }
}

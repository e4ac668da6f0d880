//! Where objects come from, and what the user says about them.

use std::path::{Path, PathBuf};

use cwn_geom::Shape;

use crate::encodings::check_encoding;
use crate::error::Error;
use crate::input::{
    self, Column, Contents, Frame, Keep, Matrix, Opened, Reading, Request, Shapes, SizeColumn,
    TOLERANCES,
};

/// A file, bytes or shapes, and how to read them. Any path converts into one, and `-` is standard input.
///
/// The format is told from the content. Each option overrules what the file states or implies.
#[derive(Clone, Debug)]
#[must_use]
pub struct Source {
    pub(crate) name: PathBuf,
    origin: Origin,
    pub(crate) reading: Reading,
    pub(crate) keep: Keep,
    /// In place of a property.
    pub(crate) weights: Option<Column>,
}

#[derive(Clone, Debug)]
enum Origin {
    Path,
    Bytes(Vec<u8>),
    Frame(Frame),
}

impl<P: AsRef<Path>> From<P> for Source {
    fn from(path: P) -> Self {
        Self::new(path.as_ref(), Origin::Path)
    }
}

impl Source {
    fn new(name: &Path, origin: Origin) -> Self {
        Self {
            name: name.to_owned(),
            origin,
            reading: Reading::default(),
            keep: Keep::Everything,
            weights: None,
        }
    }

    /// The content of a file. Messages call it `name`.
    pub fn bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self::new(name.as_ref(), Origin::Bytes(bytes.into()))
    }

    /// A record for each shape, in a system given as a code such as `EPSG:4326`, or as WKT. Longitude
    /// comes first. Without a system, the coordinates are those of a plane with no unit.
    pub fn shapes(shapes: impl IntoIterator<Item = Shape>, system: Option<&str>) -> Self {
        Self::frame("shapes", Frame::Layer(Shapes::of(shapes, system).into(), Vec::new()))
    }

    pub(crate) fn frame(name: &str, frame: Frame) -> Self {
        Self::new(name.as_ref(), Origin::Frame(frame))
    }

    /// Takes the coordinates as plane coordinates.
    pub fn planar(mut self) -> Self {
        (self.reading.planar, self.reading.lonlat, self.reading.crs) = (true, false, None);
        self
    }

    /// Takes the coordinates as longitude and latitude.
    pub fn lonlat(mut self) -> Self {
        (self.reading.planar, self.reading.lonlat, self.reading.crs) = (false, true, None);
        self
    }

    /// Gives the coordinate system: a code such as `EPSG:25832`, WKT, a PROJ string, or the path of a
    /// `.prj` file. Further files that state none share it.
    pub fn crs(mut self, system: impl Into<String>) -> Self {
        (self.reading.planar, self.reading.lonlat, self.reading.crs) =
            (false, false, Some(system.into()));
        self
    }

    /// Measures on the ellipsoid, however true the file's projection is.
    pub fn ground(mut self) -> Self {
        self.reading.ground = true;
        self
    }

    /// Grows each object by this property. A unit in its name, as in `size_km`, is converted.
    pub fn radius_column(mut self, name: impl Into<String>) -> Self {
        self.reading.size = Some(SizeColumn { name: name.into(), is_diameter: false });
        self
    }

    /// Grows each object by half of this property.
    pub fn diameter_column(mut self, name: impl Into<String>) -> Self {
        self.reading.size = Some(SizeColumn { name: name.into(), is_diameter: true });
        self
    }

    /// Weighs each object by this property, such as its people. Without it, each weighs 1.
    pub fn weight(mut self, name: impl Into<String>) -> Self {
        self.reading.weight = Some(name.into());
        self
    }

    /// Reads a table of costs with a pair to a row, and these columns. A missing pair is out of reach.
    pub fn matrix(
        mut self,
        site: impl Into<String>,
        object: impl Into<String>,
        cost: impl Into<String>,
    ) -> Self {
        self.reading.matrix = Some(Matrix::Long([site.into(), object.into(), cost.into()]));
        self
    }

    /// Reads a table of costs with an object to a row, its name first, and a site to a column.
    pub fn wide_matrix(mut self) -> Self {
        self.reading.matrix = Some(Matrix::Wide);
        self
    }

    /// Chooses a table's columns by name or number: one of WKT, two of a point, or more of a ball.
    pub fn coords(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.reading.coords = columns.into_iter().map(Into::into).collect();
        self
    }

    /// Chooses a layer, a sheet, a KML folder, or a file in an archive.
    pub fn layer(mut self, name: impl Into<String>) -> Self {
        self.reading.layer = Some(name.into());
        self
    }

    /// Names the code page of text that is not Unicode, such as `windows-1251`.
    pub fn encoding(mut self, name: impl Into<String>) -> Self {
        self.reading.encoding = Some(name.into());
        self
    }

    /// How far an ellipse's polygon may stray, as a share of its larger semi-axis: 1e-4 unless given.
    pub fn tolerance(mut self, share: f64) -> Self {
        self.reading.tolerance = Some(share);
        self
    }

    /// Saves time and memory by dropping the records' properties. A report then writes no assignments.
    pub fn geometry_only(mut self) -> Self {
        self.keep = Keep::Geometry;
        self
    }

    /// The path, unless the objects come from memory.
    pub(crate) fn file(&self) -> Option<PathBuf> {
        matches!(self.origin, Origin::Path).then(|| self.name.clone())
    }

    /// Puts the definition in place of the name of a file of one, so that a result can hold it.
    pub(crate) fn with_crs_read(mut self) -> Result<Self, Error> {
        let is_file =
            |name: &&String| name.to_lowercase().ends_with(".prj") || Path::new(name).is_file();
        if let Some(file) = self.reading.crs.as_ref().filter(is_file) {
            self.reading.crs = Some(input::read_text(Path::new(file))?.trim().to_owned());
        }
        Ok(self)
    }

    pub(crate) fn read(self, layer_option: &'static str) -> Result<Contents, Error> {
        let (name, reading) = (&self.name, &self.reading);
        let fail = |cause: String| Error::in_file(name, cause);
        let encoding = reading.encoding.as_deref().map(check_encoding).transpose();
        encoding.map_err(|cure| fail(format!("--encoding is not known; {cure}")))?;
        if !TOLERANCES.contains(&reading.tolerance()) {
            return Err(fail("--tolerance is out of range; give a share from 1e-9 to 0.5".into()));
        }
        let is_on_disk = self.file().is_some_and(|path| path != Path::new("-"));
        let beside =
            &|extension: &str| if is_on_disk { input::beside(name, extension) } else { Ok(None) };
        let keep = if reading.size.is_some() || reading.weight.is_some() {
            Keep::Everything
        } else {
            self.keep
        };
        let request = Request { name, beside, reading, keep, layer_option };
        let contents = match self.origin {
            Origin::Path => Opened::at(name).and_then(|it| input::read(it, request)),
            Origin::Bytes(bytes) => Opened::holding(bytes).and_then(|it| input::read(it, request)),
            Origin::Frame(frame) => frame.read(request),
        };
        let grown = contents.and_then(|mut contents| {
            reading
                .size
                .iter()
                .try_for_each(|size| input::grow(&mut contents, size))
                .map(|()| contents)
        });
        grown.map_err(|cause| fail(cause.about(name)))
    }
}

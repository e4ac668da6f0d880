//! An object as GeoJSON or as well-known text.

use std::io::{self, Write};

use cwn_geom::{Chain, ChainKind, Object, Point};

use crate::rings::signed_area;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Syntax {
    GeoJson,
    Wkt,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Point,
    LineString,
    Polygon,
}

impl Kind {
    fn name(self) -> &'static str {
        match self {
            Self::Point => "Point",
            Self::LineString => "LineString",
            Self::Polygon => "Polygon",
        }
    }
}

/// A point, a line, or a shell with its holes.
struct Part<'a> {
    kind: Kind,
    chains: &'a [Chain<'a>],
}

/// A radius is not written. Shells wind counter-clockwise and holes clockwise.
pub(super) fn write(object: Object<'_>, syntax: Syntax, out: &mut impl Write) -> io::Result<()> {
    let chains: Vec<Chain<'_>> = object.chains().collect();
    let parts: Vec<Part<'_>> =
        chains.chunk_by(|_, next| next.kind() == ChainKind::Hole).map(Part::new).collect();
    let mut writer = Writer { syntax, out };
    match &parts[..] {
        [only] => writer.single(only),
        [first, rest @ ..] if rest.iter().all(|part| part.kind == first.kind) => {
            let name = format!("Multi{}", first.kind.name());
            writer.named(&name, "coordinates", |it| it.list(&parts, Writer::coordinates))
        }
        _ => writer.named("GeometryCollection", "geometries", |it| it.list(&parts, Writer::single)),
    }
}

impl<'a> Part<'a> {
    fn new(chains: &'a [Chain<'a>]) -> Self {
        match (chains[0].kind(), chains[0].vertices().len()) {
            (_, 1) => Self { kind: Kind::Point, chains },
            (ChainKind::Path, _) | (_, ..4) => Self { kind: Kind::LineString, chains },
            _ => Self { kind: Kind::Polygon, chains },
        }
    }
}

struct Writer<'a, W> {
    syntax: Syntax,
    out: &'a mut W,
}

impl<W: Write> Writer<'_, W> {
    fn single(&mut self, part: &Part<'_>) -> io::Result<()> {
        self.named(part.kind.name(), "coordinates", |it| it.coordinates(part))
    }

    fn named(
        &mut self,
        name: &str,
        key: &str,
        content: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        if self.syntax == Syntax::Wkt {
            write!(self.out, "{} ", name.to_ascii_uppercase())?;
            return content(self);
        }
        write!(self.out, r#"{{"type":"{name}","{key}":"#)?;
        content(self)?;
        self.out.write_all(b"}")
    }

    fn coordinates(&mut self, part: &Part<'_>) -> io::Result<()> {
        let outer: &[Point] = part.chains[0].vertices();
        match part.kind {
            Kind::Point if self.syntax == Syntax::GeoJson => self.position(&outer[0]),
            Kind::Point | Kind::LineString => self.list(outer, Self::position),
            Kind::Polygon => {
                let rings = part.chains.iter().filter(|ring| ring.vertices().len() >= 4);
                self.list(rings, |writer, ring| {
                    let vertices: &[Point] = ring.vertices();
                    match (signed_area(vertices) < 0.0) == (ring.kind() == ChainKind::Hole) {
                        true => writer.list(vertices, Self::position),
                        false => writer.list(vertices.iter().rev(), Self::position),
                    }
                })
            }
        }
    }

    fn position(&mut self, Point { x, y }: &Point) -> io::Result<()> {
        match self.syntax {
            Syntax::GeoJson => write!(self.out, "[{x:?},{y:?}]"),
            Syntax::Wkt => write!(self.out, "{x} {y}"),
        }
    }

    fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut item: impl FnMut(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        let [open, close] = if self.syntax == Syntax::Wkt { [b"(", b")"] } else { [b"[", b"]"] };
        self.out.write_all(open)?;
        for (at, value) in items.into_iter().enumerate() {
            self.out.write_all(if at == 0 { b"" } else { b"," })?;
            item(self, value)?;
        }
        self.out.write_all(close)
    }
}

//! Which columns of a table hold the geometry.

use csv::StringRecord;

use super::cells::{cell, plain};
use super::numbers::is_number;
use super::sizes::{Ellipse, Measure, Sizes, unit_of};
use crate::input::wkt::is_wkt;
use crate::units::metres_in;
use crate::words::quoted;

const X: &[&str] = &["x", "xcoord", "xcoordinate", "coordx", "pointx", "easting"];
const Y: &[&str] = &["y", "ycoord", "ycoordinate", "coordy", "pointy", "northing"];
const LONGITUDE: &[&str] = &["lon", "lng", "long", "longitude", "decimallongitude", "longitudedeg"];
const LATITUDE: &[&str] = &["lat", "latitude", "decimallatitude", "latitudedeg"];
const WKT: &[&str] = &["wkt", "geometry", "geom", "thegeom", "wktgeom", "wkbgeometry", "geomwkt"];

const START: &[&str] = &["start", "begin", "chromstart"];
const END: &[&str] = &["end", "stop", "chromend"];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Geometry {
    Pair(usize, usize),
    Wkt(usize),
    Interval(usize, usize),
    /// Of a ball in three or more dimensions.
    Center(Vec<usize>),
}

impl Geometry {
    pub(super) fn numeric(&self) -> Vec<usize> {
        match self {
            Self::Pair(one, other) | Self::Interval(one, other) => vec![*one, *other],
            Self::Wkt(_) => Vec::new(),
            Self::Center(axes) => axes.clone(),
        }
    }
}

#[derive(Debug)]
pub(super) struct Columns {
    pub(super) geometry: Geometry,
    pub(super) radius: Option<Measure>,
    pub(super) ellipse: Option<Ellipse>,
    pub(super) is_lonlat: bool,
    pub(super) warnings: Vec<String>,
}

impl Columns {
    fn new(geometry: Geometry) -> Self {
        Self { geometry, radius: None, ellipse: None, is_lonlat: false, warnings: Vec::new() }
    }

    pub(super) fn numeric(&self) -> Vec<usize> {
        let ellipse = self.ellipse.iter().flat_map(|it| it.semi_axes.into_iter().chain(it.angle));
        let measures = self.radius.into_iter().chain(ellipse).map(|it| it.column);
        self.geometry.numeric().into_iter().chain(measures).collect()
    }

    /// `None` if these names are not the header.
    pub(super) fn from_header(names: &[String], coords: &[String]) -> Result<Option<Self>, String> {
        let header = Header { names, plain: names.iter().map(|name| plain(name)).collect() };
        let Some(geometry) = header.geometry(coords)? else { return Ok(None) };
        let mut columns = Self::new(geometry);
        if let Geometry::Pair(x, y) = columns.geometry {
            let is_degrees = |x: usize, y: usize| header.is(x, LONGITUDE) && header.is(y, LATITUDE);
            columns.is_lonlat = is_degrees(x, y) || is_degrees(y, x);
            if is_degrees(y, x) {
                columns.geometry = Geometry::Pair(y, x);
            } else if header.is(x, START) && header.is(y, END) {
                columns.geometry = Geometry::Interval(x, y);
            } else if coords.is_empty() && header.first(&["z"]).is_some() && !columns.is_lonlat {
                columns
                    .warnings
                    .push("the column z is left out; --coords x,y,z takes it in".into());
            }
        }
        find_sizes(names, &mut columns)?;
        Ok(Some(columns))
    }

    /// Goes by what the `rows` hold, and says so.
    pub(super) fn without_header(rows: &[StringRecord], coords: &[String]) -> Result<Self, String> {
        let cells: Vec<String> =
            (0..rows[0].len()).map(|at| cell(&rows[0], at).to_owned()).collect();
        if !coords.is_empty() {
            return chosen(&by_number(coords, &cells)?).map(Self::new);
        }
        let such = |test: fn(&str) -> bool| -> Vec<usize> {
            (0..cells.len()).filter(|&at| test(&cells[at])).collect()
        };
        let counts_rows = |column: usize| {
            let first = cells[column].parse::<usize>().ok().filter(|&first| first <= 1);
            let is_next =
                |(row, number): (&StringRecord, usize)| cell(row, column) == number.to_string();
            first.is_some_and(|first| rows.iter().zip(first..).all(is_next))
        };
        let (mut columns, reading) = match (&such(is_wkt)[..], &such(is_number)[..]) {
            (&[column], _) => return Ok(Self::new(Geometry::Wkt(column))),
            ([], &[x, y]) => (Self::new(Geometry::Pair(x, y)), "x,y"),
            ([], &[x, y, column]) if !counts_rows(x) => {
                let radius = Some(Measure { column, factor: 1.0 });
                (Self { radius, ..Self::new(Geometry::Pair(x, y)) }, "x,y,radius")
            }
            _ => {
                return Err(
                    "there is no header, and several columns could be the coordinates; add \
                    a header such as x,y,radius, or choose them by number with --coords 2,3"
                        .to_owned(),
                );
            }
        };
        let warning = format!("there is no header, so the numbers are read as {reading}");
        columns.warnings.push(warning + "; if that is wrong, add one or use --coords");
        Ok(columns)
    }
}

/// Sets the radius and the ellipse of `columns`, and warns of any such column that is left unused.
fn find_sizes(names: &[String], columns: &mut Columns) -> Result<(), String> {
    let used: Vec<usize> = columns.geometry.numeric();
    let unit = if columns.is_lonlat {
        Some(1.0)
    } else {
        used.first().and_then(|&at| metres_in(&unit_of(&names[at])))
    };
    let mut sizes = Sizes { names, used, unit, warnings: &mut columns.warnings };
    if matches!(columns.geometry, Geometry::Pair(..)) {
        columns.ellipse = sizes.ellipse()?;
    }
    let diameter = |it: Measure| Measure { factor: it.factor / 2.0, ..it };
    // Beside g, r is red.
    let is_colour = names.iter().any(|name| plain(name) == "g");
    columns.radius = match sizes.length("radius")? {
        None => match sizes.length("diameter")? {
            None if !is_colour => sizes.length("r")?,
            found => found.map(diameter),
        },
        found => found,
    };
    let (used, has_ellipse) = (columns.numeric(), columns.ellipse.is_some());
    let is_size = |name: &str| {
        name.contains("radius") && columns.radius.is_none()
            || name.starts_with("semim")
            || ["rx", "ry"].contains(&name)
            || has_ellipse
                && ["angle", "rotation", "orientation", "azimuth"]
                    .iter()
                    .any(|it| name.contains(it))
    };
    if let Some(at) = (0..names.len()).find(|at| !used.contains(at) && is_size(&plain(&names[*at])))
    {
        let known = "sizes are radius, or semi_major, semi_minor and angle beside x,y";
        columns.warnings.push(format!("{} is not used; {known}", quoted(&names[at])));
    }
    Ok(())
}

struct Header<'a> {
    names: &'a [String],
    plain: Vec<String>,
}

impl Header<'_> {
    fn is(&self, column: usize, spellings: &[&str]) -> bool {
        spellings.contains(&self.plain[column].as_str())
    }

    fn all(&self, spellings: &[&str]) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(|&column| self.is(column, spellings))
    }

    fn first(&self, spellings: &[&str]) -> Option<usize> {
        self.all(spellings).next()
    }

    fn geometry(&self, coords: &[String]) -> Result<Option<Geometry>, String> {
        let names = self.names;
        let pairs = |first: &'static [&str], second: &'static [&str]| {
            self.all(first).flat_map(move |x| self.all(second).map(move |y| Geometry::Pair(x, y)))
        };
        let holds_wkt = |&at: &usize| {
            let is_word = !names[at].contains([' ', ',', ';', '|', '\t']);
            self.is(at, WKT) || is_word && self.plain[at].contains("wkt")
        };
        let mut choices: Vec<Geometry> = pairs(X, Y).chain(pairs(LONGITUDE, LATITUDE)).collect();
        choices.extend((0..names.len()).filter(holds_wkt).map(Geometry::Wkt));
        // Beside a place, a start and an end are times.
        if choices.is_empty() {
            choices.extend(pairs(START, END));
        }
        let by_name = |wanted: &String| {
            let exact = names.iter().position(|name| name == wanted.trim());
            exact.or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(wanted.trim())))
        };
        let named: Option<Vec<usize>> = coords.iter().map(by_name).collect();
        match (named, choices.as_slice()) {
            (Some(named), _) if !named.is_empty() => chosen(&named).map(Some),
            (_, []) => Ok(None),
            (None, _) => chosen(&by_number(coords, names)?).map(Some),
            (Some(_), [only]) => Ok(Some(only.clone())),
            (Some(_), several) => Err(ambiguity(several, names)),
        }
    }
}

fn chosen(columns: &[usize]) -> Result<Geometry, String> {
    let is_repeated = (1..columns.len()).any(|at| columns[..at].contains(&columns[at]));
    match *columns {
        _ if is_repeated => Err("--coords names one column twice; name each once".to_owned()),
        [column] => Ok(Geometry::Wkt(column)),
        [x, y] => Ok(Geometry::Pair(x, y)),
        _ => Ok(Geometry::Center(columns.to_vec())),
    }
}

fn by_number(coords: &[String], names: &[String]) -> Result<Vec<usize>, String> {
    let column = |wanted: &String| {
        let number = wanted.trim().parse::<usize>().ok();
        number.filter(|number| (1..=names.len()).contains(number)).map(|number| number - 1)
    };
    coords.iter().map(column).collect::<Option<_>>().ok_or_else(|| {
        let (wanted, width) = (quoted(&coords.join(",")), names.len());
        format!("--coords {wanted} are not columns; use the header's names, or numbers from 1 to {width}")
    })
}

fn ambiguity(choices: &[Geometry], names: &[String]) -> String {
    let name = |at: usize| {
        let is_unique = names.iter().filter(|name| **name == names[at]).count() == 1;
        if is_unique { names[at].clone() } else { (at + 1).to_string() }
    };
    let option = |choice: &Geometry| {
        let columns =
            if let Geometry::Wkt(column) = choice { vec![*column] } else { choice.numeric() };
        format!(
            "--coords {}",
            quoted(&columns.into_iter().map(name).collect::<Vec<String>>().join(","))
        )
    };
    let options: Vec<String> = choices.iter().take(6).map(option).collect();
    format!("several columns hold geometry; choose with {}", options.join(" or "))
}

//! Which columns of a table hold the geometry.

use csv::StringRecord;

use super::cell;
use super::numbers::is_number;
use crate::failure::quoted;
use crate::input::wkt::is_wkt;

const X: &[&str] = &["x", "xcoord", "xcoordinate", "coordx", "pointx", "easting"];
const Y: &[&str] = &["y", "ycoord", "ycoordinate", "coordy", "pointy", "northing"];
const LONGITUDE: &[&str] = &["lon", "lng", "long", "longitude", "decimallongitude", "longitudedeg"];
const LATITUDE: &[&str] = &["lat", "latitude", "decimallatitude", "latitudedeg"];
const WKT: &[&str] = &["wkt", "geometry", "geom", "thegeom", "wktgeom", "wkbgeometry", "geomwkt"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Geometry {
    Pair(usize, usize),
    Wkt(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Radius {
    pub(super) column: usize,
    /// One half for a diameter.
    pub(super) factor: f64,
}

#[derive(Debug)]
pub(super) struct Columns {
    pub(super) geometry: Geometry,
    pub(super) radius: Option<Radius>,
    pub(super) is_lonlat: bool,
    pub(super) warnings: Vec<String>,
}

/// A name without its case, its punctuation and a unit in brackets.
fn plain(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or_default();
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Columns {
    fn new(geometry: Geometry) -> Self {
        Self { geometry, radius: None, is_lonlat: false, warnings: Vec::new() }
    }

    pub(super) fn numeric(&self) -> impl Iterator<Item = usize> {
        let pair: Option<[usize; 2]> = match self.geometry {
            Geometry::Pair(x, y) => Some([x, y]),
            Geometry::Wkt(_) => None,
        };
        pair.into_iter().flatten().chain(self.radius.map(|radius| radius.column))
    }

    /// `None` if these names are not the header.
    pub(super) fn from_header(names: &[String], coords: &[String]) -> Result<Option<Self>, String> {
        let plain_names: Vec<String> = names.iter().map(|name| plain(name)).collect();
        let all = |spellings: &[&str]| -> Vec<usize> {
            (0..names.len()).filter(|&at| spellings.contains(&plain_names[at].as_str())).collect()
        };
        let mut choices: Vec<Geometry> = Vec::new();
        for (first, second) in [(X, Y), (LONGITUDE, LATITUDE)] {
            for x in all(first) {
                choices.extend(all(second).into_iter().map(|y| Geometry::Pair(x, y)));
            }
        }
        let holds_wkt = |&at: &usize| {
            let is_word = !names[at].contains([' ', ',', ';', '|', '\t']);
            WKT.contains(&plain_names[at].as_str()) || is_word && plain_names[at].contains("wkt")
        };
        choices.extend((0..names.len()).filter(holds_wkt).map(Geometry::Wkt));
        let by_name = |wanted: &String| {
            let exact = names.iter().position(|name| name == wanted.trim());
            exact.or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(wanted.trim())))
        };
        let named: Option<Vec<usize>> = coords.iter().map(by_name).collect();
        let geometry = match (named, choices.as_slice()) {
            (Some(named), _) if !named.is_empty() => chosen(&named)?,
            (_, []) => return Ok(None),
            (None, _) => chosen(&by_number(coords, names)?)?,
            (Some(_), [only]) => *only,
            (Some(_), several) => return Err(ambiguity(several, names)),
        };
        let mut columns = Self::new(geometry);
        if let Geometry::Pair(x, y) = geometry {
            let is_degrees =
                |x: usize, y: usize| all(LONGITUDE).contains(&x) && all(LATITUDE).contains(&y);
            columns.is_lonlat = is_degrees(x, y) || is_degrees(y, x);
            if is_degrees(y, x) {
                columns.geometry = Geometry::Pair(y, x);
            }
            if coords.is_empty() && !all(&["z"]).is_empty() {
                columns
                    .warnings
                    .push("the column z is left out; distances are in the plane".into());
            }
        }
        let sizes: [(&[&str], f64); 3] =
            [(&["radius", "radiusm"], 1.0), (&["diameter", "diameterm"], 0.5), (&["r"], 1.0)];
        for (spellings, factor) in sizes {
            let mut found: Vec<usize> = all(spellings);
            found.retain(|&at| columns.numeric().all(|used| used != at));
            match found[..] {
                [] => continue,
                // Beside g and b, r is red.
                _ if spellings == ["r"] && !all(&["g"]).is_empty() => continue,
                [column] => columns.radius = Some(Radius { column, factor }),
                _ => return Err(format!("two columns are called {}; rename one", spellings[0])),
            }
            break;
        }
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
                let radius = Some(Radius { column, factor: 1.0 });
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

fn chosen(columns: &[usize]) -> Result<Geometry, String> {
    match *columns {
        [column] => Ok(Geometry::Wkt(column)),
        [x, y] if x != y => Ok(Geometry::Pair(x, y)),
        _ => Err("--coords takes two different columns of numbers, or one of WKT".to_owned()),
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
    let option = |choice: &Geometry| match *choice {
        Geometry::Pair(x, y) => format!("--coords {}", quoted(&format!("{},{}", name(x), name(y)))),
        Geometry::Wkt(column) => format!("--coords {}", quoted(&name(column))),
    };
    let options: Vec<String> = choices.iter().take(6).map(option).collect();
    format!("several columns hold geometry; choose with {}", options.join(" or "))
}

//! What columns of coordinates are called.

use super::cells::plain;

pub(super) const X: &[&str] = &["x", "xcoord", "xcoordinate", "coordx", "pointx", "easting"];
pub(super) const Y: &[&str] = &["y", "ycoord", "ycoordinate", "coordy", "pointy", "northing"];
pub(super) const LONGITUDE: &[&str] =
    &["lon", "lng", "long", "longitude", "decimallongitude", "longitudedeg"];
pub(super) const LATITUDE: &[&str] = &["lat", "latitude", "decimallatitude", "latitudedeg"];
pub(super) const WKT: &[&str] =
    &["wkt", "geometry", "geom", "thegeom", "wktgeom", "wkbgeometry", "geomwkt"];
pub(super) const START: &[&str] = &["start", "begin", "chromstart"];
pub(super) const END: &[&str] = &["end", "stop", "chromend"];

/// Parts of longer names, for the first axis and for the second.
pub(super) type Stems = [&'static [&'static str]; 2];

pub(super) const DEGREES: Stems = [
    &[
        "longitudine",
        "longitude",
        "longitud",
        "long",
        "lon",
        "lng",
        "längengrad",
        "laengengrad",
        "länge",
        "laenge",
        "lengtegraad",
        "lengdegrad",
        "długość",
        "dlugosc",
        "boylam",
        "долгота",
        "经度",
        "經度",
        "経度",
        "경도",
    ],
    &[
        "latitudine",
        "latitude",
        "latitud",
        "lat",
        "breitengrad",
        "breite",
        "breedtegraad",
        "breddegrad",
        "szerokość",
        "szerokosc",
        "enlem",
        "широта",
        "纬度",
        "緯度",
        "위도",
    ],
];
pub(super) const GRID: Stems =
    [&["easting", "rechtswert", "ostwert", "x"], &["northing", "hochwert", "nordwert", "y"]];
/// Alone, these are as likely the length and the width of something.
pub(super) const AMBIGUOUS: &[&str] = &["länge", "laenge", "długość", "dlugosc"];

/// In lower case, parted at punctuation, digits and capitals.
pub(super) fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for (before, letter) in " ".chars().chain(name.chars()).zip(name.chars()) {
        spaced.extend((before.is_lowercase() && letter.is_uppercase()).then_some(' '));
        spaced.push(if letter.is_alphabetic() { letter } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// The pairs of columns whose names differ only in a stem, as `stop_lon` and `stop_lat` do. Of
/// the rest, the only two that have a stem as a word. Only columns that `is_numeric` accepts count.
pub(super) fn pairs(
    names: &[String],
    stems: Stems,
    is_numeric: impl Fn(usize) -> bool,
) -> Vec<(usize, usize)> {
    let has_word = |name: &str, stem: &&str| words(name).iter().any(|word| word == stem);
    let rests = |stems: &[&str]| -> Vec<(usize, [String; 2])> {
        let of = |(at, name): (usize, &String)| {
            let (plain, mut rests) = (plain(name), Vec::new());
            for stem in stems.iter().filter(|stem| stem.len() > 1 || has_word(name, stem)) {
                let around = |(start, _)| {
                    (at, [plain[..start].to_owned(), plain[start + stem.len()..].to_owned()])
                };
                rests.extend(plain.match_indices(stem).map(around));
            }
            rests
        };
        names.iter().enumerate().filter(|it| it.1.len() < 80).flat_map(of).take(200).collect()
    };
    let [first, second] = stems.map(rests);
    let alike = |(x, rest): &(usize, [String; 2])| {
        second.iter().find(|it| it.1 == *rest && it.0 != *x).map(|it| (*x, it.0))
    };
    let mut pairs: Vec<(usize, usize)> = first.iter().filter_map(alike).collect();
    pairs.dedup();
    pairs.retain(|&(x, y)| is_numeric(x) && is_numeric(y));
    let has_stem = |at: usize, stems: &[&str]| {
        let is_free = pairs.iter().all(|it| it.0 != at && it.1 != at);
        is_free && stems.iter().any(|stem| stem.len() > 1 && has_word(&names[at], stem))
    };
    let [first, second]: [Vec<usize>; 2] =
        stems.map(|it| (0..names.len()).filter(|&at| has_stem(at, it) && is_numeric(at)).collect());
    if let (&[x], &[y]) = (&first[..], &second[..]) {
        pairs.extend((x != y).then_some((x, y)));
    }
    pairs
}

/// For a column that holds both, whether its name puts the longitude first.
pub(super) fn names_longitude_first(name: &str) -> Option<bool> {
    let name = name.to_lowercase();
    let lon = name.find("lon").or(name.find("lng"));
    lon.zip(name.find("lat")).map(|(lon, lat)| lon < lat)
}

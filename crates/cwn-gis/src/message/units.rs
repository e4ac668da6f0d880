//! Units of length, time and speed by name.

use std::str::FromStr;

use super::Error;

/// A number in the unit of the distances, or parsed from text such as `60m`, `1.5km`, `2mi`, `8min` or `90s`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Length {
    number: f64,
    /// `None` means that of the distances.
    unit: Option<Unit>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unit {
    Metres(f64),
    Seconds(f64),
}

pub(crate) const MINUTE: Unit = Unit::Seconds(60.0);

impl Length {
    /// Whether it has a unit of time.
    pub fn is_time(self) -> bool {
        matches!(self.unit, Some(Unit::Seconds(_)))
    }

    /// `None` if it has a unit of its own that this is not known to fit.
    pub(crate) fn in_unit(self, unit: Option<Unit>) -> Option<f64> {
        match (self.unit, unit) {
            (None, _) => Some(self.number),
            (Some(Unit::Metres(own)), Some(Unit::Metres(unit))) => Some(self.number * (own / unit)),
            (Some(Unit::Seconds(own)), Some(Unit::Seconds(unit))) => Some(self.number * own / unit),
            _ => None,
        }
    }
}

impl From<f64> for Length {
    fn from(number: f64) -> Self {
        Self { number, unit: None }
    }
}

impl FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (number, name) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
        let number = number.trim().parse().ok().filter(|it| (0.0..f64::INFINITY).contains(it));
        let unit = metres_in(name).map(Unit::Metres).or(seconds_in(name).map(Unit::Seconds));
        let cure = "give a number of at least 0, perhaps with m, km, ft, mi, s or min after it";
        let number =
            number.filter(|_| name.is_empty() || unit.is_some()).ok_or(Error::invalid(cure))?;
        Ok(Self { number: f64::abs(number), unit })
    }
}

fn seconds_in(unit: &str) -> Option<f64> {
    Some(match unit.to_ascii_lowercase().as_str() {
        "s" | "sec" | "secs" | "second" | "seconds" => 1.0,
        "min" | "mins" | "minute" | "minutes" => 60.0,
        "h" | "hr" | "hour" | "hours" => 3600.0,
        _ => return None,
    })
}

/// In km/h, from text such as `30` or `25 mph`. A bare number is in a `unit` of so many km/h.
pub(crate) fn speed_in(text: &str, unit: f64) -> Option<f64> {
    let (number, name) =
        text.trim().split_at(text.trim().trim_end_matches(|it: char| !it.is_ascii_digit()).len());
    let unit = match name.trim().to_ascii_lowercase().as_str() {
        "" => unit,
        "km/h" | "kmh" | "kph" | "kmph" => 1.0,
        "mph" => MILE_PER_HOUR,
        "knots" => 1.852,
        "m/s" => 3.6,
        _ => return None,
    };
    let is_decimal = |it: &str| it.rsplit_once(',').is_none_or(|it| it.1.len() == 1);
    let number: f64 = Some(number).filter(|it| is_decimal(it))?.replace(',', ".").parse().ok()?;
    Some(number * unit).filter(|it| (1e-6..1e9).contains(it))
}

pub(crate) const MILE_PER_HOUR: f64 = 1.609_344;

/// How many metres a unit has.
pub(crate) fn metres_in(unit: &str) -> Option<f64> {
    let unit = unit.to_ascii_lowercase().replace("meter", "metre");
    Some(match unit.strip_suffix('s').unwrap_or(&unit) {
        "mm" => 0.001,
        "cm" => 0.01,
        "m" | "metre" => 1.0,
        "km" | "kilometre" => 1000.0,
        "ft" | "foot" | "feet" => 0.3048,
        "us-ft" => 1200.0 / 3937.0,
        "yd" | "yard" => 0.9144,
        "mi" | "mile" => 1609.344,
        _ => return None,
    })
}

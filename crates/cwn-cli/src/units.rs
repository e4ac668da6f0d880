//! Units of length by name.

/// A length as the user gave it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Length {
    pub(crate) number: f64,
    /// In metres. `None` means that of the coordinates.
    pub(crate) unit: Option<f64>,
}

impl Length {
    /// The number in the unit of the coordinates. `None` if that is needed but not known.
    pub(crate) fn in_unit(self, unit: Option<&str>) -> Option<f64> {
        self.unit.map_or(Some(self.number), |own| Some(self.number * (own / metres_in(unit?)?)))
    }
}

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

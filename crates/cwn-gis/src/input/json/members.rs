//! A JSON object whose values are not yet taken apart.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

/// In the order of the file.
#[derive(Default)]
pub(super) struct Members<'a>(pub(super) Vec<(String, &'a RawValue)>);

impl<'a> Members<'a> {
    /// There are none unless the value is an object.
    pub(super) fn of(value: &'a RawValue) -> Self {
        value.deserialize_map(Self::default()).unwrap_or_default()
    }

    pub(super) fn get(&self, key: &str) -> Option<&'a RawValue> {
        self.0.iter().find(|it| it.0 == key && it.1.get() != "null").map(|it| it.1)
    }

    /// `None` if the member is missing or of another type.
    pub(super) fn parsed<T: Deserialize<'a>>(&self, key: &str) -> Option<T> {
        serde_json::from_str(self.get(key)?.get()).ok()
    }

    pub(super) fn list(&self, key: &str) -> Vec<&'a RawValue> {
        self.parsed(key).unwrap_or_default()
    }

    /// Whether it has a type, and a member that GeoJSON or TopoJSON would give one.
    pub(super) fn is_geojson(&self) -> bool {
        let kind = self.parsed::<String>("type").unwrap_or_default().to_lowercase();
        let is_geometry = ["point", "string", "polygon"].iter().any(|it| kind.ends_with(it))
            && self.get("coordinates").is_some();
        is_geometry
            || ["feature", "featurecollection", "geometrycollection", "topology"]
                .contains(&kind.as_str())
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

//! Who travels on the lines, which way, and what is counted. The comments on the keys become the schema.

use serde::{Deserialize, Serialize};

use crate::message::choice::choice;
use crate::message::flag::{
    ACCESS_SPEED, DIRECTION, JOIN_CROSSINGS, MINUTES, NETWORK, NETWORK_COST, ONEWAY, SNAP, SPEED,
    TRAVEL,
};
use crate::message::{Error, Flag};

/// In km/h, on the straight way to the street.
const WALKING: f64 = 5.0;
/// In place of a property that says which lines are one-way.
pub(crate) const NO_ONEWAY: &str = "none";

choice! {
    /// A traveller on the ways of OpenStreetMap.
    #[derive(Serialize, Deserialize)]
    #[serde(rename_all = "kebab-case")]
    #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
    #[non_exhaustive]
    Travel {
        /// By car
        Drive = "drive",
        /// On foot
        Walk = "walk",
        /// By bicycle
        Bike = "bike",
    }
}

choice! {
    /// Who travels, where the way there is not the way back.
    #[derive(Serialize, Deserialize)]
    #[serde(rename_all = "kebab-case")]
    #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
    #[non_exhaustive]
    Direction {
        /// As a fire engine does
        FromCenters = "from-centers",
        /// As a pupil does
        ToCenters = "to-centers",
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub(crate) struct Traffic {
    /// The property with each line's cost, or those along it and against it
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) network_cost: Option<String>,
    /// The traveller
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) travel: Option<Travel>,
    /// Whether that one's time is counted
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) minutes: bool,
    /// The property with each line's speed, or that of all
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) speed: Option<String>,
    /// In km/h, on the straight way to the street
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) access_speed: Option<f64>,
    /// The property that says which lines are one-way
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) oneway: Option<String>,
    /// Who travels
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) direction: Option<Direction>,
    /// How far a loose end may miss a line, in the unit of the coordinates
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) snap: Option<f64>,
    /// Whether lines join wherever they cross
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) join_crossings: bool,
}

/// What distances along the lines are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Counted {
    Length,
    Minutes,
    /// In no known unit.
    Cost,
}

impl Traffic {
    pub(crate) fn counted(&self) -> Counted {
        match self.network_cost {
            Some(_) if self.access_speed.is_none() => Counted::Cost,
            None if !self.minutes && self.speed.is_none() => Counted::Length,
            _ => Counted::Minutes,
        }
    }

    /// What a unit of the straight way to the street counts for, if that has so many metres.
    pub(super) fn access_rate(&self, metres: f64) -> f64 {
        match self.counted() {
            Counted::Length => 1.0,
            Counted::Minutes => pace(self.access_speed.unwrap_or(WALKING), metres),
            Counted::Cost => 0.0,
        }
    }

    /// Refuses what does not fit together.
    pub(crate) fn check(&self, has_network: bool) -> Result<(), Error> {
        let given: [(Flag, bool); 9] = [
            (NETWORK_COST, self.network_cost.is_some()),
            (TRAVEL, self.travel.is_some()),
            (MINUTES, self.minutes),
            (SPEED, self.speed.is_some()),
            (ACCESS_SPEED, self.access_speed.is_some()),
            (ONEWAY, self.oneway.as_ref().is_some_and(|it| it != NO_ONEWAY)),
            (DIRECTION, self.direction.is_some()),
            (SNAP, self.snap.is_some()),
            (JOIN_CROSSINGS, self.join_crossings),
        ];
        let has = |flag: Flag| given.contains(&(flag, true));
        let has_speeds = has(TRAVEL) || has(SPEED) || has(NETWORK_COST) && has(ACCESS_SPEED);
        let rivals = [[NETWORK_COST, TRAVEL], [NETWORK_COST, SPEED], [ONEWAY, TRAVEL]];
        let cause = if let Some((flag, _)) = given.iter().find(|it| it.1 && !has_network) {
            format!("{flag} needs the lines; add {NETWORK}")
        } else if let Some([one, other]) =
            rivals.into_iter().find(|two| two.iter().all(|&it| has(it)))
        {
            format!("{other} already says what {one} would; leave one out")
        } else if self.access_speed.is_some_and(|it| !(1e-6..1e9).contains(&it)) {
            format!("{ACCESS_SPEED} is out of range; give a speed above 0, in km/h")
        } else if has(ACCESS_SPEED) && self.counted() == Counted::Length {
            format!(
                "{ACCESS_SPEED} matters where time is counted; add {TRAVEL} with {MINUTES}, or {SPEED}"
            )
        } else if self.minutes && !has_speeds {
            format!(
                "{MINUTES} needs speeds; add {TRAVEL} or {SPEED}, or {ACCESS_SPEED} if {NETWORK_COST} is in minutes"
            )
        } else {
            return Ok(());
        };
        Err(Error::invalid(cause))
    }

    /// With the options of `other` where these say nothing.
    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            network_cost: self.network_cost.or(other.network_cost),
            travel: self.travel.or(other.travel),
            minutes: self.minutes || other.minutes,
            speed: self.speed.or(other.speed),
            access_speed: self.access_speed.or(other.access_speed),
            oneway: self.oneway.or(other.oneway),
            direction: self.direction.or(other.direction),
            snap: self.snap.or(other.snap),
            join_crossings: self.join_crossings || other.join_crossings,
        }
    }
}

/// The minutes for a unit of so many metres, at a speed in km/h.
pub(super) fn pace(speed: f64, metres: f64) -> f64 {
    metres * 0.06 / speed
}

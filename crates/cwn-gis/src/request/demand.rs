//! How much of the objects the centers must reach.

use cwn_solvers::{Quota, Weights};

use crate::dataset::Dataset;
use crate::message::flag::{OUTLIERS, SHARE, WHOLE};
use crate::message::words::{amount, counted};
use crate::message::{Error, Flag};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Demand {
    #[default]
    Every,
    /// Of the weight.
    Share(f64),
    /// At most so many objects, whatever they weigh.
    Outliers(usize),
    /// Every point of every object.
    Whole,
}

impl Demand {
    /// The option that asks for it.
    pub(crate) fn option(self) -> Option<Flag> {
        match self {
            Self::Every => None,
            Self::Share(_) => Some(SHARE),
            Self::Outliers(_) => Some(OUTLIERS),
            Self::Whole => Some(WHOLE),
        }
    }

    pub(crate) fn whole(self) -> Result<Self, Error> {
        match self {
            Self::Every | Self::Whole => Ok(Self::Whole),
            Self::Share(_) | Self::Outliers(_) => Err(Error::invalid(format!(
                "{WHOLE} reaches every point, so {SHARE} and {OUTLIERS} can leave nothing out; give only one"
            ))),
        }
    }

    pub(crate) fn quota(self, dataset: &Dataset) -> Result<Option<Quota>, Error> {
        let quota = match self {
            Self::Every | Self::Whole => return Ok(None),
            Self::Share(share) => {
                let cure = "give above 0 and up to 1, such as 0.95";
                let cause = format!("{SHARE} {share} is out of range; {cure}");
                Weights::share(&dataset.weights(), share).map_err(|_| Error::invalid(cause))
            }
            Self::Outliers(count) => {
                let all = counted(dataset.len(), "object");
                let cause =
                    format!("{OUTLIERS} {count} could leave out all of its {all}; give fewer");
                Quota::all_but(count, dataset.len()).map_err(|_| dataset.error(cause))
            }
        };
        quota.map(Some)
    }

    /// A sentence after a line break, if there is anything to say.
    pub(crate) fn description(self, dataset: &Dataset) -> String {
        match self {
            Self::Every => String::new(),
            Self::Whole => "\nEvery point of every object must be reached.".to_owned(),
            Self::Share(share) => {
                let what = if dataset.weights.is_some() { "weight" } else { "objects" };
                format!("\nAt least {}% of the {what} must be reached.", amount(100.0 * share))
            }
            Self::Outliers(count) => {
                format!("\nUp to {} may be left out.", counted(count, "object"))
            }
        }
    }
}

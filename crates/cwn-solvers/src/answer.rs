use cwn_geom::Point;

/// An answer whose bound is within this share of its radius is called optimal.
pub const OPTIMAL_GAP: f64 = 1e-6;

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Stop {
    /// The bracket closed to the gap that was asked for, or as far as rounding allows.
    Finished,
    /// The time ran out.
    TimeLimit,
    /// The work limit was reached.
    WorkLimit,
    /// The flag was raised.
    Cancelled,
}

/// The answer of [`solve`](crate::solve): the optimum lies between `lower_bound` and `radius`.
///
/// A center is a [`Point`], or for balls a list of coordinates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Solution<Center = Point> {
    /// The centers: k of them, unless one more would bring no object nearer.
    pub centers: Vec<Center>,
    /// With [sites](crate::Options::sites), the index of each center among them.
    pub sites: Option<Vec<usize>>,
    /// The largest distance from an object to its nearest center, measured against every object.
    /// One that is within the rounding of the coordinates counts as zero. For a curved object, it
    /// includes the tolerance.
    pub radius: f64,
    /// No k centers achieve less.
    pub lower_bound: f64,
    /// The factor by which a theorem bounds the radius over the optimum, if the method has one, its
    /// preconditions were found to hold, and it finished.
    pub guarantee: Option<f64>,
    /// For each object, the index of its nearest center. Existing ones follow the new.
    pub assignment: Vec<usize>,
    /// With a [quota](crate::Options::quota), the indices of the objects beyond `radius`, in rising order.
    #[cfg_attr(feature = "serde", serde(default))]
    pub outliers: Vec<usize>,
    /// Indices of objects, in rising order, that alone force `lower_bound`, with the
    /// [quota among them](crate::Quota::among) if there is one.
    pub witness: Vec<usize>,
    /// Why the search ended.
    pub stop: Stop,
}

impl<Center> Solution<Center> {
    /// The share of the radius that better centers might still save.
    pub fn gap(&self) -> f64 {
        if self.radius > 0.0 { (self.radius - self.lower_bound) / self.radius } else { 0.0 }
    }

    /// Whether the gap is at most [`OPTIMAL_GAP`].
    pub fn is_optimal(&self) -> bool {
        self.gap() <= OPTIMAL_GAP
    }
}

/// The answer of [`cover`](crate::cover): the fewest centers number between
/// `centers_lower_bound` and `centers.len()`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Cover<Center = Point> {
    /// The centers.
    pub centers: Vec<Center>,
    /// With [sites](crate::Options::sites), the index of each center among them.
    pub sites: Option<Vec<usize>>,
    /// The largest distance from an object to its nearest center, measured against every object.
    /// Ties count as reached, so rounding may put it up to 10⁻⁹ of the asked radius above that.
    /// One that is within the rounding of the coordinates counts as zero.
    pub radius: f64,
    /// No fewer centers achieve the asked radius.
    pub centers_lower_bound: usize,
    /// For each object, the index of its nearest center. Existing ones follow the new.
    pub assignment: Vec<usize>,
    /// With a [quota](crate::Options::quota), the indices of the objects beyond `radius`, in rising order.
    #[cfg_attr(feature = "serde", serde(default))]
    pub outliers: Vec<usize>,
    /// Indices of objects, in rising order, that alone force `centers_lower_bound`.
    pub witness: Vec<usize>,
    /// Why the search ended.
    pub stop: Stop,
}

impl<Center> Cover<Center> {
    /// Whether no fewer centers can do.
    pub fn is_optimal(&self) -> bool {
        self.centers.len() == self.centers_lower_bound
    }
}

/// The answer of [`maxcover`](crate::maxcover): the most weight lies between `covered` and `upper_bound`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Coverage<Center = Point> {
    /// The centers: k of them, unless one more would reach no more weight.
    pub centers: Vec<Center>,
    /// With [sites](crate::Options::sites), the index of each center among them.
    pub sites: Option<Vec<usize>>,
    /// The weight within the radius, measured against every object. Ties count as reached, up to 10⁻⁹ of
    /// the radius. A curved object counts if it is reached despite its tolerance.
    pub covered: f64,
    /// No k centers reach more.
    pub upper_bound: f64,
    /// For each object, the index of its nearest center. Existing ones follow the new.
    pub assignment: Vec<usize>,
    /// The indices of the objects that are not reached, in rising order.
    pub outliers: Vec<usize>,
    /// Why the search ended.
    pub stop: Stop,
}

impl<Center> Coverage<Center> {
    /// Whether no centers reach more.
    pub fn is_optimal(&self) -> bool {
        self.covered >= self.upper_bound
    }
}

/// Gives an answer's centers another type. `convert` also gets the index of each one's site.
macro_rules! with_centers {
    ($answer:ident: $($field:ident),+) => {
        impl<C> $answer<C> {
            pub(crate) fn with_centers<D>(self, convert: impl Fn(C, Option<usize>) -> D) -> $answer<D> {
                let site = |at: usize| self.sites.as_ref().map(|sites| sites[at]);
                let centers = self.centers.into_iter().enumerate().map(|(at, it)| convert(it, site(at))).collect();
                $answer { centers, $($field: self.$field),+ }
            }
        }
    };
}

with_centers!(Solution: sites, radius, lower_bound, guarantee, assignment, outliers, witness, stop);
with_centers!(Cover: sites, radius, centers_lower_bound, assignment, outliers, witness, stop);
with_centers!(Coverage: sites, covered, upper_bound, assignment, outliers, stop);

/// The answer of [`decide`](crate::decide).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Decision {
    /// These centers, at most k, reach every object within the radius, up to rounding.
    Feasible(Vec<Point>),
    /// It is proven that no k centers do.
    Infeasible,
    /// A limit ended the search first.
    Unknown(Stop),
}

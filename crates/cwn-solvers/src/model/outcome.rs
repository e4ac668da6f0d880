//! What any question comes to.

use super::question::Question;
use crate::Stop;

/// Centers of the type `C`, what they achieve, and a proven bound on what any centers could.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome<C> {
    /// What was asked.
    pub question: Question,
    /// The new ones.
    pub centers: Vec<C>,
    /// With sites, the index of each center among them.
    pub sites: Option<Vec<usize>>,
    /// For each object, who serves it.
    pub services: Vec<Service>,
    /// The indices of the objects that are left out, in rising order.
    pub outliers: Vec<usize>,
    /// The largest distance of the others. One that is within the rounding of the coordinates counts as zero.
    pub radius: f64,
    /// For whole objects, points that include the farthest of each in the Voronoi cell of each center.
    pub farthest: Vec<Farthest<C>>,
    /// That of the question's objective: a radius, a number of centers, or a weight.
    pub value: f64,
    /// No centers do better.
    pub bound: f64,
    /// The gap up to which it is optimal.
    pub optimal_gap: f64,
    /// The factor by which a theorem bounds the value over the optimum, if its preconditions were found to hold.
    pub guarantee: Option<f64>,
    /// Indices of objects, in rising order, that alone force the bound.
    pub witness: Vec<usize>,
    /// For whole objects, points of those that do. Without any, their area or length does.
    pub witness_points: Vec<C>,
    /// Why the search ended.
    pub stop: Stop,
}

/// The center of an object. Existing ones are numbered after the new.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Service {
    /// Its number.
    pub center: usize,
    /// It is infinite where there is no way.
    pub distance: f64,
}

/// A point of an object that is farthest, among those around it, from the nearest center.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Farthest<C> {
    /// Where it is.
    pub point: C,
    /// The index of the object.
    pub object: usize,
    /// The number of a nearest center.
    pub center: usize,
    /// From that center.
    pub distance: f64,
}

/// Whether some number of centers can do within some radius.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Decision<C = cwn_geom::Point> {
    /// These do, up to rounding.
    Feasible(Vec<C>),
    /// It is proven that none do.
    Infeasible,
    /// A limit ended the search first.
    Unknown(Stop),
}

impl<C> Decision<C> {
    /// `None` if it is unknown.
    pub fn is_refutation(&self) -> Option<bool> {
        (!matches!(self, Self::Unknown(_))).then_some(matches!(self, Self::Infeasible))
    }
}

impl Service {
    /// Of an object that no center has a way to.
    pub const NONE: Self = Self { center: 0, distance: f64::INFINITY };

    /// For each of `count` whole objects, the center of its farthest point.
    pub fn of_farthest<C>(points: &[Farthest<C>], count: usize) -> Vec<Self> {
        let mut services: Vec<Self> = vec![Self { center: 0, distance: 0.0 }; count];
        for &Farthest { object, center, distance, .. } in points {
            if distance >= services[object].distance {
                services[object] = Self { center, distance };
            }
        }
        services
    }
}

impl<C> Outcome<C> {
    /// With these centers, of which nothing is measured or proven yet.
    pub fn new(question: Question, centers: Vec<C>) -> Self {
        Self {
            question,
            centers,
            sites: None,
            services: Vec::new(),
            outliers: Vec::new(),
            radius: 0.0,
            farthest: Vec::new(),
            value: 0.0,
            bound: 0.0,
            optimal_gap: question.optimal_gap(),
            guarantee: None,
            witness: Vec::new(),
            witness_points: Vec::new(),
            stop: Stop::Finished,
        }
    }

    /// The share by which better centers might still improve on it.
    pub fn gap(&self) -> f64 {
        self.question.gap(self.value, self.bound)
    }

    /// Whether the bracket is closed.
    pub fn is_optimal(&self) -> bool {
        self.gap() <= self.optimal_gap
    }

    /// With each center and point as another type.
    pub fn map<D>(self, convert: impl Fn(C) -> D) -> Outcome<D> {
        let Self { question, sites, services, outliers, radius, value, bound, .. } = self;
        let Self { optimal_gap, guarantee, witness, stop, .. } = self;
        let converted = |Farthest { point, object, center, distance }: Farthest<C>| Farthest {
            point: convert(point),
            object,
            center,
            distance,
        };
        Outcome {
            question,
            centers: self.centers.into_iter().map(&convert).collect(),
            sites,
            services,
            outliers,
            radius,
            farthest: self.farthest.into_iter().map(converted).collect(),
            value,
            bound,
            optimal_gap,
            guarantee,
            witness,
            witness_points: self.witness_points.into_iter().map(&convert).collect(),
            stop,
        }
    }

    /// Its centers, with the bound of another.
    pub(crate) fn with_bound_of(self, other: Self) -> Self {
        let Self { question, bound, optimal_gap, guarantee, witness, witness_points, stop, .. } =
            other;
        Self { question, bound, optimal_gap, guarantee, witness, witness_points, stop, ..self }
    }
}

/// In a sweep, an outcome that is measured to be worse than the one before, for fewer centers, takes those.
pub fn keep_improving<P: Clone>(outcomes: &mut [Outcome<P>]) {
    for at in 1..outcomes.len() {
        if let [.., before, own] = &mut outcomes[..=at]
            && own.question.is_worse(own.value, before.value)
        {
            *own = before.clone().with_bound_of(own.clone());
        }
    }
}

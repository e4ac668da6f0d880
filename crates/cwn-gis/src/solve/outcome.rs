//! What any search gives.

use cwn_geom::Point;
use cwn_solvers::whole::Farthest;
use cwn_solvers::{Cover, Coverage, OPTIMAL_GAP, Stop};

use crate::answer::{OPTIMAL_GROUND_GAP, StreetPoint};
use crate::measure::Service;
use crate::method::Method;
use crate::problem::Problem;

#[derive(Clone, Copy, Debug)]
pub(super) enum Question {
    Solve { k: usize, method: Method, epsilon: f64 },
    Cover { radius: f64 },
    Maxcover { k: usize, radius: f64 },
}

/// What any method gives, in the file's coordinates and measured there.
pub(super) struct Outcome {
    pub(super) placement: Placement,
    pub(super) bound: Bound,
    pub(super) guarantee: Option<f64>,
    /// Indices of objects.
    pub(super) witness: Vec<usize>,
    /// For whole objects.
    pub(super) witness_points: Vec<Point>,
    pub(super) stop: Stop,
}

impl Outcome {
    pub(super) fn of_cover<C>(
        placement: Placement,
        Cover { centers_lower_bound, witness, stop, .. }: Cover<C>,
    ) -> Self {
        Self {
            placement,
            bound: Bound::Centers { at_least: centers_lower_bound },
            guarantee: None,
            witness,
            witness_points: Vec::new(),
            stop,
        }
    }

    pub(super) fn of_coverage<C>(
        problem: &Problem,
        mut placement: Placement,
        radius: f64,
        found: &Coverage<C>,
    ) -> Self {
        let is_reached = problem.reached(&placement.services, radius);
        placement.cost =
            -problem.dataset.weight_of((0..is_reached.len()).filter(|&it| is_reached[it]));
        let (bound, witness) =
            (Bound::Weight { at_most: found.upper_bound }, (0..is_reached.len()).collect());
        Self {
            placement,
            bound,
            guarantee: None,
            witness,
            witness_points: Vec::new(),
            stop: found.stop,
        }
    }

    /// What is to be made small, and the bound on it.
    pub(super) fn bracket(&self) -> [f64; 2] {
        match self.bound {
            Bound::Radius { at_least, .. } => [self.placement.cost, at_least],
            Bound::Weight { at_most } => [self.placement.cost, -at_most],
            Bound::Centers { at_least } => [self.placement.centers.len() as f64, at_least as f64],
        }
    }

    pub(super) fn gap(&self) -> f64 {
        let [achieved, bound] = self.bracket();
        if achieved > bound { (achieved - bound) / achieved.max(-bound) } else { 0.0 }
    }

    pub(super) fn is_optimal(&self) -> bool {
        self.gap() <= self.bound.allowed_gap()
    }
}

#[derive(Clone)]
pub(super) struct Placement {
    /// The new ones.
    pub(super) centers: Vec<Vec<f64>>,
    /// Their positions in the file of sites.
    pub(super) sites: Option<Vec<usize>>,
    pub(super) on_streets: Option<Vec<StreetPoint>>,
    pub(super) services: Vec<Service>,
    /// For whole objects.
    pub(super) farthest: Vec<Farthest>,
    /// The radius that meets the demand. For the most weight, the negative of that.
    pub(super) cost: f64,
}

impl Placement {
    /// `chosen` are indices of sites.
    pub(super) fn new(
        problem: &Problem,
        centers: Vec<Vec<f64>>,
        chosen: Option<&[usize]>,
        services: Vec<Service>,
    ) -> Self {
        let sites = problem
            .siting
            .chosen(chosen)
            .map(|places| places.iter().map(|it| it.position).collect());
        Self {
            centers,
            sites,
            on_streets: None,
            farthest: Vec::new(),
            cost: problem.radius_for(&services),
            services,
        }
    }
}

pub(super) enum Bound {
    /// On the ground, a search closes on a map or on chords, which leave a little more open.
    Radius {
        at_least: f64,
        is_closed_on_stand_ins: bool,
    },
    Centers {
        at_least: usize,
    },
    Weight {
        at_most: f64,
    },
}

impl Bound {
    pub(super) fn allowed_gap(&self) -> f64 {
        match self {
            Self::Radius { is_closed_on_stand_ins: true, .. } => OPTIMAL_GROUND_GAP,
            Self::Radius { .. } => OPTIMAL_GAP,
            Self::Centers { .. } | Self::Weight { .. } => 0.0,
        }
    }
}

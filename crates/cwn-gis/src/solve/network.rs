//! Objects on streets, or in a table of costs.

use std::collections::{BTreeMap, HashSet};
use std::ops::RangeInclusive;

use cwn_solvers::network::{Network, Place};
use cwn_solvers::{Coverage, Error, Options, Solution};

use super::outcome::{Bound, Outcome, Placement, Question};
use crate::measure::serve_by_costs;
use crate::message::flag::K;
use crate::message::words::counted;
use crate::message::{Fault, fault};
use crate::problem::Problem;
use crate::refusal::named;
use crate::streets::Ways;

pub(super) fn search(
    problem: &Problem,
    network: &Network,
    question: Question,
    options: &Options,
) -> Result<Outcome, Error> {
    match question {
        Question::Solve { k, .. } => Ok(of_solution(problem, network.solve(k, options)?)),
        Question::Cover { radius } => {
            let cover = network.cover(radius, options)?;
            Ok(Outcome::of_cover(measure(problem, &cover.centers, cover.sites.as_deref()), cover))
        }
        Question::Maxcover { k, radius } => {
            Ok(sweep(problem, network, k..=k, Some(radius), options)?.remove(0))
        }
    }
}

/// The smallest radius for each k, or the most weight within a given one.
pub(super) fn sweep(
    problem: &Problem,
    network: &Network,
    ks: RangeInclusive<usize>,
    radius: Option<f64>,
    options: &Options,
) -> Result<Vec<Outcome>, Error> {
    let Some(radius) = radius else {
        return Ok(network
            .sweep(ks, options)?
            .into_iter()
            .map(|it| of_solution(problem, it))
            .collect());
    };
    let outcome = |it: Coverage<Place>| {
        Outcome::of_coverage(
            problem,
            measure(problem, &it.centers, it.sites.as_deref()),
            radius,
            &it,
        )
    };
    Ok(network
        .sweep_maxcover(&problem.dataset.weights(), ks, radius, options)?
        .into_iter()
        .map(outcome)
        .collect())
}

/// Why no `k` centers can reach every object, if the streets fall into more pieces.
pub(super) fn too_many_pieces(problem: &Problem, k: usize) -> Option<Fault> {
    let streets = problem.siting.streets.as_ref().filter(|_| problem.quota.is_none())?;
    let piece = |place: &Place| streets.edges[place.edge].piece;
    let served: HashSet<u32> = streets.existing.iter().map(piece).collect();
    let firsts: BTreeMap<u32, usize> = streets
        .objects
        .iter()
        .map(piece)
        .enumerate()
        .rev()
        .filter(|it| !served.contains(&it.1))
        .map(|it| (it.1, it.0))
        .collect();
    let mut firsts: Vec<usize> = firsts.into_values().collect();
    firsts.sort_unstable();
    (firsts.len() > k && k + served.len() > 0).then(|| {
        let (pieces, named) =
            (counted(firsts.len(), "separate piece"), named(&firsts, &problem.dataset, ""));
        fault![
            "objects lie on {pieces} of the streets, with ",
            named,
            format!(
                ", and each needs a center; give {K} {} or more, or join the pieces",
                firsts.len()
            )
        ]
    })
}

fn of_solution(problem: &Problem, solution: Solution<Place>) -> Outcome {
    Outcome {
        placement: measure(problem, &solution.centers, solution.sites.as_deref()),
        bound: Bound::Radius { at_least: solution.lower_bound, is_closed_on_stand_ins: false },
        guarantee: None,
        witness: solution.witness,
        witness_points: Vec::new(),
        stop: solution.stop,
    }
}

fn measure(problem: &Problem, places: &[Place], chosen: Option<&[usize]>) -> Placement {
    let (dataset, siting) = (&problem.dataset, &problem.siting);
    let Some((streets, plane)) = siting.streets.as_ref().zip(dataset.plane()) else {
        let services = dataset
            .costs()
            .map(|costs| serve_by_costs(costs, dataset.len(), chosen.unwrap_or_default()));
        return Placement::new(
            problem,
            vec![Vec::new(); places.len()],
            chosen,
            services.unwrap_or_default(),
        );
    };
    let on_street =
        |&place: &Place| Some(plane.space.in_file(streets.point(place))).map(|it| vec![it.x, it.y]);
    let centers: Vec<Vec<f64>> = match siting.chosen(chosen) {
        Some(sites) => sites.iter().map(|site| site.coordinates()).collect(),
        None => places.iter().filter_map(on_street).collect(),
    };
    let services = Ways::new(streets, [places, &streets.existing].concat()).services();
    Placement {
        on_streets: Some(places.iter().map(|&it| streets.recorded(it)).collect()),
        ..Placement::new(problem, centers, chosen, services)
    }
}

//! Measuring again and proving again, along streets or in a table of costs.

use std::collections::HashMap;

use cwn_geom::Point;
use cwn_solvers::independent::{Allowed, Setting, refute};
use cwn_solvers::network::Place;

use super::again::{Checked, Claim, settled};
use crate::answer::Answer;
use crate::measure::{Service, serve_by_costs};
use crate::message::flag::INDEPENDENT;
use crate::problem::Problem;
use crate::search::Search;
use crate::streets::{Streets, Ways};

/// The second proof keeps a distance from each object of the witness to each vertex, and so many at most.
const MOST_DISTANCES: usize = 100_000_000;

/// From an object of the witness to a place.
type Distance<'a> = Box<dyn Fn(usize, &[f64]) -> f64 + Sync + 'a>;

/// As [`again::measure`](super::again::measure). It also checks that free centers stand where they may.
pub(super) fn measure(
    problem: &Problem,
    answer: &Answer,
    assignment: &[usize],
) -> Checked<Vec<(Service, f64)>> {
    let (dataset, siting) = (&problem.dataset, &problem.siting);
    let stray =
        "its centers are not at allowed places of the network, or not at the sites they name";
    let serve: Box<dyn Fn(std::ops::Range<usize>) -> Vec<Service>> =
        match (&siting.streets, dataset.plane(), dataset.costs()) {
            (Some(streets), Some(plane), _) => {
                let places: Vec<Place> = siting.on_streets(answer).ok_or(stray)?;
                let is_there = |(center, &place): (&Vec<f64>, &Place)| {
                    let [x, y] = center[..] else { return false };
                    let apart = plane.space.between(
                        &plane.space.locate(Point::new(x, y)),
                        &plane.space.at(streets.point(place)),
                    );
                    siting.sites.is_some()
                        || streets.allows(place)
                            && apart
                                <= 16.0
                                    * plane
                                        .space
                                        .resolution(streets.point(place).length())
                                        .max(problem.resolution_of_places())
                };
                if !answer.centers.iter().zip(&places).all(is_there)
                    || answer.existing.as_ref().map_or(0, Vec::len) != siting.existing.len()
                {
                    return Err(stray.to_owned());
                }
                Box::new(move |some| Ways::new(streets, places[some].to_vec()).services())
            }
            (.., Some(costs)) => {
                let is_sound = |it: &&Vec<usize>| {
                    it.len() == answer.centers.len()
                        && it.iter().all(|&site| site < costs.site_count)
                        && answer.existing.is_none()
                };
                let chosen: &[usize] = answer.sites.as_ref().filter(is_sound).ok_or(stray)?;
                if answer.site_names.as_ref().is_some_and(|it| {
                    *it != crate::names::of_records(&costs.sites, chosen.iter().copied())
                }) {
                    return Err(stray.to_owned());
                }
                Box::new(|some| serve_by_costs(costs, dataset.len(), &chosen[some]))
            }
            _ => return Err(stray.to_owned()),
        };
    let (count, mut alone) =
        (answer.centers.len() + siting.existing.len(), HashMap::<usize, Vec<Service>>::new());
    let pair = |(object, (nearest, &center)): (usize, (Service, &usize))| match center {
        _ if center >= count => (nearest, f64::INFINITY),
        _ if center == nearest.center => (nearest, nearest.distance),
        _ => (
            nearest,
            alone.entry(center).or_insert_with(|| serve(center..center + 1))[object].distance,
        ),
    };
    Ok(serve(0..count).into_iter().zip(assignment).enumerate().map(pair).collect())
}

/// Whether the second proof confirms the claim. A place is one number: a site or an existing center is
/// below 0, and each allowed stretch of a street has a unit of the rest.
pub(super) fn prove_independently(
    problem: &Problem,
    witness: &[usize],
    claim: Claim,
    search: &Search,
) -> Checked<bool> {
    let siting = &problem.siting;
    let (site_count, stretches) = (
        siting.sites.as_ref().map_or(0, Vec::len),
        siting.streets.as_ref().map(stretches).unwrap_or_default(),
    );
    let stretch = |at: f64| stretches[(at as usize).min(stretches.len() - 1)];
    let distance: Distance<'_> = match (&siting.streets, problem.dataset.costs()) {
        (Some(streets), _) if witness.len() * streets.edges.len() <= MOST_DISTANCES => {
            let ways: Vec<Ways<'_>> = witness
                .iter()
                .map(|&object| Ways::new(streets, vec![streets.objects[object]]))
                .collect();
            let fixed: Vec<Place> =
                streets.sites.iter().flatten().chain(&streets.existing).copied().collect();
            Box::new(move |object, at| {
                let (edge, [low, high]) = stretch(at[0].max(0.0));
                let free = Place::new(edge, low + (high - low) * at[0].fract());
                ways[object].distance(if at[0] < 0.0 {
                    fixed[(-1.0 - at[0]) as usize]
                } else {
                    free
                })
            })
        }
        (_, Some(costs)) => Box::new(|object, at| {
            let found = costs
                .pairs
                .binary_search_by_key(&(witness[object] as u32, (-1.0 - at[0]) as u32), |it| {
                    (it.object, it.site)
                });
            found.map_or(f64::INFINITY, |it| costs.pairs[it].cost)
        }),
        _ => {
            return Err(format!(
                "the network and the witness are too large for {INDEPENDENT}; leave it out"
            ));
        }
    };
    let fixed =
        |numbers: std::ops::Range<usize>| numbers.map(|it| vec![-1.0 - it as f64]).collect();
    let scale = |cell: &[[f64; 2]], _: usize| match (&siting.streets, stretch(cell[0][0])) {
        (Some(streets), (edge, [low, high])) if cell[0][1] - cell[0][0] <= 1.0 => {
            (high - low) * streets.edges[edge].cost
        }
        _ => f64::INFINITY,
    };
    let setting = Setting {
        object_count: witness.len(),
        distance: &distance,
        scale: &scale,
        bounds: vec![[0.0, stretches.len().next_power_of_two() as f64]],
        allowed: if siting.sites.is_some() {
            Allowed::Sites(fixed(0..site_count))
        } else {
            Allowed::Anywhere
        },
        existing: fixed(site_count..site_count + siting.existing.len()),
        resolution: problem.resolution(),
    };
    settled(refute(&setting, claim.k, claim.radius, &search.options(problem)))
}

fn stretches(streets: &Streets) -> Vec<(usize, [f64; 2])> {
    streets
        .stretches
        .clone()
        .unwrap_or_else(|| (0..streets.edges.len()).map(|edge| (edge, [0.0, 1.0])).collect())
}

//! Every point of every object: in the plane, on a map of the ground, or on the ellipsoid.

use cwn_geom::Point;
use cwn_solvers::whole::{Area, Whole};
use cwn_solvers::{Error, Options};

use super::outcome::{Bound, Outcome, Placement, Question};
use crate::dataset::Plane;
use crate::measure::{farthest_points, serve_wholly};
use crate::problem::Problem;
use crate::search::Search;
use crate::space::Ground;

pub(super) fn search(
    problem: &Problem,
    plane: &Plane,
    question: Question,
    search: &Search,
) -> Result<Outcome, Error> {
    let (globe, map): (Option<&Ground>, Option<&Ground>) =
        (problem.beyond_map(), plane.space.ground.as_ref());
    let in_degrees = globe.map(|it| it.unmapped(&plane.objects)).transpose()?;
    let (area, options): (Area<'_>, Options) = match globe.zip(in_degrees.as_deref()) {
        Some((ground, objects)) => {
            (Area::on_earth(objects), search.options_on_globe(problem, ground))
        }
        None => (Area::in_plane(&plane.objects), search.options(problem)),
    };
    let in_file =
        |&point: &Point| globe.map_or_else(|| plane.space.in_file(point), |it| it.encoded(point));
    let measure = |centers: &[Point], chosen: Option<&[usize]>| {
        let siting = &problem.siting;
        let centers: Vec<Point> = siting.chosen(chosen).map_or_else(
            || centers.iter().map(in_file).collect(),
            |it| it.iter().map(|it| it.in_file).collect(),
        );
        let farthest = farthest_points(
            plane,
            &centers
                .iter()
                .copied()
                .chain(siting.existing.iter().map(|it| it.in_file))
                .collect::<Vec<Point>>(),
        )?;
        let (centers, services) = (
            centers.iter().map(|it| vec![it.x, it.y]).collect(),
            serve_wholly(&farthest, plane.objects.len()),
        );
        Ok::<Placement, Error>(Placement {
            farthest,
            ..Placement::new(problem, centers, chosen, services)
        })
    };
    // A point of the witness is rounded when it is saved.
    let warp = map.filter(|_| globe.is_none()).map_or(0.0, Ground::warp);
    let rounding = 4.0 * problem.resolution() + warp;
    match question {
        Question::Solve { k, .. } => {
            let Whole { answer, points, .. } = area.solve(k, &options)?;
            let at_least = match (globe, map) {
                (Some(ground), _) => answer.lower_bound / ground.metres - ground.deviation,
                (None, Some(ground)) => ground.true_bound(answer.lower_bound),
                (None, None) => answer.lower_bound,
            };
            Ok(Outcome {
                placement: measure(&answer.centers, answer.sites.as_deref())?,
                bound: Bound::Radius {
                    at_least: (at_least - rounding).max(0.0),
                    is_closed_on_stand_ins: map.is_some() && answer.is_optimal(),
                },
                guarantee: None,
                witness_points: points.iter().map(in_file).collect(),
                witness: answer.witness,
                stop: answer.stop,
            })
        }
        Question::Cover { radius } | Question::Maxcover { radius, .. } => {
            let radii = match (globe, map) {
                (Some(it), _) => {
                    (radius - it.deviation).max(0.0) * it.metres
                        ..=(radius + rounding + it.deviation) * it.metres
                }
                (None, Some(it)) => {
                    it.radius_to_achieve(radius - warp)..=it.radius_to_refute(radius + rounding)
                }
                (None, None) => radius..=radius + rounding,
            };
            let Whole { answer, points, .. } = area.cover_between(radii, &options)?;
            let placement = measure(&answer.centers, answer.sites.as_deref())?;
            Ok(Outcome {
                witness_points: points.iter().map(in_file).collect(),
                ..Outcome::of_cover(placement, answer)
            })
        }
    }
}

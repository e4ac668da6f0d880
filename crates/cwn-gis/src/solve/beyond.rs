//! Objects that are not in the plane: intervals, and balls.

use cwn_geom::Balls;
use cwn_solvers::paper::{self, Intervals};
use cwn_solvers::{Error, Options, Stop};

use super::outcome::{Bound, Outcome, Placement, Question};
use crate::dataset::as_balls;
use crate::measure::{Service, ball_distance, serve_line};
use crate::method::Method;
use crate::problem::Problem;
use crate::siting::Place;

pub(super) fn on_line(
    problem: &Problem,
    intervals: &[[f64; 2]],
    question: Question,
    options: &Options,
) -> Result<Outcome, Error> {
    if problem.quota.is_some() {
        return among_balls(problem, &as_balls(intervals), question, options);
    }
    let sorted: Intervals<f64> = Intervals::new(intervals)?;
    let (spans, bound, witness, stop) = match question {
        Question::Solve { k, .. } => {
            let it = sorted.solve(k, options)?;
            let bound = Bound::Radius {
                at_least: it.diameter_lower_bound / 2.0,
                is_closed_on_stand_ins: false,
            };
            (it.spans, bound, it.witness, it.stop)
        }
        Question::Cover { radius } => {
            // A tie counts as reached, even if decimals such as 0.1 + 0.2 round it away.
            let magnitude =
                intervals.iter().flatten().fold(radius, |most, end| end.abs().max(most));
            let it = sorted.cover(2.0 * (radius + 2.0 * f64::EPSILON * magnitude))?;
            (it.spans, Bound::Centers { at_least: it.witness.len() }, it.witness, Stop::Finished)
        }
        Question::Maxcover { .. } => {
            return among_balls(problem, &as_balls(intervals), question, options);
        }
    };
    drop(sorted);
    let centers: Vec<f64> = spans.iter().map(|&[from, to]| f64::midpoint(from, to)).collect();
    let services = serve_line(intervals, &centers);
    Ok(Outcome {
        placement: Placement::new(
            problem,
            centers.into_iter().map(|center| vec![center]).collect(),
            None,
            services,
        ),
        guarantee: (matches!(bound, Bound::Radius { .. }) && stop == Stop::Finished).then_some(1.0),
        bound,
        witness,
        witness_points: Vec::new(),
        stop,
    })
}

pub(super) fn among_balls(
    problem: &Problem,
    balls: &Balls,
    question: Question,
    options: &Options,
) -> Result<Outcome, Error> {
    let measure = |centers: &[Vec<f64>], chosen: Option<&[usize]>, assignment: &[usize]| {
        let all: Vec<Vec<f64>> = centers
            .iter()
            .cloned()
            .chain(problem.siting.existing.iter().map(Place::coordinates))
            .collect();
        let service = |(ball, &center): (_, &usize)| Service {
            center,
            distance: ball_distance(ball, &all[center]),
        };
        Placement::new(
            problem,
            centers.to_vec(),
            chosen,
            balls.iter().zip(assignment).map(service).collect(),
        )
    };
    match question {
        Question::Solve { k, method, epsilon } => {
            let it = match method {
                Method::Balls => paper::balls(balls, k, epsilon, options)?,
                Method::BallsCanonical => paper::balls_canonical(balls, k, epsilon, options)?,
                _ => cwn_solvers::solve_balls(balls, k, options)?,
            };
            Ok(Outcome {
                placement: measure(&it.centers, it.sites.as_deref(), &it.assignment),
                bound: Bound::Radius { at_least: it.lower_bound, is_closed_on_stand_ins: false },
                guarantee: it.guarantee,
                witness: it.witness,
                witness_points: Vec::new(),
                stop: it.stop,
            })
        }
        Question::Cover { radius } => {
            let it = cwn_solvers::cover_balls(balls, radius, options)?;
            Ok(Outcome::of_cover(measure(&it.centers, it.sites.as_deref(), &it.assignment), it))
        }
        Question::Maxcover { k, radius } => {
            let it =
                cwn_solvers::maxcover_balls(balls, &problem.dataset.weights(), k, radius, options)?;
            Ok(Outcome::of_coverage(
                problem,
                measure(&it.centers, it.sites.as_deref(), &it.assignment),
                radius,
                &it,
            ))
        }
    }
}

//! Objects that are not in the plane: intervals, and balls.

use cwn_geom::Balls;
use cwn_solvers::paper::{self, Intervals};
use cwn_solvers::{Error, Options, Stop};

use super::outcome::{Bound, Outcome, Placement, Question};
use crate::measure::{Service, ball_distance, serve_line};
use crate::method::Method;

pub(super) fn on_line(
    intervals: &[[f64; 2]],
    question: Question,
    options: &Options,
) -> Result<Outcome, Error> {
    let sorted: Intervals<f64> = Intervals::new(intervals)?;
    let (spans, bound, witness, stop) = match question {
        Question::Solve { k, .. } => {
            let it = sorted.solve(k, options)?;
            let bound =
                Bound::Radius { at_least: it.diameter_lower_bound / 2.0, closed_on_map: false };
            (it.spans, bound, it.witness, it.stop)
        }
        Question::Cover { radius } => {
            // A tie counts as reached, even if decimals such as 0.1 + 0.2 round it away.
            let magnitude =
                intervals.iter().flatten().fold(radius, |most, end| end.abs().max(most));
            let it = sorted.cover(2.0 * (radius + 2.0 * f64::EPSILON * magnitude))?;
            (it.spans, Bound::Centers { at_least: it.witness.len() }, it.witness, Stop::Finished)
        }
    };
    drop(sorted);
    let centers: Vec<f64> = spans.iter().map(|&[from, to]| f64::midpoint(from, to)).collect();
    Ok(Outcome {
        placement: Placement {
            services: serve_line(intervals, &centers),
            centers: centers.into_iter().map(|center| vec![center]).collect(),
            sites: None,
        },
        guarantee: (matches!(bound, Bound::Radius { .. }) && stop == Stop::Finished).then_some(1.0),
        bound,
        witness,
        stop,
    })
}

pub(super) fn among_balls(
    balls: &Balls,
    question: Question,
    options: &Options,
) -> Result<Outcome, Error> {
    let (centers, assignment, bound, guarantee, witness, stop) = match question {
        Question::Solve { k, method, epsilon } => {
            let it = match method {
                Method::Balls => paper::balls(balls, k, epsilon, options)?,
                _ => cwn_solvers::solve_balls(balls, k, options)?,
            };
            let bound = Bound::Radius { at_least: it.lower_bound, closed_on_map: false };
            (it.centers, it.assignment, bound, it.guarantee, it.witness, it.stop)
        }
        Question::Cover { radius } => {
            let it = cwn_solvers::cover_balls(balls, radius, options)?;
            let bound = Bound::Centers { at_least: it.centers_lower_bound };
            (it.centers, it.assignment, bound, None, it.witness, it.stop)
        }
    };
    let service = |(ball, center): (_, usize)| Service {
        center,
        distance: ball_distance(ball, &centers[center]),
    };
    let services: Vec<Service> = balls.iter().zip(assignment).map(service).collect();
    Ok(Outcome {
        placement: Placement { centers, sites: None, services },
        bound,
        guarantee,
        witness,
        stop,
    })
}

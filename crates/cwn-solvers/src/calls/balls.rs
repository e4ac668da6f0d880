//! The exact questions, for balls in any dimension.

use cwn_geom::Balls;

use crate::model::Question;
use crate::{Cover, Coverage, Error, Options, Solution, Weights};

/// [`solve`](crate::solve) for balls in any dimension, which may overlap.
///
/// It is exact up to three dimensions, for one center in any, and on [sites](Options::sites_in_space).
/// Otherwise the candidates multiply with the dimension, and once they are too many to list the search
/// ends with a true but open bracket.
///
/// **Guarantees** the factor 5 + 2√3 + 0.01 of [`paper::balls`](crate::paper::balls), from which it
/// starts, if no two balls overlap and centers are free.
///
/// ```
/// use cwn_solvers::{Balls, Options, solve_balls};
///
/// let mut balls = Balls::new(3);
/// balls.push(&[0, 0, 0], 1)?;
/// balls.push(&[2, 3, 6], 2)?;
/// let solution = solve_balls(&balls, 1, &Options::new())?;
/// assert!(solution.is_optimal() && (solution.radius - 2.0).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve_balls(
    balls: &Balls,
    k: usize,
    options: &Options,
) -> Result<Solution<Vec<f64>>, Error> {
    Ok(options.about_balls(balls)?.answer(Question::Solve { k }, &options.limits)?.into())
}

/// [`cover`](crate::cover) for balls in any dimension. It is exact where [`solve_balls`] is.
pub fn cover_balls(
    balls: &Balls,
    radius: f64,
    options: &Options,
) -> Result<Cover<Vec<f64>>, Error> {
    Ok(options.about_balls(balls)?.answer(Question::Cover { radius }, &options.limits)?.into())
}

/// [`maxcover`](crate::maxcover) for balls in any dimension. It is exact where [`solve_balls`] is, but for
/// one center above three dimensions.
pub fn maxcover_balls(
    balls: &Balls,
    weights: &Weights,
    k: usize,
    radius: f64,
    options: &Options,
) -> Result<Coverage<Vec<f64>>, Error> {
    let instance = options.about_balls(balls)?.weighed(weights);
    Ok(instance.answer(Question::Maxcover { k, radius }, &options.limits)?.into())
}

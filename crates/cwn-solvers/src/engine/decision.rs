//! The question at one radius as a caller gets it: decided, or as a set-cover problem.

use cwn_geom::Point;

use super::candidates::Candidates;
use super::context::{Context, Incumbent, sorted};
use super::probe::{self, Verdict};
use crate::metric::Arrange;
use crate::set_cover::Problem;
use crate::{Decision, Error, Stop};

impl<M: Arrange> Context<'_, M> {
    /// See [`decide_with_witness`](crate::decide_with_witness).
    pub(crate) fn decision(
        self,
        k: usize,
        radius: f64,
        start: Vec<M::Center>,
        as_point: impl Fn(&M::Center) -> Point,
    ) -> (Decision, Vec<usize>) {
        match probe::decide(self, k, radius, start) {
            Verdict::Feasible(centers) => {
                let found =
                    Incumbent { centers, lower_bound: 0, witness: vec![], stop: Stop::Finished };
                (
                    Decision::Feasible(
                        self.conclude_cover(&found).centers.iter().map(as_point).collect(),
                    ),
                    Vec::new(),
                )
            }
            Verdict::Infeasible(witness) => (Decision::Infeasible, sorted(&witness)),
            Verdict::Unknown(stop) => (Decision::Unknown(stop), Vec::new()),
        }
    }

    /// See [`Problem::at_radius`].
    pub(crate) fn cover_problem(self, radius: f64) -> Result<Problem, Error> {
        let unserved = self.beyond(&[], radius + self.rounding(radius) / 8.0);
        let mut rows: Vec<u32> = unserved.iter().map(|hit| hit.object).collect();
        rows.sort_unstable();
        let mut candidates = Candidates::new(self, radius);
        candidates.extend_to(&rows).ok_or(Error::Unfinished)?;
        Problem::new(
            rows.len(),
            candidates.reaches.iter().map(|it| it.iter().map(|&row| row as usize)),
        )
    }
}

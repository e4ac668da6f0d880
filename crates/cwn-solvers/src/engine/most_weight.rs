//! Tightens the bracket on the weight that k centers reach within a radius, from both sides.
//!
//! It is kept as a bracket on the weight that they leave out, so that as in the other questions less is
//! better and the bound is a lower one.

use std::ops::RangeInclusive;

use super::candidates::Candidates;
use super::context::{Context, Incumbent};
use super::listing::Listing;
use super::priced::{Aim, Placing, Pricing, Task};
use super::probe::{Effort, LONGEST_LOCAL_SEARCH};
use super::recenter::center_on_reached;
use super::{farthest_first, sweep};
use crate::budget::Work;
use crate::error::check_count;
use crate::metric::{Arrange, Scan};
use crate::set_cover::{Incidence, Matrix, MaximalCover};
use crate::{Coverage, Error, OPTIMAL_GAP, Progress, Quota, Weights};

/// Proofs that will not close the gap get one part in this many of the local search's work.
const HOPELESS_SHARE: Work = 4;

/// The answer for each k of a range.
pub(crate) fn sweep<M: Arrange>(
    context: Context<'_, M>,
    weights: &Weights,
    ks: RangeInclusive<usize>,
    radius: f64,
    start: Vec<M::Center>,
) -> Result<Vec<Coverage<M::Center>>, Error> {
    check_count(context.existing.len().max(*ks.start()))?;
    weights.check_count(context.len())?;
    let (context, ks) = (Context { quota: None, ..context }, ks.collect::<Vec<usize>>());
    let (whole, mut listed) = (Task::new(context, weights, [radius, context.margin(radius)]), None);
    let mut search = |context: Context<'_, M>, k: usize, start: Vec<M::Center>, _: &[u32]| {
        let task = whole.under(context.budget);
        Bracket::new(&task, weights, k, start).close(Listing::of(context, radius), &mut listed)
    };
    let all = match ks[..] {
        [k] => vec![search(context, k, start, &[])],
        _ => sweep::in_turn(context, &ks, start, search, |centers| whole.left_out(centers) as f64),
    };
    all.into_iter().map(|found| conclude(context, weights, found, radius)).collect()
}

fn conclude<M: Arrange>(
    context: Context<'_, M>,
    weights: &Weights,
    found: Incumbent<M::Center>,
    radius: f64,
) -> Result<Coverage<M::Center>, Error> {
    let Incumbent { centers, lower_bound, stop, .. } = found;
    let strictly: u64 =
        context.beyond(&centers, radius).iter().map(|hit| weights.units[hit.object as usize]).sum();
    let upper_bound = weights.of_units(weights.total - lower_bound as u64);
    if (strictly as f64) < lower_bound {
        return Err(Error::contradiction(weights.of_units(weights.total - strictly), upper_bound));
    }
    let any = Quota { weights: weights.clone(), allowance: weights.total };
    let cover = Context { quota: Some(&any), ..context }.conclude_cover(
        &Incumbent { centers, lower_bound: 0, witness: Vec::new(), stop },
        Some(radius),
    );
    let covered = weights
        .of_units(weights.total - cover.outliers.iter().map(|&it| weights.units[it]).sum::<u64>());
    // Centers that miss the radius by a rounding error can reach more than the bound.
    Ok(Coverage {
        centers: cover.centers,
        sites: cover.sites,
        covered,
        upper_bound: upper_bound.max(covered),
        assignment: cover.assignment,
        outliers: cover.outliers,
        stop,
    })
}

/// The candidates of all open objects, and the rows that any reaches.
struct Listed<C> {
    places: Vec<C>,
    objects: Vec<u32>,
    matrix: Matrix,
}

impl<C: Clone> Listed<C> {
    fn new<M: Arrange<Center = C>>(task: &Task<'_, M>) -> Option<Self> {
        let (mut candidates, mut objects) =
            (Candidates::new(task.context, task.radius), task.open.clone());
        task.context.metric.sort_by_place(&mut objects);
        candidates.extend_to(&objects)?;
        let by_row: Incidence = candidates.reaches.transposed(objects.len());
        let rows: Vec<u32> =
            (0..objects.len() as u32).filter(|&row| !by_row[row].is_empty()).collect();
        let by_row = by_row.select(&rows);
        let matrix = Matrix { columns: by_row.transposed(candidates.places.len()), rows: by_row };
        Some(Self {
            places: candidates.places,
            objects: rows.iter().map(|&row| objects[row as usize]).collect(),
            matrix,
        })
    }
}

struct Bracket<'a, M: Arrange> {
    task: &'a Task<'a, M>,
    weights: &'a Weights,
    k: usize,
    centers: Vec<M::Center>,
    left_out: u64,
    /// No centers leave out less.
    lower: u64,
}

impl<'a, M: Arrange> Bracket<'a, M> {
    fn new(
        task: &'a Task<'a, M>,
        weights: &'a Weights,
        k: usize,
        mut centers: Vec<M::Center>,
    ) -> Self {
        centers.truncate(k);
        let left_out = task.left_out(&centers);
        Self {
            task,
            weights,
            k: k.min(task.open.len()),
            centers,
            left_out,
            lower: if k == 0 { left_out } else { task.stranded },
        }
    }

    fn is_closed(&self) -> bool {
        let gap =
            Some(self.task.context.options.gap).filter(|&gap| gap > OPTIMAL_GAP).unwrap_or(0.0);
        self.left_out.saturating_sub(self.lower) as f64
            <= gap * (self.weights.total - self.lower) as f64
    }

    fn is_open(&self) -> bool {
        !self.is_closed() && !self.task.context.budget.is_over()
    }

    fn update(&mut self, found: Option<(Vec<M::Center>, u64)>, lower: u64) {
        let before = (self.left_out, self.lower);
        if let Some(better) = found.filter(|it| it.1 < self.left_out) {
            (self.centers, self.left_out) = better;
        }
        self.lower = self.lower.max(lower);
        if before != (self.left_out, self.lower) {
            let [covered, upper_bound] = [self.left_out, self.lower]
                .map(|it| self.weights.of_units(self.weights.total - it));
            self.task.context.options.report(Progress::Weight { covered, upper_bound });
        }
    }

    fn close(
        mut self,
        listing: Listing,
        listed: &mut Option<Listed<M::Center>>,
    ) -> Incumbent<M::Center> {
        let context = self.task.context;
        if listed.is_none() {
            self.price(listing);
            *listed = self.is_open().then(|| Listed::new(self.task)).flatten();
        }
        listed.iter().for_each(|listed| self.search(listed));
        self.fill();
        center_on_reached(context, &mut self.centers, self.task.reached);
        Incumbent {
            stop: context.budget.outcome(self.is_closed()),
            centers: self.centers,
            lower_bound: self.lower as f64,
            witness: Vec::new(),
        }
    }

    /// Both sides by turns, until all candidates can be listed.
    fn price(&mut self, listing: Listing) {
        let (task, budget) = (self.task, self.task.context.budget);
        let (mut placing, mut pricing) =
            (Placing::new(&self.centers), Pricing::new(Aim::Count(self.k), None));
        let (mut effort, mut clocks): (Effort, [Work; 2]) = (Effort::QUICK, [0; 2]);
        while self.is_open() && !listing.is_affordable(budget) {
            let (before, is_pricing) = (budget.spent(), clocks[1] < clocks[0]);
            if is_pricing {
                pricing.advance(task, self.left_out.saturating_sub(task.stranded), |_, _| true);
                self.update(None, task.stranded + pricing.bound as u64);
            } else {
                self.update(placing.search(task, self.k, &pricing.places(), effort), 0);
                effort = effort.times(2);
            }
            clocks[usize::from(is_pricing)] += budget.spent() - before + 1;
        }
    }

    fn search(&mut self, Listed { places, objects, matrix }: &Listed<M::Center>) {
        let Context { metric, budget, options, .. } = self.task.context;
        let weights: Vec<u64> = objects.iter().map(|&object| self.task.weight(object)).collect();
        let open: u64 = self.task.open.iter().map(|&object| self.task.weight(object)).sum();
        let stranded = self.task.stranded + open - weights.iter().sum::<u64>();
        self.update(None, stranded);
        if !self.is_open() {
            return;
        }
        let mut arrangement = metric.arrangement(self.task.radius);
        M::insert(&mut arrangement, if self.centers.is_empty() { &[] } else { objects });
        let hints: Incidence =
            self.centers.iter().map(|center| M::reach(&arrangement, center)).collect();
        let mut problem = MaximalCover::new(matrix, &weights, self.k, &hints, options.seed, budget);
        problem.raise_to(self.lower - stranded);
        let (mut effort, threads) = (Effort::QUICK, rayon::current_num_threads());
        for is_proving in [false, true].into_iter().cycle() {
            let (columns, left_out) = problem.best();
            let centers = columns
                .iter()
                .map(|&at| self.task.context.snap(places[at as usize].clone()))
                .collect();
            self.update(Some((centers, stranded + left_out)), stranded + problem.lower());
            let work = effort.on(matrix.rows.size(), LONGEST_LOCAL_SEARCH);
            if !self.is_open() {
                break;
            } else if is_proving {
                problem.prove(
                    if problem.is_beyond_proof() { work / HOPELESS_SHARE } else { work },
                    threads,
                    budget,
                );
                effort = effort.times(2);
            } else {
                problem.improve(work, threads, budget);
            }
        }
    }

    /// A search that ended early may have centers left over. Even if nothing can be reached, an assignment
    /// needs one.
    fn fill(&mut self) {
        let (context, task) = (self.task.context, self.task);
        if self.centers.len() < self.k && self.left_out > self.lower {
            let mut heaviest: Vec<u32> = task.open.clone();
            heaviest.sort_by_key(|&object| std::cmp::Reverse(task.weight(object)));
            let scan =
                M::Scan::of(context.metric, &heaviest[..heaviest.len().div_ceil(2).max(self.k)]);
            farthest_first::extend(context.among(&scan), &mut self.centers, self.k, task.reached);
        }
        if self.centers.is_empty() && context.existing.is_empty() {
            self.centers.push(context.nearest_place(context.scan.objects()[0]));
        }
    }
}

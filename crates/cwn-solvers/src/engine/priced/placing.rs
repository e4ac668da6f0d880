//! Centers that reach much weight: annealed on a pool of places, and then moved freely, one at a time.

use rayon::prelude::*;

use super::sample::Task;
use crate::budget::Work;
use crate::engine::context::Context;
use crate::engine::probe::{Effort, LONGEST_LOCAL_SEARCH};
use crate::metric::{Arrange, CenterIndex, Scan, Survey};
use crate::set_cover::{Crew, Incidence, Matrix, maximal};

/// The places of a pool are this many times its precision apart.
const SPACING: f64 = 8.0;
/// A pool gives way to a finer one after this much work for each entry, unless it has so many.
const WORK_PER_POOL: Work = 400;
const LARGEST_POOL: usize = 6_000_000;
/// A free move is made to within this share of the radius.
const PRECISION: f64 = 0.003;
/// Objects within this share of the radius from a circle can hold it in place.
const RIM: f64 = 0.1;
/// Centers within this many radii may share objects.
const NEIGHBOURING: f64 = 2.2;
const MOST_ROUNDS: usize = 24;

pub(in crate::engine) struct Placing<M: Arrange> {
    pool: Option<Pool<M>>,
    /// The latest that were moved freely.
    latest: Vec<M::Center>,
    /// Good centers of all sizes, for later pools.
    elite: Vec<M::Center>,
}

struct Pool<M: Arrange> {
    level: i32,
    places: Vec<M::Center>,
    matrix: Matrix,
    /// The weight that no place of it reaches.
    unreached: u64,
    crew: Crew,
    /// The columns that were last moved freely.
    moved: Vec<u32>,
    work: Work,
}

impl<M: Arrange> Placing<M> {
    pub(in crate::engine) fn new(hints: &[M::Center]) -> Self {
        Self { pool: None, latest: hints.to_vec(), elite: Vec::new() }
    }

    fn pool(&mut self, task: &Task<'_, M>, size: usize, more: &[M::Center]) -> &mut Pool<M> {
        let is_stale = |pool: &Pool<M>| {
            pool.work > (WORK_PER_POOL * pool.matrix.rows.size() as Work) << pool.level
        };
        let pool = match self.pool.take() {
            Some(pool) if !is_stale(&pool) => pool,
            old => {
                let level = old.map_or(0, |it| {
                    it.level + i32::from(it.matrix.rows.size() < LARGEST_POOL && it.level < 4)
                });
                Pool::new(task, level, size, &self.latest, [more, &self.elite].concat())
            }
        };
        self.pool.insert(pool)
    }

    /// About how many centers leave out no more than `enough` of the open objects, and at most `size`.
    pub(super) fn needed(&mut self, task: &Task<'_, M>, size: usize, enough: u64) -> usize {
        let Pool { matrix, crew, unreached, .. } = self.pool(task, size, &[]);
        crew.restart(
            matrix,
            &crew.best().0,
            size,
            enough.saturating_sub(*unreached),
            task.context.budget,
        );
        crew.best().0.len()
    }

    /// At most `size` centers and what they leave out, if they are new. A new pool also has the `more`
    /// places.
    pub(in crate::engine) fn search(
        &mut self,
        task: &Task<'_, M>,
        size: usize,
        more: &[M::Center],
        effort: Effort,
    ) -> Option<(Vec<M::Center>, u64)> {
        let (pool, budget) = (self.pool(task, size, more), task.context.budget);
        let work = effort.on(pool.matrix.rows.size(), 3 * LONGEST_LOCAL_SEARCH);
        if pool.crew.best().0.len() < size {
            pool.crew.restart(&pool.matrix, &pool.crew.best().0, size, 0, budget);
        }
        pool.crew.search(&pool.matrix, size, 0, work, budget.threads(), budget);
        pool.work += work;
        let columns = pool.crew.best().0;
        if std::mem::replace(&mut pool.moved, columns.clone()) == columns {
            return None;
        }
        let mut centers: Vec<M::Center> =
            columns.iter().map(|&at| pool.places[at as usize].clone()).collect();
        move_freely(task, &mut centers);
        self.elite.drain(..self.elite.len().saturating_sub(8 * centers.len()));
        self.elite.extend_from_slice(&centers);
        self.latest.clone_from(&centers);
        let left_out = task.left_out(&centers);
        Some((centers, left_out))
    }
}

impl<M: Arrange> Pool<M> {
    fn new(
        task: &Task<'_, M>,
        level: i32,
        size: usize,
        hints: &[M::Center],
        more: Vec<M::Center>,
    ) -> Self {
        let (Context { budget, options, .. }, sample) = (task.context, task.sample(level));
        let places: Vec<M::Center> =
            [task.heavy_places(&sample, SPACING * sample.precision), more, hints.to_vec()].concat();
        let reaches: Incidence =
            task.reaches(&task.arrangement(&sample, task.radius), &places).into_iter().collect();
        let mut kept = maximal(&reaches, sample.objects.len(), &mut budget.slice(Work::MAX));
        let first_hint = (places.len() - hints.len()) as u32;
        kept.retain(|&at| at < first_hint);
        let start: Vec<u32> = (kept.len() as u32..).take(hints.len()).collect();
        kept.extend(first_hint..places.len() as u32);
        let matrix = Matrix::from_columns(reaches.select(&kept), sample.objects.len());
        let unreached = matrix
            .rows
            .iter()
            .zip(&sample.weights)
            .filter(|it| it.0.is_empty())
            .map(|it| it.1)
            .sum();
        let crew = Crew::new(
            &matrix,
            sample.weights,
            &start,
            [size as u64, 0],
            options.seed ^ budget.spent(),
            budget,
        );
        let places = kept.iter().map(|&at| places[at as usize].clone()).collect();
        Self { level, places, matrix, unreached, crew, moved: Vec::new(), work: 0 }
    }
}

/// Moves each center to where it adds most of its own cluster, until none gains. No neighbours move at once,
/// so the weight that is reached never falls.
fn move_freely<M: Arrange>(task: &Task<'_, M>, centers: &mut [M::Center]) {
    let context @ Context { metric, scan, budget, .. } = task.context;
    let mut unsettled: Vec<u32> = (0..centers.len() as u32).collect();
    for _ in 0..MOST_ROUNDS {
        if unsettled.is_empty() || budget.is_over() {
            break;
        }
        let all: Vec<M::Center> = context.with_existing(centers);
        let (clusters, index) = (scan.clusters(metric, &all), M::Index::of(metric, &all));
        budget.spend(12 * context.len());
        let (mut is_held, mut movers) = (vec![false; all.len()], Vec::new());
        unsettled.retain(|&center| {
            if is_held[center as usize] {
                return true;
            }
            let mut neighbours =
                index.around(metric, &all[center as usize], NEIGHBOURING * task.radius);
            neighbours.retain(|&other| other != center);
            neighbours.iter().for_each(|&other| is_held[other as usize] = true);
            movers.push((center as usize, neighbours));
            false
        });
        let better = |(center, neighbours): &(usize, Vec<u32>)| {
            let others: Vec<M::Center> =
                neighbours.iter().map(|&other| all[other as usize].clone()).collect();
            let members = scan
                .unreached(metric, &clusters[*center], &others, task.reached)
                .filter(|_| !budget.is_over())?;
            better_place(task, members.objects(), &all[*center])
        };
        let moves: Vec<Option<M::Center>> = movers.par_iter().map(better).collect();
        for ((center, neighbours), place) in movers.into_iter().zip(moves) {
            let Some(place) = place else { continue };
            centers[center] = place;
            let waiting: Vec<u32> = neighbours
                .into_iter()
                .filter(|it| (*it as usize) < centers.len() && !unsettled.contains(it))
                .collect();
            unsettled.extend(waiting);
        }
    }
}

fn better_place<M: Arrange>(
    task: &Task<'_, M>,
    objects: &[u32],
    center: &M::Center,
) -> Option<M::Center> {
    let prices: Vec<u64> = objects.iter().map(|&object| task.weight(object)).collect();
    let load = |place: &M::Center| -> u64 {
        task.context.budget.spend(100 * objects.len());
        objects
            .iter()
            .zip(&prices)
            .filter(|it| task.context.metric.is_within(*it.0, place, task.reached))
            .map(|it| it.1)
            .sum()
    };
    let floor = load(center);
    let survey = Survey {
        objects,
        prices: &prices,
        radius: task.radius,
        floor,
        precision: PRECISION,
        credit: 0.0,
        spacing: f64::MAX,
    };
    let peak = task.loads(&survey).peaks.into_iter().max_by_key(|it| it.1).map(|it| it.0);
    // A survey is too coarse for objects that only just fit, but their 1-center is not.
    let (metric, near) = (task.context.metric, peak.as_ref().unwrap_or(center));
    let outermost = (1.0 - RIM) * task.radius..=(1.0 + 3.0 * PRECISION) * task.radius;
    let rim: Vec<u32> = objects
        .iter()
        .copied()
        .filter(|&it| outermost.contains(&metric.distance(it, near)))
        .collect();
    let farthest = |at: &M::Center| {
        let distances = rim.iter().map(|&object| (metric.distance(object, at), object));
        distances.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |it| it.1)
    };
    let middle = (!rim.is_empty())
        .then(|| task.context.one_center(near, farthest))
        .filter(|it| it.1 <= task.reached)
        .map(|it| it.0);
    let offers = middle.into_iter().chain(peak).map(|place| (load(&place), place));
    offers.filter(|it| it.0 > floor).max_by_key(|it| it.0).map(|it| it.1)
}

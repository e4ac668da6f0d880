//! *Pricing* along the edges: the candidates of the priced objects are listed, but not kept.

use super::arrangement::Arrangement;
use super::ball::MOST_VERTICES;
use super::graph::Spot;
use super::paths::Paths;
use crate::metric::{Loads, Survey, list_each};
use crate::search::Budget;

/// For each object its group. For each group a typical member, and by how much the radius around that must
/// grow to hold the balls of all.
pub(super) fn groups(
    paths: &Paths<'_>,
    objects: &[u32],
    width: f64,
) -> (Vec<u32>, Vec<(u32, f64)>) {
    let typical: Vec<u32> = paths.spaced(objects.to_vec(), |&it| *paths.spot(it), 0.7 * width);
    let points: Vec<Spot> =
        typical.iter().map(|&it| Spot { access: 0.0, ..*paths.spot(it) }).collect();
    let mut typical: Vec<(u32, f64)> = typical.into_iter().map(|it| (it, 0.0)).collect();
    let groups = paths.inward.from(&points, |field| {
        let group = |&object: &u32| {
            let own = paths.spot(object);
            let (group, apart) = field.nearest(&Spot { access: 0.0, ..*own }, f64::INFINITY);
            let (leader, spread) = &mut typical[group as usize];
            *spread = spread.max(apart + paths.spot(*leader).access - own.access);
            group
        };
        objects.iter().map(group).collect()
    });
    (groups, typical)
}

/// See [`Scan::loads`](crate::metric::Scan::loads). If the balls would not fit in memory, near objects
/// share one.
pub(super) fn find(paths: &Paths<'_>, survey: &Survey<'_>, budget: &Budget) -> Loads<Spot> {
    let &Survey { objects, prices, radius, floor, precision, spacing, .. } = survey;
    let positions: Vec<usize> = (0..objects.len()).filter(|&at| prices[at] > 0).collect();
    let priced: Vec<u32> = positions.iter().map(|&at| objects[at]).collect();
    let samples = priced.iter().step_by(priced.len() / 8 + 1);
    let size = samples.clone().map(|&it| paths.ball(it, radius).vertices.len()).sum::<usize>()
        / samples.len().max(1);
    let (mut rows, mut leaders): (Vec<u32>, Vec<(u32, f64)>) =
        priced.iter().zip(0..).map(|(&it, row)| (row, (it, 0.0))).unzip();
    let mut width = precision * radius;
    let is_from_sites = paths.has_fewer_sites(leaders.len());
    while leaders.len() * size > MOST_VERTICES / 2
        && !paths.graph.is_table
        && !is_from_sites
        && (f64::MIN_POSITIVE..2.0 * radius).contains(&width)
    {
        (rows, leaders) = groups(paths, &priced, width);
        width *=
            (2.0 * (leaders.len() * size) as f64 / MOST_VERTICES as f64).sqrt().clamp(1.2, 3.0);
    }
    let mut sums: Vec<u64> = vec![0; leaders.len()];
    positions.iter().zip(&rows).for_each(|(&at, &row)| sums[row as usize] += prices[at]);
    let mut arrangement = Arrangement::new(paths, radius);
    arrangement.insert(&leaders);

    let mut by_row: Vec<u64> = vec![floor; sums.len()];
    let mut peaks: Vec<(Spot, u64)> = Vec::new();
    let note = |spot: Spot, reach: Vec<u32>| {
        let load: u64 = reach.iter().map(|&row| sums[row as usize]).sum();
        reach.iter().for_each(|&row| by_row[row as usize] = by_row[row as usize].max(load));
        peaks.extend((load > floor).then_some((spot, load)));
    };
    match &paths.sites {
        Some(sites) => {
            let reach = |at: usize| vec![(sites[at], arrangement.reach(&sites[at]))];
            list_each(0..sites.len(), 1, budget, reach, note);
        }
        None => _ = arrangement.candidates(0, budget, note),
    }
    budget.spend(100 * peaks.len() + 1000);
    let mut highest = vec![floor; objects.len()];
    let all = budget.is_over().then(|| floor.max(sums.iter().sum()));
    positions
        .iter()
        .zip(rows)
        .for_each(|(&at, row)| highest[at] = all.unwrap_or(by_row[row as usize]));
    peaks.sort_by_key(|it| std::cmp::Reverse(it.1));
    Loads { peaks: paths.spaced(peaks, |it| it.0, spacing.min(2.0) * radius), highest }
}

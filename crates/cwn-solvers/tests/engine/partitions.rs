//! A brute force that needs only distances: the 1-center of every subset, by halving boxes, and then the
//! best partition.

/// A box is its middle and its half sides.
pub(crate) type Cell = (Vec<f64>, Vec<f64>);

/// For each k from 1, a radius that is achieved and at most `error` above the optimum. `reach` bounds the
/// distance from a box's middle to its points along each axis.
pub(crate) fn optima(
    whole: Cell,
    error: f64,
    distances: impl Fn(&[f64]) -> Vec<f64>,
    reach: impl Fn(&Cell) -> Vec<f64>,
) -> Vec<f64> {
    by_subset(whole, error, distances, reach)[1..].iter().map(|it| it[it.len() - 1]).collect()
}

/// The same for each k from 0 and each subset of the objects.
pub(crate) fn by_subset(
    whole: Cell,
    error: f64,
    distances: impl Fn(&[f64]) -> Vec<f64>,
    reach: impl Fn(&Cell) -> Vec<f64>,
) -> Vec<Vec<f64>> {
    let subsets = 1_usize << distances(&whole.0).len();
    let (mut best, mut open) =
        (vec![f64::INFINITY; subsets], std::collections::VecDeque::from([whole]));
    while let Some(cell) = open.pop_front() {
        let (each, reach, mut radii) = (distances(&cell.0), reach(&cell), vec![0.0_f64; subsets]);
        let (slack, mut is_open) = (reach.iter().sum::<f64>(), false);
        for set in 1..subsets {
            radii[set] = radii[set & (set - 1)].max(each[set.trailing_zeros() as usize]);
            best[set] = best[set].min(radii[set]);
            is_open |= (radii[set] - slack).max(0.0) < best[set] - error;
        }
        let axis = (0..reach.len()).max_by(|&a, &b| reach[a].total_cmp(&reach[b])).unwrap();
        for side in [-1.0, 1.0].into_iter().filter(|_| is_open) {
            let (mut middle, mut half) = cell.clone();
            half[axis] /= 2.0;
            middle[axis] += side * half[axis];
            open.push_back((middle, half));
        }
    }
    best[0] = 0.0;
    let one_more = |fewer: &Vec<f64>| {
        let split = |set: usize| {
            let parts = (0..=set).filter(|part| part & !set == 0);
            parts.map(|part| best[part].max(fewer[set ^ part])).fold(f64::INFINITY, f64::min)
        };
        Some((0..subsets).map(split).collect())
    };
    let none = (0..subsets).map(|set| if set == 0 { 0.0 } else { f64::INFINITY }).collect();
    std::iter::successors(Some(none), one_more).take(5).collect()
}

/// For each k from 0, the optimum on sites. A row holds one site's distances to the objects.
pub(crate) fn on_sites(rows: &[Vec<f64>], existing: &[f64]) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; rows.len() + 1];
    for set in 0..1_usize << rows.len() {
        let nearest = |object: usize| {
            let chosen = (0..rows.len()).filter(|site| set >> site & 1 == 1);
            chosen.map(|site| rows[site][object]).fold(existing[object], f64::min)
        };
        let own = &mut best[set.count_ones() as usize];
        *own = own.min((0..existing.len()).map(nearest).fold(0.0, f64::max));
    }
    best
}

/// For each k from 0 and each subset of the objects, the optimum among some places, with rows as above.
pub(crate) fn among_places(rows: &[Vec<f64>], existing: &[f64]) -> Vec<Vec<f64>> {
    let subsets = 1_usize << existing.len();
    let radius = |row: &[f64], set: usize| {
        (0..row.len()).filter(|at| set >> at & 1 == 1).map(|at| row[at]).fold(0.0, f64::max)
    };
    let single: Vec<f64> = (0..subsets)
        .map(|set| rows.iter().map(|row| radius(row, set)).fold(f64::INFINITY, f64::min))
        .collect();
    let split = |fewer: &[f64], set: usize| {
        (0..=set)
            .filter(|part| part & !set == 0)
            .map(|part| single[part].max(fewer[set ^ part]))
            .fold(f64::INFINITY, f64::min)
    };
    let one_more = |fewer: &Vec<f64>| Some((0..subsets).map(|set| split(fewer, set)).collect());
    std::iter::successors(Some((0..subsets).map(|set| radius(existing, set)).collect()), one_more)
        .take(5)
        .collect()
}

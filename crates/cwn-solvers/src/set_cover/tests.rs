use fastrand::Rng;

use super::certificate::Certificate;
use super::first_order::FirstOrder;
use super::simplex::Status;
use super::tree::{Outcome, Tree, Verdict, enumerate};
use super::*;

/// Columns of a few rows each. With a short `span`, they are local and the problem falls apart.
fn random_columns(rng: &mut Rng, row_count: u32, span: u32) -> Family {
    let mut columns: Family = (0..row_count).map(|row| [row]).collect();
    for _ in 0..rng.u32(row_count / 2..3 * row_count) {
        let first = rng.u32(..row_count);
        let mut rows: Vec<_> =
            (0..rng.u8(2..6)).map(|_| (first + rng.u32(..span)) % row_count).collect();
        rows.sort_unstable();
        rows.dedup();
        columns.push(rows);
    }
    columns
}

fn mask(rows: &[u32]) -> u64 {
    rows.iter().map(|row| 1 << row).sum()
}

/// Tries every column of the first uncovered row, remembering each set of rows.
fn brute_force(columns: &Family, rows: u64) -> usize {
    fn fewest(
        masks: &[u64],
        rows: u64,
        known: &mut std::collections::HashMap<u64, usize>,
    ) -> usize {
        if let Some(&count) = known.get(&rows) {
            return count;
        }
        let useful = masks.iter().filter(|&&mask| mask & rows & rows.wrapping_neg() != 0);
        let count = useful.map(|mask| 1 + fewest(masks, rows & !mask, known)).min().unwrap_or(0);
        known.insert(rows, count);
        count
    }
    fewest(&columns.iter().map(mask).collect::<Vec<_>>(), rows, &mut Default::default())
}

#[test]
fn the_bracket_closes_on_the_brute_force_optimum() {
    let (mut rng, budget) = (Rng::with_seed(1), Budget::default());
    for case in 0..600 {
        let row_count = rng.u32(1..23);
        let all = random_columns(&mut rng, row_count, [3, 6, 30][case % 3]);
        let optimum = brute_force(&all, (1 << row_count) - 1);
        let columns = all.select(&maximal(&all, row_count as usize, &mut budget.slice(Work::MAX)));
        let mut problem =
            SetCover::new(&columns, row_count as usize, &Family::default(), 0, &budget);
        while problem.lower() < problem.upper() {
            if case % 2 == 0 {
                problem.improve(0, 20_000, &budget);
            }
            problem.prove(problem.upper() - 1, 1_000_000, &budget);
        }
        assert_eq!((problem.lower(), problem.best().len()), (optimum, optimum), "case {case}");
        assert!(Matrix::from_columns(columns, row_count as usize).is_covered_by(&problem.best()));
        assert_eq!(brute_force(&all, mask(&problem.witness())), optimum, "case {case}");
    }
}

/// The lines of the affine space over three elements. Covering them by points is a classic hard
/// case: the LP gives a third of the points, far below the optimum.
fn steiner_triples(dimension: u32) -> Matrix {
    let count = 3u32.pow(dimension);
    let third = |a: u32, b: u32| {
        (0..dimension)
            .map(|at| 3u32.pow(at))
            .map(|unit| (6 - a / unit % 3 - b / unit % 3) % 3 * unit)
            .sum()
    };
    let triples = (0..count).flat_map(|a| (a + 1..count).map(move |b| [a, b, third(a, b)]));
    let rows: Family = triples.filter(|[_, b, c]| b < c).collect();
    Matrix::from_columns(rows.transposed(count as usize), rows.len())
}

#[test]
fn branching_alone_finds_the_known_optima_of_steiner_triple_systems() {
    // The largest sets with no three on a line have 4 of the 9 points and 9 of the 27.
    for (dimension, optimum) in [(2, 9 - 4), (3, 27 - 9)] {
        let matrix = steiner_triples(dimension);
        let verdict = |limit| {
            Tree::new(Simplex::new(matrix.clone()), limit).advance(Work::MAX, 2, &Budget::default())
        };
        assert!(matches!(verdict(optimum - 1), Verdict::NoCover));
        let Verdict::Cover(cover) = verdict(optimum) else { panic!("no cover of {optimum}") };
        assert!(cover.len() == optimum && matrix.is_covered_by(&cover));
    }
}

#[test]
fn local_search_alone_finds_the_optimum_of_a_steiner_triple_system() {
    let (matrix, budget) = (steiner_triples(3), Budget::default());
    let mut walker = walker::Walker::new(&matrix, &(0..27).collect::<Vec<_>>(), 1);
    let cover = walker.search(&matrix, 18, &mut budget.slice(100_000_000)).unwrap();
    assert!(cover.len() == 18 && matrix.is_covered_by(&cover));
    assert_eq!(walker.search(&matrix, 17, &mut budget.slice(1_000_000)), None);
}

#[test]
fn both_lp_methods_reach_the_value_that_duality_certifies() {
    let (mut rng, budget) = (Rng::with_seed(2), Budget::default());
    let mut slice = budget.slice(Work::MAX);
    for row_count in [5, 40, 300] {
        let matrix =
            Matrix::from_columns(random_columns(&mut rng, row_count, 12), row_count as usize);
        let mut simplex = Simplex::new(matrix.clone());
        assert_eq!(simplex.run(usize::MAX, 100_000, &mut slice), Status::Optimal);
        let mut covered = vec![0.0; row_count as usize];
        for (column, amount) in simplex.amounts() {
            matrix.columns[column].iter().for_each(|&row| covered[row as usize] += amount);
        }
        assert!(covered.iter().all(|&amount| amount > 1.0 - 1e-5));
        let value: f64 = simplex.amounts().map(|(_, amount)| amount).sum();

        let mut method = FirstOrder::new(&matrix);
        while method.steps() < 3000 {
            method.finish_epoch(&matrix, &mut slice);
        }
        for (prices, accuracy) in [(simplex.prices(), 2e-5), (method.prices(&matrix), 2e-3)] {
            let load = |column: &[u32]| column.iter().map(|&row| prices[row as usize]).sum::<f64>();
            assert!(matrix.columns.iter().all(|column| load(column) < 1.0 + 1e-6));
            assert!((prices.iter().sum::<f64>() / value - 1.0).abs() < accuracy);
        }
    }
}

#[test]
fn no_prices_however_wrong_give_a_false_bound() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..300 {
        let columns = random_columns(&mut rng, 10, 10);
        let optimum = brute_force(&columns, (1 << 10) - 1);
        let mut prices: Vec<_> = (0..10).map(|_| rng.f64() - 0.2).collect();
        prices[0] = rng.choice([f64::NAN, f64::INFINITY, -1e300, 0.5]).unwrap();
        assert!(
            Certificate::new(&Matrix::from_columns(columns, 10), &prices, |_| true).size()
                <= optimum
        );
    }
    let triangle = Matrix::from_columns([[0, 1], [1, 2], [0, 2]].into_iter().collect(), 3);
    assert_eq!(Certificate::new(&triangle, &[0.5; 3], |_| true).size(), 2);
}

#[test]
fn the_enumeration_that_stands_in_for_a_failed_lp_is_exact() {
    fn has_cover(node: &Simplex, limit: usize) -> bool {
        let is_possible =
            (0..node.matrix().rows.len() as u32).all(|row| node.allowed(row).next().is_some());
        is_possible
            && match enumerate(node, limit, &mut Budget::default().slice(Work::MAX)) {
                Outcome::Cover(cover) => {
                    cover.len() <= limit && node.matrix().is_covered_by(&cover)
                }
                Outcome::Split(halves) => halves.iter().any(|half| has_cover(half, limit)),
                Outcome::Closed | Outcome::Unfinished(_) => false,
            }
    }
    let mut rng = Rng::with_seed(4);
    for _ in 0..50 {
        let columns = random_columns(&mut rng, 8, 5);
        let optimum = brute_force(&columns, (1 << 8) - 1);
        let root = Simplex::new(Matrix::from_columns(columns, 8));
        assert!(has_cover(&root, optimum) && !has_cover(&root, optimum - 1));
    }
}

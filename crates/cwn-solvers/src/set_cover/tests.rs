use fastrand::Rng;

use super::incidence::Matrix;
use super::node::Node;
use super::relaxation::{LpSolution, Relaxation};
use super::strong_branching::StrongBranching;
use super::tree::{Tree, Verdict};
use super::*;
use crate::search::{Budget, Work};

/// Columns of a few rows each. With a short `span`, they are local and the problem falls apart.
fn random_columns(rng: &mut Rng, row_count: u32, span: u32) -> Incidence {
    let mut columns: Incidence = (0..row_count).map(|row| [row]).collect();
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

fn full_bound(matrix: &Matrix, duals: &[f64]) -> f64 {
    Certificate::new(matrix, None, duals, None).bound(0)
}

fn mask(rows: &[u32]) -> u64 {
    rows.iter().map(|row| 1 << row).sum()
}

/// Tries every column of the first uncovered row, remembering each set of rows.
fn brute_force(columns: &Incidence, rows: u64) -> usize {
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
            SetCover::new(columns.clone(), row_count as usize, &Incidence::default(), 0, &budget);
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
    let rows: Incidence = triples.filter(|[_, b, c]| b < c).collect();
    Matrix::from_columns(rows.transposed(count as usize), rows.len())
}

#[test]
fn branching_alone_finds_the_known_optima_of_steiner_triple_systems() {
    // The largest sets with no three on a line have 4 of the 9 points and 9 of the 27.
    for (dimension, optimum) in [(2, 9 - 4), (3, 27 - 9)] {
        let matrix = steiner_triples(dimension);
        let verdict = |limit: usize| {
            Tree::new(
                Node::root(&matrix, None, None, &Relaxation::new(&matrix).solution),
                limit as f64,
            )
            .advance(Work::MAX, 2, &Budget::default())
        };
        assert!(matches!(verdict(optimum - 1), Verdict::NoCover));
        let Verdict::Cover(cover, _) = verdict(optimum) else { panic!("no cover of {optimum}") };
        assert!(cover.len() == optimum && matrix.is_covered_by(&cover));
    }
}

#[test]
fn local_search_alone_finds_the_optimum_of_a_steiner_triple_system() {
    let (matrix, budget) = (steiner_triples(3), Budget::default());
    let mut search = local_search::LocalSearch::new(&matrix, &(0..27).collect::<Vec<_>>(), None, 1);
    let tiles = tiles::Tiles::new(&matrix);
    let cover = search.search(&matrix, &tiles, 18, &mut budget.slice(100_000_000)).unwrap();
    assert!(cover.len() == 18 && matrix.is_covered_by(&cover));
    assert_eq!(search.search(&matrix, &tiles, 17, &mut budget.slice(1_000_000)), None);
}

#[test]
fn the_relaxation_nears_the_value_that_duality_certifies() {
    let (mut rng, budget) = (Rng::with_seed(2), Budget::default());
    let mut slice = budget.slice(Work::MAX);
    for (row_count, threads) in [(5, 1), (40, 1), (300, 1), (20_000, 2)] {
        let matrix =
            Matrix::from_columns(random_columns(&mut rng, row_count, 12), row_count as usize);
        let mut relaxation = Relaxation::new(&matrix);
        while relaxation.sweeps() < 800 {
            relaxation.advance(&matrix, threads, &mut slice);
        }
        let primal = &relaxation.solution.primal;
        let lack =
            |row: &[u32]| (1.0 - row.iter().map(|&it| primal[it as usize]).sum::<f32>()).max(0.0);
        let cover: f64 =
            matrix.rows.iter().map(lack).chain(primal.iter().copied()).map(f64::from).sum();
        let bound = full_bound(&matrix, &relaxation.feasible_duals(&matrix, &mut slice));
        assert!(bound <= cover + 1e-4 && bound > 0.995 * cover, "{bound} {cover}");
    }
}

fn wild(rng: &mut Rng, count: usize) -> Vec<f32> {
    let odd = [f32::NAN, f32::INFINITY, -1e30, 3.0];
    (0..count)
        .map(|_| if rng.u8(..30) == 0 { odd[rng.usize(..4)] } else { rng.f32() - 0.2 })
        .collect()
}

#[test]
fn no_duals_however_wrong_give_a_false_bound() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..300 {
        let columns = random_columns(&mut rng, 10, 10);
        let optimum = brute_force(&columns, (1 << 10) - 1);
        let duals: Vec<_> = wild(&mut rng, 10).into_iter().map(f64::from).collect();
        assert!(full_bound(&Matrix::from_columns(columns, 10), &duals) <= optimum as f64);
    }
    let triangle = Matrix::from_columns([[0, 1], [1, 2], [0, 2]].into_iter().collect(), 3);
    assert_eq!(full_bound(&triangle, &[0.5; 3]), 1.5);
}

#[test]
fn a_lane_refutes_and_excludes_only_what_no_cover_contradicts() {
    let (mut rng, budget) = (Rng::with_seed(5), Budget::default());
    let (mut refuted, mut excluded) = (0, 0);
    for case in 0..200 {
        let matrix =
            Matrix::from_columns(random_columns(&mut rng, 5, 5).select(&[0, 1, 2, 3, 4, 5, 6]), 5);
        let sets: Incidence =
            (0..8).map(|_| (0..7).filter(|_| rng.u8(..3) == 0).collect::<Vec<_>>()).collect();
        let solution =
            LpSolution { primal: wild(&mut rng, 7), duals: wild(&mut rng, 5), rate: 0.0 };
        let solution = if case % 2 == 0 { solution } else { Relaxation::new(&matrix).solution };
        let mut halves = StrongBranching::new(&matrix, None, &solution, None, &sets);
        halves.advance(case % 7, &mut budget.slice(Work::MAX));
        let limit = rng.usize(1..5);
        let certificates = halves.findings(limit as f64, &mut budget.slice(Work::MAX)).certificates;
        for chosen in
            (0..128).map(|bits| (0..7).filter(|it| bits >> it & 1 == 1).collect::<Vec<u32>>())
        {
            for (split, set) in sets
                .iter()
                .enumerate()
                .filter(|_| chosen.len() <= limit && matrix.is_covered_by(&chosen))
            {
                let lane = 2 * split + usize::from(!set.iter().any(|it| chosen.contains(it)));
                assert!(!certificates.refutes(lane));
                assert!(
                    chosen
                        .iter()
                        .all(|&it| certificates.exclusions()[it as usize] >> lane & 1 == 0)
                );
            }
        }
        refuted += (0..16).filter(|&lane| certificates.refutes(lane)).count();
        excluded += certificates.exclusions().iter().filter(|&&lanes| lanes & 0x5555 != 0).count();
    }
    assert!(refuted > 300 && excluded > 300, "{refuted} {excluded}");
}

#[test]
fn the_tree_is_exact_from_any_start() {
    let mut rng = Rng::with_seed(4);
    for case in 0..400 {
        let row_count = rng.u32(2..22);
        let columns = random_columns(&mut rng, row_count, [4, 30][case % 2]);
        let optimum = brute_force(&columns, (1 << row_count) - 1);
        let solution = LpSolution {
            primal: wild(&mut rng, columns.len()),
            duals: wild(&mut rng, row_count as usize),
            rate: 0.0,
        };
        let matrix = Matrix::from_columns(columns, row_count as usize);
        let verdict = |limit: usize| {
            Tree::new(Node::root(&matrix, None, None, &solution), limit as f64).advance(
                Work::MAX,
                1,
                &Budget::default(),
            )
        };
        assert!(matches!(verdict(optimum - 1), Verdict::NoCover), "case {case}");
        assert!(
            matches!(verdict(optimum), Verdict::Cover(it, _) if it.len() == optimum && matrix.is_covered_by(&it))
        );
    }
}

#[test]
fn the_same_sets_are_maximal_on_any_number_of_threads() {
    let (mut rng, budget) = (Rng::with_seed(6), Budget::default());
    let sets = random_columns(&mut rng, 30_000, 7);
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| maximal(&sets, 30_000, &mut budget.slice(Work::MAX)))
    };
    assert_eq!(on(1), on(3));
    assert!(on(1).len() < sets.len() - 5000);
}

#[test]
fn the_tree_is_exact_for_a_partial_cover_from_any_start() {
    let mut rng = Rng::with_seed(7);
    for case in 0..600 {
        let row_count = rng.u32(2..11);
        let columns = random_columns(&mut rng, row_count, [4, 30][case % 2]);
        let weights: Vec<u64> =
            (0..row_count).map(|_| rng.u64(1..[2, 6, 1 << 40][case % 3])).collect();
        let partial = Partial { allowance: rng.u64(..weights.iter().sum::<u64>()), weights };
        let left_out = |rows: u64| {
            (0..row_count)
                .filter(|it| rows >> it & 1 == 0)
                .map(|it| partial.weights[it as usize])
                .sum::<u64>()
        };
        let enough = (0..1 << row_count).filter(|&rows| left_out(rows) <= partial.allowance);
        let optimum = enough.map(|rows| brute_force(&columns, rows)).min().unwrap();
        let (primal, duals) = (wild(&mut rng, columns.len()), wild(&mut rng, row_count as usize));
        let matrix = Matrix::from_columns(columns, row_count as usize);
        let certificate = Certificate::new(
            &matrix,
            None,
            &duals.iter().map(|&it| it.into()).collect::<Vec<_>>(),
            Some(&partial),
        );
        assert!(certificate.bound(partial.allowance) <= optimum as f64, "case {case}");
        assert!(certificate.left_out(optimum as f64) <= partial.allowance, "case {case}");
        let solution = LpSolution { primal, duals, rate: rng.f64() };
        let verdict =
            |limit: usize| {
                Tree::new(Node::root(&matrix, None, Some(&partial), &solution), limit as f64)
                    .advance(Work::MAX, 1, &Budget::default())
            };
        assert!(matches!(verdict(optimum - 1), Verdict::NoCover), "case {case}");
        let Verdict::Cover(cover, _) = verdict(optimum) else { panic!("case {case}") };
        assert!(cover.len() == optimum && partial.left_out(&matrix, &cover) <= partial.allowance);
    }
}

#[test]
fn dominance_equals_a_plain_loop() {
    let (mut rng, budget) = (Rng::with_seed(8), Budget::default());
    for case in 0..60 {
        let sets = random_columns(&mut rng, 150, [3, 8][case % 2]);
        let costs: Vec<f32> = sets.iter().map(|_| (rng.usize(..=case % 3)) as f32).collect();
        let all = 0..sets.len() as u32;
        let within = |a: u32, b: u32| sets[a].iter().all(|it| sets[b].contains(it));
        let key = |it: u32| (costs[it as usize], -(sets[it].len() as i32), it);
        let kept = all.clone().filter(|&a| !all.clone().any(|b| within(a, b) && key(b) < key(a)));
        let mut slice = budget.slice(Work::MAX);
        assert!(
            kept.eq(dominance::undominated(&sets, Some(&costs), 150, &mut slice)),
            "case {case}"
        );
        let turned = sets.transposed(150);
        let within = |a: u32, b: u32| turned[a].iter().all(|it| turned[b].contains(it));
        let kept = (0..150).filter(|&a| {
            !(0..150).any(|b| within(b, a) && (turned[b].len(), b) < (turned[a].len(), a))
        });
        assert!(kept.eq(dominance::minimal(&turned, sets.len(), &mut slice)), "case {case}");
    }
}

#[test]
fn the_tree_is_exact_where_columns_have_costs() {
    let mut rng = Rng::with_seed(9);
    for case in 0..400 {
        let row_count = rng.usize(2..13);
        let columns = random_columns(&mut rng, row_count as u32, [4, 30][case % 2]);
        let costs: Vec<f32> = columns.iter().map(|_| rng.u8(..=16) as f32 / 16.0).collect();
        let mut least = vec![0.0; 1 << row_count];
        for rows in 1..least.len() {
            let rests = columns
                .iter()
                .map(|it| rows & !mask(it) as usize)
                .zip(&costs)
                .filter(|it| it.0 < rows);
            least[rows] =
                rests.map(|(rest, &cost)| least[rest] + f64::from(cost)).fold(99.0, f64::min);
        }
        let (primal, duals) = (wild(&mut rng, columns.len()), wild(&mut rng, row_count));
        let (matrix, optimum) = (Matrix::from_columns(columns, row_count), least[least.len() - 1]);
        let root =
            Node::root(&matrix, Some(&costs), None, &LpSolution { primal, duals, rate: 0.0 });
        assert!(root.bound() <= optimum);
        let verdict =
            |limit| Tree::new(root.clone(), limit).advance(Work::MAX, 1, &Budget::default());
        assert!(matches!(verdict(optimum - 0.01), Verdict::NoCover), "case {case}");
        assert!(
            matches!(verdict(optimum), Verdict::Cover(it, cost) if cost == optimum && matrix.is_covered_by(&it))
        );
    }
}

/// Random points of the unit square, and a column around each of four times as many places.
pub(crate) fn scattered(rng: &mut Rng, count: usize, radius: f64) -> Matrix {
    let places: Vec<_> = (0..4 * count).map(|_| (rng.f64(), rng.f64())).collect();
    let near = |&(x, y): &(f64, f64)| {
        (0..)
            .zip(&places[..count])
            .filter(move |(_, it)| (it.0 - x).hypot(it.1 - y) <= radius)
            .map(|it| it.0)
    };
    let all: Incidence = places.iter().map(near).collect();
    Matrix::from_columns(
        all.select(&maximal(&all, count, &mut Budget::default().slice(Work::MAX))),
        count,
    )
}

#[test]
fn regions_gain_over_the_lp_and_stay_below_a_known_cover() {
    let (budget, mut gain) = (Budget::default(), 0.0);
    for seed in 0..12 {
        let matrix = scattered(&mut Rng::with_seed(seed), 500, 0.07);
        let mut slice = budget.slice(Work::MAX);
        let mut relaxation = Relaxation::new(&matrix);
        (0..50).for_each(|_| relaxation.advance(&matrix, 1, &mut slice));
        let duals =
            relaxation.feasible_duals(&matrix, &mut slice).iter().map(|&it| it as f32).collect();
        let root = Node::root(&matrix, None, None, &LpSolution { duals, ..relaxation.solution });
        let (lp, mut whole) = (root.bound(), regions::Region::of_all(root, &mut slice));
        while whole.advance(whole.bound() + 0.05, 1e7, 1_000_000, 1, &budget) {}
        let mut search =
            SetCover::new(matrix.columns.clone(), 500, &Incidence::default(), 0, &budget);
        search.improve(0, 10_000_000, &budget);
        assert!(
            matrix.is_covered_by(&search.best()) && whole.bound() <= search.upper() as f64,
            "seed {seed}"
        );
        gain += whole.bound() - lp;
    }
    assert!(gain > 2.0, "{gain}");
}

use cwn_solvers::paper::Intervals;
use cwn_solvers::{Error, Stop};
use fastrand::Rng;

use crate::{options, seeds};

/// Tries every partition. A group needs the gap from its first end to its last start.
fn brute_force(intervals: &[[i32; 2]], k: usize) -> i32 {
    let diameter = |code: usize| {
        let group = |number| {
            intervals
                .iter()
                .zip(0..)
                .filter(move |(_, at)| code / k.pow(*at) % k == number)
                .map(|it| it.0)
        };
        let of_group = |number| {
            Some(group(number).map(|it| it[0]).max()? - group(number).map(|it| it[1]).min()?)
        };
        (0..k).filter_map(of_group).fold(0, i32::max)
    };
    (0..k.pow(intervals.len() as u32)).map(diameter).min().unwrap()
}

#[test]
fn equals_brute_force_on_integers_and_on_tenths() {
    for seed in seeds(300) {
        let mut rng = Rng::with_seed(seed);
        let whole: Vec<_> = (0..rng.u8(1..8)).map(|_| rng.i32(-20..20)).collect();
        let whole: Vec<_> = whole.into_iter().map(|start| [start, start + rng.i32(0..6)]).collect();
        let tenths: Vec<_> = whole.iter().map(|it| it.map(|end| f64::from(end) * 0.1)).collect();
        let (sorted, rounded) = (Intervals::new(&whole).unwrap(), Intervals::new(&tenths).unwrap());
        for k in 1..4 {
            let (found, best) = (sorted.solve(k, &options()).unwrap(), brute_force(&whole, k));
            assert_eq!((found.diameter, found.diameter_lower_bound), (best, best), "seed {seed}");
            let reaches = |[start, end]: [i32; 2], [a, b]: [i32; 2]| {
                2 * start - best <= a + b && a + b <= 2 * end + best
            };
            assert!(
                found.spans.len() <= k
                    && whole.iter().all(|&it| found.spans.iter().any(|&span| reaches(it, span)))
            );
            assert_eq!(
                brute_force(&found.witness.iter().map(|&at| whole[at]).collect::<Vec<_>>(), k),
                best
            );
            assert!(sorted.cover(best).unwrap().spans.len() <= k && !sorted.decide(k, best - 1));

            let found = rounded.solve(k, &options()).unwrap();
            assert!(
                (found.diameter - f64::from(best) * 0.1).abs() < 1e-14
                    && rounded.decide(k, found.diameter)
            );
        }
    }
}

#[test]
fn feasibility_tests_grow_as_the_logarithm() {
    for power in [6, 9, 12, 15, 18] {
        let mut rng = Rng::with_seed(power);
        let points: Vec<_> = (0..1 << power).map(|_| [rng.u64(..); 2]).collect();
        let sorted = Intervals::new(&points).unwrap();
        for k in [1, 7, 1 << (power - 2)] {
            let found = sorted.solve(k, &options()).unwrap();
            assert!(sorted.decide(k, found.diameter) && !sorted.decide(k, found.diameter - 1));
            assert!(
                found.feasibility_tests as u64 <= 4 * power,
                "{} for 2^{power}",
                found.feasibility_tests
            );
        }
    }
}

#[test]
fn integers_beyond_the_reach_of_floats_are_exact() {
    let far = i64::MAX - 10;
    let found = Intervals::new(&[[0, 0], [far, far], [far + 3, far + 9]])
        .unwrap()
        .solve(2, &options())
        .unwrap();
    assert_eq!((found.diameter, found.spans), (3, vec![[0, 0], [far, far + 3]]));
    assert_eq!(Intervals::new(&[[-100_i8, -100], [100, 100]]).err(), Some(Error::Span));
    assert_eq!(Intervals::new(&[[0.0, 1.0], [0.0, f64::NAN]]).err(), Some(Error::Interval(1)));
    assert_eq!(Intervals::new(&[[2, 1]]).err(), Some(Error::Interval(0)));
}

#[test]
fn a_search_cut_short_keeps_a_true_bracket() {
    let points: Vec<_> = (0..5000_u64).map(|at| [at * at; 2]).collect();
    let sorted = Intervals::new(&points).unwrap();
    let (best, found) = (
        sorted.solve(9, &options()).unwrap(),
        sorted.solve(9, &options().work_limit(40_000)).unwrap(),
    );
    assert!(found.stop == Stop::WorkLimit && found.spans.len() <= 9);
    assert!(found.diameter_lower_bound < best.diameter && best.diameter <= found.diameter);
}

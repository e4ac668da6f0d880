//! The biased randomized insertion order of Amenta, Choi and Rote: random rounds of growing size, each
//! sorted by place. Few vertices are made in vain, and each object is near the one before.

use cwn_geom::{Convex, Point, Rect};

/// Each round has this many times the objects of all before it.
const GROWTH: usize = 3;

/// Of equal objects, only the first is listed.
pub(super) fn of(objects: &[Convex], seed: u64) -> Vec<usize> {
    let mut order: Vec<(Point, usize)> = objects.iter().map(Convex::middle).zip(0..).collect();
    order.sort_by(|a, b| {
        (a.0.x + 0.0).total_cmp(&(b.0.x + 0.0)).then((a.0.y + 0.0).total_cmp(&(b.0.y + 0.0)))
    });
    order.dedup_by(|later, kept| later.0 == kept.0 && objects[later.1] == objects[kept.1]);
    fastrand::Rng::with_seed(seed).shuffle(&mut order);
    let mut rest: &mut [(Point, usize)] = &mut order;
    while !rest.is_empty() {
        let round: &mut [(Point, usize)];
        (rest, round) = rest.split_at_mut(rest.len() / (GROWTH + 1));
        sort_by_place(round);
    }
    order.into_iter().map(|it| it.1).collect()
}

/// As the leaves of a k-d tree.
fn sort_by_place(places: &mut [(Point, usize)]) {
    if places.len() > 2 {
        let size = Rect::around(places.iter().map(|it| it.0)).size();
        let along = |it: &(Point, usize)| if size.x > size.y { it.0.x } else { it.0.y };
        places.select_nth_unstable_by(places.len() / 2, |a, b| along(a).total_cmp(&along(b)));
        let (lower, upper) = places.split_at_mut(places.len() / 2);
        sort_by_place(lower);
        sort_by_place(upper);
    }
}

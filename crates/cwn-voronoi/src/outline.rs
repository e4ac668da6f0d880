//! The boundary of an object grown by a radius.

use cwn_geom::{Capsule, Chain, ChainKind, Object, Point, Rect};

use crate::curve::{Carrier, Curve};

/// Cuts tried on one offset curve. What is left after them is kept, which is safe.
const MAX_CUTS: u32 = 16;
/// A cut that removes a smaller share of its curve would only multiply the pieces.
const WORTHWHILE_SHARE: f64 = 0.05;
/// Up to this many pairs of curves are tested directly.
const DIRECT_PAIRS: usize = 48;

/// Curves that hold the whole boundary of a grown object, and lie nowhere outside it.
///
/// Every edge is offset to both sides and every corner gets an arc. Stretches that are shown to be
/// deeper inside than the slack are cut away, which on a detailed object is nearly all of them.
#[derive(Debug)]
pub(crate) struct Outline {
    pieces: Vec<Piece>,
    bounds: Rect,
}

#[derive(Debug)]
struct Piece {
    curve: Curve,
    bounds: Rect,
}

impl Outline {
    pub(crate) fn new(object: Object<'_>, radius: f64, slack: f64) -> Self {
        let mut trimmer = Trimmer { object, radius, slack, cuts_left: 0, pieces: Vec::new() };
        for chain in object.chains() {
            offset_curves(chain, radius + chain.radius(), &mut |curve| {
                trimmer.cuts_left = MAX_CUTS;
                trimmer.trim(curve);
            });
        }
        Self { bounds: bounds_of(&trimmer.pieces), pieces: trimmer.pieces }
    }

    /// Appends the points where the outline meets any of `curves`.
    pub(crate) fn crossings(
        &self,
        curves: impl Iterator<Item = Curve>,
        slack: f64,
        points: &mut Vec<Point>,
    ) {
        let pieces: Vec<Piece> =
            curves.map(|curve| Piece { curve, bounds: curve.bounds().grown(slack) }).collect();
        self.meetings(&Self { bounds: bounds_of(&pieces), pieces }, slack, points);
    }

    /// Appends the points where the two outlines meet.
    pub(crate) fn meetings(&self, other: &Self, slack: f64, points: &mut Vec<Point>) {
        let mut ours = within(&self.pieces, other.bounds);
        let mut theirs = within(&other.pieces, bounds_of(ours.iter().copied()));
        meet_runs(&mut ours, &mut theirs, slack, points);
    }
}

fn bounds_of<'a>(pieces: impl IntoIterator<Item = &'a Piece>) -> Rect {
    pieces.into_iter().fold(Rect::EMPTY, |bounds, piece| bounds.union(piece.bounds))
}

fn within<'a>(pieces: impl IntoIterator<Item = &'a Piece>, bounds: Rect) -> Vec<&'a Piece> {
    pieces.into_iter().filter(|piece| piece.bounds.intersects(bounds)).collect()
}

/// Halves the longer list across its longer side, until few pairs are left. The box of a half
/// excludes most of the other list.
fn meet_runs<'a>(
    first: &mut [&'a Piece],
    second: &mut [&'a Piece],
    slack: f64,
    points: &mut Vec<Point>,
) {
    let (long, short) = if first.len() >= second.len() { (first, second) } else { (second, first) };
    if short.len() <= 2 || long.len() * short.len() <= DIRECT_PAIRS {
        for one in &*short {
            for other in long.iter().filter(|other| other.bounds.intersects(one.bounds)) {
                one.curve.meetings(other.curve, slack, points);
            }
        }
        return;
    }
    let size = bounds_of(long.iter().copied()).size();
    let axis = if size.x > size.y { Point::new(1.0, 0.0) } else { Point::new(0.0, 1.0) };
    let place = |piece: &Piece| (piece.bounds.min + piece.bounds.max).dot(axis);
    long.select_nth_unstable_by(long.len() / 2, |a, b| place(a).total_cmp(&place(b)));
    let halves: [&mut [&Piece]; 2] = long.split_at_mut(long.len() / 2).into();
    for half in halves {
        let mut near = within(short.iter().copied(), bounds_of(half.iter().copied()));
        meet_runs(half, &mut near, slack, points);
    }
}

/// The leftmost point of the chain when grown by `radius`.
pub(crate) fn leftmost_point(chain: Chain<'_>, radius: f64) -> Point {
    let further = |best: Point, &next: &Point| if next.x < best.x { next } else { best };
    chain.vertices().iter().fold(chain.vertices()[0], further)
        - Point::new(radius + chain.radius(), 0.0)
}

/// An edge, in the sense in which it is walked.
#[derive(Clone, Copy)]
struct Step {
    start: Point,
    direction: Point,
    length: f64,
}

/// Walks around the chain on both sides, with the offset always to the right.
pub(crate) fn offset_curves(chain: Chain<'_>, radius: f64, emit: &mut impl FnMut(Curve)) {
    let step = |start: Point, end: Point| {
        Some(Step { start, direction: (end - start).direction()?, length: start.distance(end) })
    };
    let mut walk: Vec<Step> = chain.edges().filter_map(|edge| step(edge.start, edge.end)).collect();
    let one_way = walk.len();
    if one_way == 0 {
        let mut from = Point::new(1.0, 0.0);
        for _ in 0..4 {
            emit(Curve::Arc { center: chain.vertices()[0], radius, from, to: from.turned_left() });
            from = from.turned_left();
        }
        return;
    }
    walk.extend(chain.edges().filter_map(|edge| step(edge.end, edge.start)));
    walk[one_way..].reverse();
    let lap_length = if chain.kind() == ChainKind::Path { walk.len() } else { one_way };
    for lap in walk.chunks(lap_length) {
        let mut arriving = lap[lap.len() - 1].direction;
        for &Step { start, direction, length } in lap {
            let (from, to) = (-arriving.turned_left(), -direction.turned_left());
            let arc = |from: Point, to: Point| Curve::Arc { center: start, radius, from, to };
            let (turn, sharp) = (arriving.cross(direction), arriving.dot(direction) < 0.0);
            if turn >= 0.0 && sharp {
                let tip = (arriving - direction) / arriving.distance(direction);
                emit(arc(from, tip));
                emit(arc(tip, to));
            } else if turn > 0.0 {
                emit(arc(from, to));
            }
            emit(Curve::Line { start: start + to * radius, direction, length });
            arriving = direction;
        }
    }
}

struct Trimmer<'a> {
    object: Object<'a>,
    radius: f64,
    slack: f64,
    cuts_left: u32,
    pieces: Vec<Piece>,
}

impl Trimmer<'_> {
    fn trim(&mut self, curve: Curve) {
        for fraction in [0.5, 0.0, 1.0] {
            if self.cuts_left == 0 || self.object.as_disk().is_some() {
                break;
            }
            let probe = curve.at(fraction);
            let nearest = self.object.nearest_piece(probe);
            if nearest.signed_distance(probe) >= self.radius - 2.0 * self.slack {
                continue;
            }
            let inside = Capsule { radius: nearest.radius + self.radius - self.slack, ..nearest };
            let (low, high) = stretch_inside(curve, inside, fraction);
            if high - low < WORTHWHILE_SHARE {
                continue;
            }
            self.cuts_left -= 1;
            if low > 0.0 {
                self.trim(curve.part(0.0, low));
            }
            if high < 1.0 {
                self.trim(curve.part(high, 1.0));
            }
            return;
        }
        self.pieces.push(Piece { curve, bounds: curve.bounds().grown(self.slack) });
    }
}

/// The stretch of `curve` about the fraction `around`, whose point is inside `capsule`, that stays
/// inside it.
fn stretch_inside(curve: Curve, capsule: Capsule, around: f64) -> (f64, f64) {
    let Capsule { spine, radius } = capsule;
    let is_inside = |point: Point| spine.distance_sq(point) <= radius * radius;
    if matches!(curve, Curve::Line { .. }) && curve.ends().into_iter().all(is_inside) {
        return (0.0, 1.0);
    }
    // The curve can leave only where it crosses one of the capsule's four carriers.
    let mut breaks: [f64; 10] = [1.0; 10];
    breaks[0] = 0.0;
    let mut count = 2;
    let mut break_at = |carrier: Carrier| {
        let crossings = curve.carrier().crossings(carrier).into_iter().flatten();
        for fraction in crossings.filter_map(|point| curve.fraction_of(point)) {
            breaks[count] = fraction;
            count += 1;
        }
    };
    break_at(Carrier::Circle { center: spine.start, radius });
    if let Some(direction) = (spine.end - spine.start).direction() {
        let side = direction.turned_left() * radius;
        break_at(Carrier::Circle { center: spine.end, radius });
        break_at(Carrier::Line { through: spine.start + side, direction });
        break_at(Carrier::Line { through: spine.start - side, direction });
    }
    let breaks = &mut breaks[..count];
    breaks.sort_unstable_by(f64::total_cmp);
    let stays = |first: usize| is_inside(curve.at(breaks[first].midpoint(breaks[first + 1])));
    let mut low = breaks.partition_point(|&at| at < around).min(count - 1);
    let mut high = low;
    while low > 0 && stays(low - 1) {
        low -= 1;
    }
    while high + 1 < count && stays(high) {
        high += 1;
    }
    (breaks[low], breaks[high])
}

//! The public items of release 0.1.0, as a program written against it uses them. If this ceases to
//! compile, such a program has broken. Lines are only ever added.

#![allow(dead_code, clippy::extra_unused_lifetimes, clippy::needless_lifetimes)]

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use cwn_geom::*;
use cwn_graph::*;
use cwn_solvers::hardness::*;
use cwn_solvers::paper::{
    DiskCenters, DiskDecider, IntervalCover, IntervalSolution, Intervals, Method,
};
use cwn_solvers::set_cover::*;
use cwn_solvers::*;
use cwn_voronoi::*;

macro_rules! functions {
    ($($($path:ident)::+ ($($name:ident: $type:ty),*) -> $result:ty;)*) => {$(
        const _: () = {
            fn call<'a>($($name: $type),*) -> $result {
                $($path)::+($($name),*)
            }
        };
    )*};
}

macro_rules! fields {
    ($($owner:ty { $($name:ident: $type:ty),* })*) => {$(
        const _: () = {
            fn read<'a>(it: $owner) {
                $(let _: &$type = &it.$name;)*
            }
        };
    )*};
}

macro_rules! variants {
    ($($owner:ty { $($pattern:pat),* })*) => {$(
        const _: fn($owner) -> bool = |it| $(matches!(it, $pattern))||*;
    )*};
}

macro_rules! traits {
    ($($owner:ty: $($bound:path),*;)*) => {$(
        const _: fn() = || {
            fn has<T: $($bound +)*>() {}
            has::<$owner>();
        };
    )*};
}

functions! {
    Balls::new(dimension: usize) -> Balls;
    Balls::push(this: &'a mut Balls, center: &[f64], radius: impl Into<f64>) -> Result<(),
        ShapeError>;
    Balls::dimension(this: &'a Balls) -> usize;
    Balls::len(this: &'a Balls) -> usize;
    Balls::is_empty(this: &'a Balls) -> bool;
    Balls::ball(this: &'a Balls, index: usize) -> Ball<'a>;
    Balls::iter(this: &'a Balls) -> impl ExactSizeIterator<Item = Ball<'a>> + Clone;
    Balls::select(this: &'a Balls, indices: impl IntoIterator<Item = usize>) -> Balls;
    Balls::magnitude(this: &'a Balls) -> f64;
    Ball::signed_distance(this: Ball<'a>, point: &[f64]) -> f64;
    Ball::signed_gap(this: Ball<'a>, other: Ball<'a>) -> f64;
    Bisector::new(first: &'a Convex, second: &'a Convex) -> Option<Bisector<'a>>;
    Bisector::clearance(this: &'a Bisector<'a>, parameter: f64) -> f64;
    Bisector::at(this: &'a Bisector<'a>, parameter: f64) -> Point;
    Bisector::parameter_of(this: &'a Bisector<'a>, point: Point) -> f64;
    Bisector::polyline(this: &'a Bisector<'a>, reach: f64, tolerance: f64) -> Vec<Point>;
    Capsule::disk(center: Point, radius: f64) -> Capsule;
    Capsule::nearest_point(this: Capsule, point: Point) -> Point;
    Capsule::signed_distance(this: Capsule, point: Point) -> f64;
    Chain::kind(this: Chain<'a>) -> ChainKind;
    Chain::radius(this: Chain<'a>) -> f64;
    Chain::vertices(this: Chain<'a>) -> &'a [Point];
    Chain::edges(this: Chain<'a>) -> impl Iterator<Item = Segment> + use<'a>;
    Objects::first_concave(this: &'a Objects) -> Option<usize>;
    Objects::first_contact(this: &'a Objects) -> Option<[usize; 2]>;
    Objects::first_overlap(this: &'a Objects) -> Option<[usize; 2]>;
    Convex::hull(points: impl IntoIterator<Item = impl Into<Point>>) -> Option<Convex>;
    Convex::corners(this: &'a Convex) -> &'a [Point];
    Convex::radius(this: &'a Convex) -> f64;
    Convex::sides(this: &'a Convex) -> impl Iterator<Item = Segment>;
    Convex::grown(this: Convex, radius: f64) -> Convex;
    Convex::minkowski_sum(this: &'a Convex, other: &Convex) -> Convex;
    Convex::signed_distance(this: &'a Convex, point: Point) -> f64;
    Convex::signed_gap(this: &'a Convex, other: &Convex) -> f64;
    Convex::midway(this: &'a Convex, other: &Convex) -> Segment;
    Convex::bounds(this: &'a Convex) -> Rect;
    Object::is_convex(this: Object<'a>) -> bool;
    Object::to_convex(this: Object<'a>) -> Option<Convex>;
    Shape::from_support(origin: impl Into<Point>, support: impl Fn(Point) -> f64, tolerance: f64)
        -> Result<Shape, ShapeError>;
    Shape::ellipse(center: impl Into<Point>, semi_axes: [f64; 2], angle: f64, tolerance: f64) ->
        Result<Shape, ShapeError>;
    Object::chains(this: Object<'a>) -> impl ExactSizeIterator<Item = Chain<'a>> + Clone + use<'a>;
    Object::first_vertex(this: Object<'a>) -> Point;
    Object::as_disk(this: Object<'a>) -> Option<(Point, f64)>;
    Object::bounds(this: Object<'a>) -> Rect;
    Object::envelope(this: Object<'a>) -> Envelope;
    Object::distance(this: Object<'a>, point: Point) -> f64;
    Object::tolerance(this: Object<'a>) -> f64;
    Object::distance_at_most(this: Object<'a>, point: Point) -> f64;
    Object::gap(this: Object<'a>, other: Object<'_>) -> f64;
    Object::nearest_point_to(this: Object<'a>, other: Object<'_>) -> Point;
    Object::is_within(this: Object<'a>, point: Point, radius: f64) -> bool;
    Object::nearest_piece(this: Object<'a>, point: Point) -> Capsule;
    Objects::new() -> Objects;
    Objects::from_shapes(shapes: impl IntoIterator<Item = impl Borrow<Shape>>) -> Result<Objects,
        ShapeError>;
    Objects::push(this: &'a mut Objects, shape: &Shape) -> Result<(), ShapeError>;
    Objects::len(this: &'a Objects) -> usize;
    Objects::is_empty(this: &'a Objects) -> bool;
    Objects::object(this: &'a Objects, index: usize) -> Object<'a>;
    Objects::iter(this: &'a Objects) -> impl ExactSizeIterator<Item = Object<'a>> + Clone;
    Objects::bounds(this: &'a Objects) -> Rect;
    Objects::tolerance(this: &'a Objects) -> f64;
    Objects::centered(this: &'a Objects) -> Option<(Objects, Point)>;
    Objects::relative_to(this: &'a Objects, origin: Point) -> Objects;
    Objects::merged(this: &'a Objects) -> Option<Objects>;
    Point::new(x: f64, y: f64) -> Point;
    Point::dot(this: Point, other: Point) -> f64;
    Point::cross(this: Point, other: Point) -> f64;
    Point::turned_left(this: Point) -> Point;
    Point::length(this: Point) -> f64;
    Point::direction(this: Point) -> Option<Point>;
    Point::distance(this: Point, other: Point) -> f64;
    Point::distance_sq(this: Point, other: Point) -> f64;
    Point::lerp(this: Point, other: Point, fraction: f64) -> Point;
    Point::turn(this: Point, via: Point, end: Point) -> Ordering;
    Rect::around(points: impl IntoIterator<Item = Point>) -> Rect;
    Rect::union(this: Rect, other: Rect) -> Rect;
    Rect::grown(this: Rect, margin: f64) -> Rect;
    Rect::intersects(this: Rect, other: Rect) -> bool;
    Rect::middle(this: Rect) -> Point;
    Rect::size(this: Rect) -> Point;
    Rect::magnitude(this: Rect) -> f64;
    Rect::distance_sq(this: Rect, point: Point) -> f64;
    Rect::farthest_distance_sq(this: Rect, point: Point) -> f64;
    Segment::new(start: Point, end: Point) -> Segment;
    Segment::nearest_point(this: Segment, point: Point) -> Point;
    Segment::distance_sq(this: Segment, point: Point) -> f64;
    Segment::intersects(this: Segment, other: Segment) -> bool;
    Segment::bridge(this: Segment, other: Segment) -> Segment;
    Shape::new() -> Shape;
    Shape::point(point: impl Into<Point>) -> Shape;
    Shape::disk(center: impl Into<Point>, radius: impl Into<f64>) -> Shape;
    Shape::segment(start: impl Into<Point>, end: impl Into<Point>) -> Shape;
    Shape::polyline(vertices: impl IntoIterator<Item = impl Into<Point>>) -> Shape;
    Shape::polygon(ring: impl IntoIterator<Item = impl Into<Point>>) -> Shape;
    Shape::with_hole(this: Shape, ring: impl IntoIterator<Item = impl Into<Point>>) -> Shape;
    Shape::union(this: Shape, other: Shape) -> Shape;
    Shape::grown(this: Shape, radius: impl Into<f64>) -> Shape;
    Shape::with_chain(this: Shape, kind: ChainKind, vertices: impl IntoIterator<Item = impl
        Into<Point>>) -> Shape;
    Shape::cleared(this: Shape) -> Shape;
    Shape::is_empty(this: &'a Shape) -> bool;
    Arrangement::new(objects: &'a Objects, radius: f64) -> Arrangement<'a>;
    Arrangement::confined_to(this: Arrangement<'a>, region: &'a Region) -> Arrangement<'a>;
    Arrangement::overshoot(objects: &Objects, radius: f64) -> f64;
    Arrangement::insert(this: &'a mut Arrangement<'a>, indices: impl IntoIterator<Item = usize>) ->
        ();
    Arrangement::member_count(this: &'a Arrangement<'a>) -> usize;
    Arrangement::reach(this: &'a Arrangement<'a>, point: Point) -> Vec<u32>;
    Arrangement::candidates(this: &'a Arrangement<'a>, member: usize) -> Vec<Candidate>;
    CanonicalSet::new(objects: &[Convex]) -> CanonicalSet;
    CanonicalSet::cost(objects: &[Convex]) -> f64;
    canonical_points(objects: &[Convex]) -> impl Iterator<Item = Vec<Circle>>;
    cells(centers: &[Point], bounds: Rect) -> Vec<Cell>;
    equidistant_points(first: &Convex, second: &Convex, third: &Convex) -> Vec<Circle>;
    one_center(objects: impl IntoIterator<Item = Object<'a>>, start: Point) -> Option<Circle>;
    one_center_by(start: Point, farthest: impl FnMut(Point) -> Object<'a>) -> Circle;
    Region::new(objects: &Objects) -> Option<Region>;
    Region::as_objects(this: &'a Region) -> &'a Objects;
    Region::nearest_point(this: &'a Region, point: Point) -> Point;
    Region::lowest_on_boundary(this: &'a Region, window: Rect, limit: f64, cost: impl Fn(Point) ->
        f64) -> Option<Point>;
    components(vertex_count: usize, edges: impl IntoIterator<Item = (usize, usize)>) ->
        Vec<Vec<usize>>;
    Embedding::vertex_count(this: &'a Embedding) -> usize;
    Embedding::neighbours(this: &'a Embedding, vertex: usize) -> &'a [usize];
    Embedding::edges(this: &'a Embedding) -> impl Iterator<Item = (usize, usize)>;
    Embedding::faces(this: &'a Embedding) -> Vec<Vec<usize>>;
    maximum_matching(vertex_count: usize, edges: &[(usize, usize)]) -> Vec<(usize, usize)>;
    minimum_edge_cover(vertex_count: usize, edges: &[(usize, usize)]) -> Vec<(usize, usize)>;
    edge_cover_until(vertex_count: usize, edges: &[(usize, usize)], should_stop: impl Fn() -> bool)
        -> Option<Vec<(usize, usize)>>;
    Embedding::orthogonal_drawing(this: &'a Embedding) -> Option<OrthogonalDrawing>;
    planar_embedding(vertex_count: usize, edges: &[(usize, usize)]) -> Option<Embedding>;
    Embedding::straight_drawing(this: &'a Embedding) -> Vec<[i64; 2]>;
    Solution::gap(this: &'a Solution) -> f64;
    Solution::is_optimal(this: &'a Solution) -> bool;
    Cover::is_optimal(this: &'a Cover) -> bool;
    solve(objects: &Objects, k: usize, options: &Options) -> Result<Solution, Error>;
    cover(objects: &Objects, radius: f64, options: &Options) -> Result<Cover, Error>;
    decide(objects: &Objects, k: usize, radius: f64, options: &Options) -> Result<Decision, Error>;
    sweep(objects: &Objects, ks: RangeInclusive<usize>, options: &Options) -> Result<Vec<Solution>,
        Error>;
    Gadget::disks(edges: &[(usize, usize)]) -> Result<Gadget, GadgetError>;
    Gadget::objects(this: &'a Gadget) -> &'a Objects;
    Gadget::k(this: &'a Gadget, size: usize) -> usize;
    Gadget::yes_radius(this: &'a Gadget) -> f64;
    Gadget::no_radius(this: &'a Gadget) -> f64;
    Gadget::vertices(this: &'a Gadget) -> &'a [Point];
    Gadget::edges(this: &'a Gadget) -> impl Iterator<Item = ((usize, usize), Range<usize>)>;
    Gadget::centers(this: &'a Gadget, vertex_cover: &[usize]) -> Result<Vec<Point>, GadgetError>;
    Gadget::vertex_cover(this: &'a Gadget, centers: &[Point]) -> Result<Vec<usize>, GadgetError>;
    Gadget::segments(edges: &[(usize, usize)], factor: f64) -> Result<Gadget, GadgetError>;
    Options::new() -> Options;
    Options::time_limit(this: Options, limit: impl Into<Option<Duration>>) -> Options;
    Options::work_limit(this: Options, limit: impl Into<Option<u64>>) -> Options;
    Options::gap(this: Options, gap: f64) -> Options;
    Options::seed(this: Options, seed: u64) -> Options;
    Options::threads(this: Options, threads: usize) -> Options;
    Options::start_from(this: Options, centers: impl IntoIterator<Item = impl Into<Point>>) ->
        Options;
    Options::sites(this: Options, points: impl IntoIterator<Item = impl Into<Point>>) -> Options;
    Options::within(this: Options, places: impl Into<Arc<Objects>>) -> Options;
    Options::existing(this: Options, centers: impl IntoIterator<Item = impl Into<Point>>) ->
        Options;
    Options::cancel_on(this: Options, flag: Arc<AtomicBool>) -> Options;
    Options::on_progress(this: Options, listener: impl Fn(&Progress) + Send + Sync + 'static) ->
        Options;
    paper::gonzalez(objects: &Objects, k: usize, options: &Options) -> Result<Solution, Error>;
    paper::hochbaum_shmoys(objects: &Objects, k: usize, options: &Options) -> Result<Solution,
        Error>;
    DiskCenters::centers(this: &'a DiskCenters) -> impl Iterator<Item = &'a [f64]>;
    DiskDecider::new(balls: &Balls) -> Result<DiskDecider, Error>;
    DiskDecider::decide(this: &'a DiskDecider, k: usize, radius: f64) ->
        Result<Option<DiskCenters>, Error>;
    paper::disks_canonical(objects: &Objects, k: usize, options: &Options) -> Result<Solution,
        Error>;
    paper::disks(objects: &Objects, k: usize, options: &Options) -> Result<Solution, Error>;
    paper::balls(balls: &Balls, k: usize, epsilon: f64, options: &Options) ->
        Result<Solution<Vec<f64>>, Error>;
    paper::enumerate(objects: &Objects, k: usize, options: &Options) -> Result<Solution, Error>;
    paper::grid_scheme(points: &Objects, k: usize, epsilon: f64, options: &Options) ->
        Result<Solution, Error>;
    paper::unit_fptas(objects: &Objects, k: usize, epsilon: f64, options: &Options) ->
        Result<Solution, Error>;
    Intervals::new(intervals: &[[f64; 2]]) -> Result<Intervals<f64>, Error>;
    Intervals::decide(this: &'a Intervals<f64>, k: usize, diameter: f64) -> bool;
    Intervals::cover(this: &'a Intervals<f64>, diameter: f64) -> Result<IntervalCover<f64>, Error>;
    Intervals::solve(this: &'a Intervals<f64>, k: usize, options: &Options) ->
        Result<IntervalSolution<f64>, Error>;
    Method::check(this: Method, objects: &Objects) -> Result<(), Error>;
    Method::solve(this: Method, objects: &Objects, k: usize, epsilon: f64, options: &Options) ->
        Result<Solution, Error>;
    paper::as_balls(objects: &Objects) -> Result<Balls, Error>;
    paper::canonical_set(objects: &Objects, options: &Options) -> Result<Option<CanonicalSet>,
        Error>;
    paper::size_ptas(objects: &Objects, k: usize, epsilon: f64, options: &Options) ->
        Result<Solution, Error>;
    Problem::new(row_count: usize, columns: impl IntoIterator<Item = impl IntoIterator<Item =
        usize>>) -> Result<Problem, Error>;
    Problem::at_radius(objects: &Objects, radius: f64, options: &Options) -> Result<Problem,
        Error>;
    Problem::row_count(this: &'a Problem) -> usize;
    Problem::columns(this: &'a Problem) -> impl ExactSizeIterator<Item = impl Iterator<Item =
        usize>>;
    Problem::solve(this: &'a Problem, limit: impl Into<Option<usize>>, options: &Options) ->
        Result<Selection, Error>;
    solve_balls(balls: &Balls, k: usize, options: &Options) -> Result<Solution<Vec<f64>>, Error>;
    cover_balls(balls: &Balls, radius: f64, options: &Options) -> Result<Cover<Vec<f64>>, Error>;
}

fields! {
    Ball<'a> { center: &'a [f64], radius: f64 }
    Capsule { spine: Segment, radius: f64 }
    Envelope { middle: Point, inner: f64, outer: f64 }
    Point { x: f64, y: f64 }
    Rect { min: Point, max: Point }
    Segment { start: Point, end: Point }
    Candidate { point: Point, reach: Vec<u32> }
    CanonicalSet { points: Vec<Point>, radii: Vec<f64> }
    Cell { ring: Vec<Point>, neighbours: Vec<usize> }
    Circle { center: Point, radius: f64 }
    OrthogonalDrawing { vertices: Vec<[i64; 2]>, routes: Vec<Vec<[i64; 2]>> }
    Solution { centers: Vec<Point>, sites: Option<Vec<usize>>, radius: f64, lower_bound: f64,
        guarantee: Option<f64>, assignment: Vec<usize>, witness: Vec<usize>, stop: Stop }
    Cover { centers: Vec<Point>, sites: Option<Vec<usize>>, radius: f64, centers_lower_bound:
        usize, assignment: Vec<usize>, witness: Vec<usize>, stop: Stop }
    DiskCenters { small: Vec<usize>, isolated: Vec<usize>, pairs: Vec<[usize; 2]>, radius: f64 }
    IntervalSolution<f64> { spans: Vec<[f64; 2]>, diameter: f64, diameter_lower_bound: f64,
        witness: Vec<usize>, feasibility_tests: usize, stop: Stop }
    IntervalCover<f64> { spans: Vec<[f64; 2]>, witness: Vec<usize> }
    Selection { columns: Vec<usize>, lower_bound: usize, stop: Stop }
}

variants! {
    ChainKind { ChainKind::Path, ChainKind::Shell, ChainKind::Hole }
    ShapeError { ShapeError::Empty, ShapeError::Coordinate(_), ShapeError::Radius(_),
        ShapeError::StrayHole, ShapeError::TooManyVertices, ShapeError::Tolerance(_),
        ShapeError::NotConvex, ShapeError::Dimension(_) }
    Stop { Stop::Finished, Stop::TimeLimit, Stop::WorkLimit, Stop::Cancelled }
    Decision { Decision::Feasible(_), Decision::Infeasible, Decision::Unknown(_) }
    Error { Error::NoObjects, Error::NoCenters, Error::Radius(_), Error::Gap(_),
        Error::TooSmall(_), Error::Point(_), Error::NoPlaces, Error::CurvedPlaces, Error::Siting,
        Error::OutOfReach { objects: _, radius: _, .. }, Error::BelowTolerance(_),
        Error::Epsilon(_), Error::Concave(_), Error::Overlap(_, _), Error::NotADisk(_),
        Error::NotAPoint(_), Error::UnequalRadii(_, _), Error::TooCostly { steps: _, limit: _, ..
        }, Error::Interval(_), Error::Diameter, Error::Span, Error::Row(_), Error::Unfinished,
        Error::Threads(_) }
    GadgetError { GadgetError::NoEdges, GadgetError::Loop(_), GadgetError::NotPlanar,
        GadgetError::Degree(_), GadgetError::Factor(_), GadgetError::TooLarge,
        GadgetError::NotACover(_, _), GadgetError::Unreached(_) }
    Progress { Progress::Radius { radius: _, lower_bound: _, .. }, Progress::Centers { centers: _,
        lower_bound: _, .. } }
    Method { Method::Enumerate, Method::SizePtas, Method::Disks, Method::DisksCanonical,
        Method::UnitFptas, Method::Balls, Method::Gonzalez, Method::HochbaumShmoys }
}

traits! {
    Balls: Clone, Debug, PartialEq, Send, Sync;
    Ball<'static>: Clone, Copy, Debug, PartialEq, Send, Sync;
    Bisector<'static>: Clone, Debug, Send, Sync;
    Capsule: Clone, Copy, Debug, PartialEq, Send, Sync;
    ChainKind: Clone, Copy, Debug, PartialEq, Eq, Hash, Send, Sync;
    Chain<'static>: Clone, Copy, Debug, Send, Sync;
    Convex: Clone, Debug, PartialEq, Send, Sync;
    Object<'static>: Clone, Copy, Send, Sync;
    Envelope: Clone, Copy, Debug, PartialEq, Send, Sync;
    Objects: Clone, Debug, Default, PartialEq, Send, Sync;
    Point: Clone, Copy, Debug, Default, PartialEq, Send, Sync;
    Rect: Clone, Copy, Debug, PartialEq, Send, Sync;
    Segment: Clone, Copy, Debug, PartialEq, Send, Sync;
    ShapeError: Clone, Copy, Debug, PartialEq, std::error::Error, Send, Sync;
    Shape: Clone, Debug, Default, PartialEq, Send, Sync;
    Candidate: Clone, Debug, PartialEq, Send, Sync;
    Arrangement<'static>: Debug, Send, Sync;
    CanonicalSet: Clone, Debug, PartialEq, Send, Sync;
    Cell: Clone, Debug, Default, PartialEq, Send, Sync;
    Circle: Clone, Copy, Debug, PartialEq, Send, Sync;
    Region: Debug, Send, Sync;
    Embedding: Clone, Debug, PartialEq, Send, Sync;
    OrthogonalDrawing: Clone, Debug, PartialEq, Send, Sync;
    Stop: Clone, Copy, Debug, PartialEq, Eq, Hash, Send, Sync;
    Solution: Clone, Debug, PartialEq, Send, Sync;
    Cover: Clone, Debug, PartialEq, Send, Sync;
    Decision: Clone, Debug, PartialEq, Send, Sync;
    Error: Clone, Debug, PartialEq, std::error::Error, Send, Sync;
    GadgetError: Clone, Debug, PartialEq, std::error::Error, Send, Sync;
    Gadget: Clone, Debug, Send, Sync;
    Options: Clone, Send, Sync;
    Progress: Clone, Copy, Debug, PartialEq, Send, Sync;
    DiskDecider: Debug, Send, Sync;
    DiskCenters: Clone, Debug, Default, PartialEq, Send, Sync;
    Intervals<f64>: Clone, Debug, Send, Sync;
    IntervalSolution<f64>: Clone, Debug, PartialEq, Send, Sync;
    IntervalCover<f64>: Clone, Debug, PartialEq, Send, Sync;
    Method: Clone, Copy, Debug, PartialEq, Eq, Hash, Send, Sync;
    Problem: Clone, Debug, PartialEq, Send, Sync;
    Selection: Clone, Debug, PartialEq, Send, Sync;
}

#[test]
fn the_constants_keep_their_values() {
    assert_eq!((OPTIMAL_GAP, MAX_MAGNITUDE), (1e-6, 1e50));
    assert!((paper::DISK_FACTOR - (5.0 + 12.0_f64.sqrt())).abs() < 1e-14);
    assert_eq!(Rect::around([]), Rect::EMPTY);
}
